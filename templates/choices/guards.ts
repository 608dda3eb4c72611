// Guards where the parser has more than one move.

import { CHOICE_MOVES } from "../grammar.js";
import { guardFails } from "../guards.js";
import type { Machine } from "../machine.js";
import { CHOICE, FIRST_REDUCTION, KIND_BITS, KIND_MASK } from "../moves.js";
import { isToken, type Vertex } from "./vertex.js";

/** By guard: a bit for each symbol whose value it reads, the lowest for the last; or -1 if it reads more than values. */
declare const GUARD_READS: Int32Array;

/** The values of a split's tokens by index, leaving out those that only an action could give. */
export type TokenValues = Map<number, unknown>;

/**
 * A cell with a negative target lists guards, and then at most one other move. This gives the first
 * of them that does not fail, or else the last. It gives any other cell as it is.
 */
export function pastGuards(
  machine: Machine,
  cell: number,
  top: number,
): number {
  if (cell > 0 || (cell & KIND_MASK) !== CHOICE) return cell;
  let at = ~(cell >> KIND_BITS);
  while (
    CHOICE_MOVES[at + 1] &&
    guardFails(machine, CHOICE_MOVES[at]! >> KIND_BITS, top)
  )
    at++;
  return CHOICE_MOVES[at]!;
}

/**
 * Tests a guard on one stack of a split. It can read the values that were made before the split, and
 * those of tokens since then. If it needs one that an action has yet to make, it counts as true.
 */
export function guardFailsAt(
  machine: Machine,
  top: Vertex,
  reduction: number,
  tokenValues: TokenValues,
): boolean {
  const { values } = machine;
  const lent = new Map<number, unknown>();
  let reads = GUARD_READS[FIRST_REDUCTION - reduction]!;
  for (let vertex = top; reads !== 0 && vertex.round > 0; reads >>= 1) {
    const edge = vertex.edges!;
    const isKnown = !(reads & 1) || tokenValues.has(vertex.index - 1);
    if (reads < 0 || !isToken(edge) || !isKnown || (edge.next && reads > 1)) {
      return guardFails(machine, reduction, -1);
    }
    lent.set(vertex.depth, tokenValues.get(vertex.index - 1));
    vertex = edge.to;
  }
  const hidden = [...lent.keys()].map((slot) => [slot, values[slot]] as const);
  for (const [slot, value] of lent) values[slot] = value;
  const fails = guardFails(machine, reduction, top.depth);
  for (const [slot, value] of hidden) values[slot] = value;
  return fails;
}
