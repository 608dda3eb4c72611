// A tolerant parse. It feeds the ordinary driver, and tries each token on the stack first, so that
// at an error no action has yet run on it and the input can still be mended.

import type { Cursor } from "./cursor.js";
import { run } from "./driver.js";
import { afterAbandon, dropHeld, handOver, shiftError } from "./error-rules.js";
import { parseError, unexpected } from "./error.js";
import { ERROR_RULES, RAISES } from "./grammar.js";
import { lineFinder } from "./lines.js";
import type { Machine } from "./machine.js";
import { mend, MOVES_PER_SEARCH, MOVES_PER_TOKEN, skipStray } from "./mend.js";
import { ParseError, type Span } from "./parse-error.js";
import { Probe } from "./probe.js";
import { TokenQueue, type Queued } from "./token-queue.js";

export interface Recovery {
  machine: Machine;
  errors: ParseError[];
  queue: TokenQueue;
  probe: Probe;
  /** The moves that searches may still try. It grows with the input, which keeps them linear. */
  allowance: number;
  /** How many errors there have been at the end of the input. */
  endErrors: number;
  /** Nothing could be done about the last error. */
  isStuck: boolean;
  /** The token last given to the driver. */
  last?: Queued;
  /** The wrong token, while `error` rules deal with it. It stays in the queue. */
  held?: Queued | undefined;
  /** The value that the token `error` will have. */
  error?: ParseError;
  /** Before which token `error` was last shifted, and how deep. */
  caught?: { token: Queued; depth: number };
}

/** The value, or nothing if the parse could not be brought to an end. */
export function runTolerantly(machine: Machine, errors: ParseError[]): unknown {
  const recovery: Recovery = {
    machine,
    errors,
    queue: new TokenQueue(machine),
    probe: new Probe(machine.states),
    allowance: MOVES_PER_SEARCH * 4,
    endErrors: 0,
    isStuck: false,
  };
  machine.errors = errors;
  machine.around = lineFinder(machine.text);
  if (RAISES) machine.dropHeld = () => dropHeld(recovery);
  for (;;) {
    try {
      if (run(machine, recovery.queue, () => readViable(recovery))) {
        return machine.values[1];
      }
    } catch (thrown) {
      const abandoned = thrown as { machine?: Machine; at: Span } | undefined;
      if (RAISES && abandoned?.machine === machine) {
        afterAbandon(recovery, abandoned.at);
      } else {
        errors.push(asParseError(recovery, thrown));
        return undefined;
      }
    }
    if (ERROR_RULES) {
      if (recovery.isStuck || !shiftError(recovery)) return undefined;
    } else {
      return undefined;
    }
  }
}

/** What an action throws after an error may be recovery's doing, and must not hide that error. */
function asParseError(recovery: Recovery, thrown: unknown): ParseError {
  if (thrown instanceof ParseError) return thrown;
  if (recovery.errors.length === 0) throw thrown;
  const { start = 0, end = 0 } = recovery.last ?? {};
  const reason = thrown instanceof Error ? thrown.message : "an action failed";
  const error = parseError(recovery.machine, reason, start, end);
  return Object.assign(error, { cause: thrown });
}

/** The next token that the driver can take, once any error before it has been dealt with. */
function readViable(recovery: Recovery): number {
  const { machine, queue, probe } = recovery;
  const here = { state: machine.state, depth: machine.depth };
  for (;;) {
    const next = queue.peek();
    if (next.token < 0) {
      skipStray(recovery, here);
      continue;
    }
    const cursor = probe.take(here, next.token);
    if (cursor) {
      probe.commit(cursor);
      recovery.allowance += MOVES_PER_TOKEN;
      if (ERROR_RULES && next.token !== 1) {
        recovery.held = undefined;
        if (machine.quiet) machine.quiet--;
      }
      return queue.offer((recovery.last = queue.remove()));
    }
    if (ERROR_RULES && handOver(recovery, here)) return queue.offer(next);
    recovery.isStuck = !mend(recovery, here);
    if (recovery.isStuck) return -2;
  }
}

/** The error for the next token. */
export function errorAt(recovery: Recovery, here: Cursor): ParseError {
  const { machine, probe, queue } = recovery;
  const { token, start, end } = queue.peek();
  return unexpected(machine, probe.expected(here), token, start, end);
}
