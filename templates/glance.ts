// The usual way to find out whether an LR parser could shift a token. It makes the same moves as a
// cursor would, but makes no objects, and gives up on the rare walks that are long.

import { DOCUMENTS, GUARDS, LENGTHS, RESULTS } from "./grammar.js";
import { guardFails } from "./guards.js";
import type { Machine } from "./machine.js";
import {
  FIRST_REDUCTION,
  KIND_BITS,
  KIND_MASK,
  REDUCE_EMPTY,
  SHIFT,
} from "./moves.js";
import { lookUp } from "./table.js";
import { gotoPastUnits, SKIPS_UNITS } from "./units.js";

const LONGEST_GLANCE = 24;

/** Whether the token could be shifted from `state`, with `depth` of the machine's states under it, or undefined if that takes a cursor to tell. */
export function glance(
  machine: Machine,
  state: number,
  depth: number,
  token: number,
): boolean | undefined {
  // An empty rule pushes a state. One such state can lie on top of the machine's own.
  let pushed = -1;
  for (let count = 0; count < LONGEST_GLANCE; count++) {
    const move = state < 0 ? state << KIND_BITS : lookUp(state, token);
    if ((move & KIND_MASK) === SHIFT) return true;
    if ((move & KIND_MASK) > REDUCE_EMPTY) break;
    const reduction = move >> KIND_BITS;
    if (reduction > FIRST_REDUCTION) return false;
    if (GUARDS && guardFails(machine, reduction, -1)) return false;
    const length = LENGTHS[FIRST_REDUCTION - reduction]!;
    if (length === 0) {
      if (pushed >= 0) break;
      pushed = state;
    } else if (length > 1) {
      depth -= pushed >= 0 ? length - 2 : length - 1;
      pushed = -1;
    }
    if (DOCUMENTS && pushed < 0 && depth < machine.lowest)
      machine.lowest = depth;
    const under = pushed >= 0 ? pushed : machine.states[depth]!;
    const result = RESULTS[FIRST_REDUCTION - reduction]!;
    state = SKIPS_UNITS
      ? gotoPastUnits(under, result, token)
      : lookUp(under, result);
  }
  return undefined;
}
