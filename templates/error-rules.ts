// Recovery by the grammar's own `error` rules, as in yacc.

import type { Cursor } from "./cursor.js";
import { parseError } from "./error.js";
import { NO_TOKEN, SPANS, TREE } from "./grammar.js";
import type { Span } from "./parse-error.js";
import { errorAt, type Recovery } from "./recovery.js";
import { dropRule, findCatch, unwind } from "./unwind.js";

/** If an `error` rule applies to the next token, readies the driver to find it wrong for itself. */
export function handOver(recovery: Recovery, here: Cursor): boolean {
  const { machine, probe, queue } = recovery;
  const wrong = queue.peek();
  const found = findCatch(probe, here, wrong.token);
  if (!found) return false;
  const [stuck, caught] = found;
  if (machine.quiet !== 3 && !wouldRepeat(recovery, caught.depth)) {
    recovery.error = errorAt(recovery, here);
    if (!machine.quiet) recovery.errors.push(recovery.error);
  }
  probe.commit(stuck);
  recovery.held = recovery.last = wrong;
  return true;
}

/** Whether `error` has already been shifted before this token, no higher on the stack. */
function wouldRepeat({ caught, queue }: Recovery, depth: number): boolean {
  return caught?.token === queue.peek() && depth >= caught.depth;
}

/**
 * Pops the stack and puts `error` in front of the input. The wrong token is dropped if nothing has
 * been shifted since the last `error`, and also where yacc would go round for ever.
 */
export function shiftError(recovery: Recovery): boolean {
  const { machine, queue, error } = recovery;
  const { top } = machine;
  const wrong = queue.peek();
  if (!unwind(machine)) return false;
  const { state, depth } = machine;
  recovery.probe.commit({ state, depth });
  const hasPopped = SPANS && machine.top < top;
  const start = hasPopped ? machine.starts[machine.top + 1]! : wrong.start;
  let end = hasPopped ? machine.ends[top]! : start;
  if (machine.quiet === 3 || wouldRepeat(recovery, depth)) {
    if (wrong.token === 0) return false;
    end = queue.remove().end;
    recovery.held = undefined;
  }
  recovery.caught = { token: wrong, depth };
  machine.quiet = 3;
  const value = TREE
    ? { type: "error", text: machine.text.slice(start, end), start, end, error }
    : error;
  queue.putBack({ token: 1, value, start, end });
  return true;
}

/** After `YYERROR`: notes an error unless the action has, and takes back the token read ahead. */
export function afterAbandon(recovery: Recovery, at: Span): void {
  const { machine, errors, last } = recovery;
  if (machine.ahead !== NO_TOKEN && last !== recovery.held) {
    recovery.queue.putBack(last!);
  }
  const raised = errors.at(-1);
  if (raised && raised.start >= at.start) recovery.error = raised;
  else {
    recovery.error = parseError(machine, "syntax error", at.start, at.end);
    if (!machine.quiet) errors.push(recovery.error);
  }
  machine.quiet = 0;
  dropRule(machine);
}

/** For `yyclearin`. The end of the input is never dropped. */
export function dropHeld(recovery: Recovery): void {
  const { held, queue } = recovery;
  if (held?.token && held === queue.peek()) queue.remove();
  recovery.held = undefined;
}
