// `%sameline` and `%?{ … }`. Each is an empty rule that is reduced only if its condition holds.

import { CHOICES, CODE_GUARDS, READS_SOURCE, TOLERANT } from "./grammar.js";
import type { Machine } from "./machine.js";
import { FIRST_REDUCTION } from "./moves.js";

/** The reductions down to this one are guards. */
export declare const LAST_GUARD: number;
/** The reduction of `%sameline`. */
export declare const SAME_LINE: number;
declare function GUARD_CASES(...locals: unknown[]): never;

export function isGuard(reduction: number): boolean {
  return reduction <= FIRST_REDUCTION && reduction >= LAST_GUARD;
}

/**
 * Whether a reduction is a guard whose condition is false. `top` is the last value on the stack. A
 * cursor has no values and passes -1, and then a condition that reads one counts as true.
 */
export function guardFails(
  machine: Machine,
  reduction: number,
  top: number,
): boolean {
  if (!isGuard(reduction)) return false;
  if (READS_SOURCE || CHOICES) machine.guardsAsked++;
  if (CODE_GUARDS && TOLERANT && machine.trustsCode) {
    if (reduction !== SAME_LINE) return false;
  }
  return !guardHolds(machine, reduction, top + 1);
}

/** `top` is where the guard would stand on the stack, or 0 on a cursor. */
function guardHolds(machine: Machine, reduction: number, top: number): unknown {
  const { values, starts, ends } = machine;
  switch (reduction) {
    case GUARD_CASES(top, values, starts, ends):
    default:
      return true;
  }
}
