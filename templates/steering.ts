// What an action can do about errors.

import { parseError } from "./error.js";
import { NO_TOKEN } from "./grammar.js";
import type { Machine } from "./machine.js";
import type { Span } from "./parse-error.js";

/** `$error`: thrown at once, or in a tolerant parse noted while the action goes on. */
export function raise(machine: Machine, reason: string, at: Span): void {
  const error = parseError(machine, reason, at.start, at.end);
  if (!machine.errors) throw error;
  machine.errors.push(error);
}

/** `YYERROR`: what to throw. A tolerant parse knows its own machine, and recovers. */
export function abandon(machine: Machine, at: Span): unknown {
  return machine.errors
    ? { machine, at }
    : parseError(machine, "syntax error", at.start, at.end);
}

/** `yyclearin`: forgets the token that has been read ahead. */
export function clearAhead(machine: Machine): void {
  machine.ahead = NO_TOKEN;
  machine.dropHeld?.();
}
