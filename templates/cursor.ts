import { LENGTHS, LL, MAY_LOOP, PROGRAM, RESULTS } from "./grammar.js";
import { lookUp, ROW_COUNT } from "./table.js";

/**
 * A place that the parser could reach, for trying tokens without running actions. The real stack
 * is shared and never written: `below` holds only the states pushed on top of it.
 */
export interface Cursor {
  state: number;
  /** How many states lie under this one. */
  depth: number;
  below?: Cursor | undefined;
  /** The move that led here took the token. */
  shifted?: boolean;
}

export function pop(states: number[], { below, depth }: Cursor): Cursor {
  return below ?? { state: states[depth]!, depth: depth - 1 };
}

/** One move of `run`, on the same table. There is none if the token is an error here. */
export function step(
  states: number[],
  cursor: Cursor,
  token: number,
): Cursor | undefined {
  if (LL) {
    const { state, depth, below } = cursor;
    const symbol = PROGRAM[state]!;
    const next = { state: state + 1, depth, below };
    if (symbol < 0) return symbol & 1 ? next : pop(states, cursor);
    const move = lookUp(symbol, token);
    if (move < 0) return undefined;
    return {
      state: move >> 2 || state + 1,
      depth: move & 2 ? depth + 1 : depth,
      below: move & 2 ? next : below,
      shifted: (move & 1) > 0,
    };
  } else {
    let move = cursor.state;
    if (move >= 0) {
      move = lookUp(move, token);
      if (move & 1) {
        const depth = cursor.depth + 1;
        return { state: move >> 2, depth, below: cursor, shifted: true };
      }
      move >>= 2;
    }
    if (move > -3) return undefined;
    for (let count = LENGTHS[-3 - move]!; count > 0; count--) {
      cursor = pop(states, cursor);
    }
    const state = lookUp(cursor.state, RESULTS[-3 - move]!);
    return { state, depth: cursor.depth + 1, below: cursor };
  }
}

/** Whether the parser would go on to take a token. */
export function canShift(
  states: number[],
  from: Cursor,
  token: number,
): boolean {
  let cursor: Cursor | undefined = from;
  do {
    if (MAY_LOOP && cursor.depth > from.depth + ROW_COUNT) return false;
    cursor = step(states, cursor, token);
  } while (cursor && !cursor.shifted);
  return !!cursor;
}
