// Trying tokens on the parser's table, without running an action or changing its stack.

import {
  DOCUMENTS,
  FALLBACK_TOKENS,
  GUARDS,
  LENGTHS,
  LL,
  MAY_LOOP,
  PROGRAM,
  RESULTS,
} from "./grammar.js";
import { guardFails } from "./guards.js";
import type { Machine } from "./machine.js";
import {
  CALLS,
  FIRST_REDUCTION,
  GOES_ON,
  KIND_BITS,
  KIND_MASK,
  MATCHES,
  REJECT,
  SHIFT,
} from "./moves.js";
import { lookUp, ROW_COUNT } from "./table.js";

/**
 * A stack that the parser could reach. Its lower part is the machine's own stack, which is shared
 * and never written, and `below` holds the states that were pushed on top of that.
 */
export interface Cursor {
  state: number;
  /** How many states lie under this one. */
  depth: number;
  below?: Cursor | undefined;
  /** The move that led here took the token. */
  shifted?: boolean;
}

export function pop(machine: Machine, { below, depth }: Cursor): Cursor {
  if (DOCUMENTS && !below && depth < machine.lowest) machine.lowest = depth;
  return below ?? { state: machine.states[depth]!, depth: depth - 1 };
}

/** Makes one move, as the driver would. There is none if the token is an error here. */
function stepLr(
  machine: Machine,
  cursor: Cursor,
  token: number,
): Cursor | undefined {
  let target = cursor.state;
  if (target >= 0) {
    const move = lookUp(target, token);
    target = move >> KIND_BITS;
    if ((move & KIND_MASK) === SHIFT) {
      const depth = cursor.depth + 1;
      return { state: target, depth, below: cursor, shifted: true };
    }
  }
  if (target > FIRST_REDUCTION) return undefined;
  if (GUARDS && guardFails(machine, target, -1)) return undefined;
  const reduction = FIRST_REDUCTION - target;
  for (let count = LENGTHS[reduction]!; count > 0; count--) {
    cursor = pop(machine, cursor);
  }
  const state = lookUp(cursor.state, RESULTS[reduction]!);
  return { state, depth: cursor.depth + 1, below: cursor };
}

/** Makes one move, as the driver would. There is none if the token is an error here. */
function stepLl(
  machine: Machine,
  cursor: Cursor,
  token: number,
): Cursor | undefined {
  const { state, depth, below } = cursor;
  const symbol = PROGRAM[state]!;
  const next = { state: state + 1, depth, below };
  if (GUARDS && guardFails(machine, symbol >> 1, -1)) return undefined;
  if (symbol < 0) return symbol & GOES_ON ? next : pop(machine, cursor);
  const move = lookUp(symbol, token);
  if (move === REJECT) return undefined;
  return {
    state: move >> KIND_BITS || next.state,
    depth: move & CALLS ? depth + 1 : depth,
    below: move & CALLS ? next : below,
    shifted: (move & MATCHES) !== 0,
  };
}

export const step = LL ? stepLl : stepLr;

/** Whether the parser would go on to take a token. */
export function canShift(
  machine: Machine,
  from: Cursor,
  token: number,
): boolean {
  let cursor: Cursor | undefined = from;
  do {
    if (MAY_LOOP && cursor.depth > from.depth + ROW_COUNT) return false;
    cursor = step(machine, cursor, token);
  } while (cursor && !cursor.shifted);
  return cursor !== undefined;
}

/** A keyword is itself unless it cannot be shifted and a token that it falls back to can. */
export function readAs(machine: Machine, from: Cursor, token: number): number {
  for (let tried = token; tried > 0; tried = FALLBACK_TOKENS[tried]!) {
    if (canShift(machine, from, tried)) return tried;
  }
  return token;
}
