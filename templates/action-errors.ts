// What an action can do about errors.

import { parseError } from "./error.js";
import { NO_TOKEN, NOTES_ERRORS, SPANS, TOLERANT } from "./grammar.js";
import type { Machine } from "./machine.js";
import type { Span } from "./parse-error.js";

/** `$error`: thrown at once, or in a tolerant parse noted while the action goes on. */
export function raise(
  machine: Machine,
  reason: string,
  at: Span,
  whole: Span,
): void {
  const error = parseError(machine, reason, at.start, at.end);
  if (NOTES_ERRORS && machine.errors) {
    if (TOLERANT && blamesRepair(machine, at, whole)) return;
    machine.errors.push(error);
  } else {
    throw error;
  }
}

/**
 * Whether an error is about a value that a repair made up, such as the 0 that completes `1 /`. It
 * is, if its place is that token, or the `whole` of a rule that has that token among its symbols.
 */
function blamesRepair(machine: Machine, at: Span, whole: Span): boolean {
  const isInvented = (start: number, end: number): boolean =>
    start === end && machine.invented?.has(start) === true;
  if (SPANS && at.start === whole.start && at.end === whole.end) {
    const { starts, ends } = machine;
    for (let slot = machine.top; starts[slot]! > at.start; slot--) {
      if (isInvented(starts[slot]!, ends[slot]!)) return true;
    }
  }
  return isInvented(at.start, at.end);
}

/** What `YYERROR` throws. A tolerant parse knows its own machine on it, and recovers. */
export function abandon(machine: Machine, at: Span): Error {
  if (TOLERANT && machine.errors) {
    return Object.assign(new Error("YYERROR"), { machine, at });
  }
  return parseError(machine, "syntax error", at.start, at.end);
}

/** `yyclearin`: forgets the token that has been read ahead. */
export function clearAhead(machine: Machine): void {
  machine.ahead = NO_TOKEN;
  if (TOLERANT) machine.dropWrong?.();
}
