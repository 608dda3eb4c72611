// Trying tokens on the parser's table, without running an action or changing its stack.

import { shiftGraph } from "./choices/graph.js";
import { pastGuards } from "./choices/guards.js";
import { addRivals, finishRivals, joinRivals } from "./choices/rivals.js";
import {
  CHOICES,
  CHOICE_MOVES,
  DOCUMENTS,
  FALLBACK_TOKENS,
  GLR,
  GUARDED_CELLS,
  GUARDS,
  LENGTHS,
  LL,
  LOOKS_AHEAD,
  MAY_LOOP,
  NO_TOKEN,
  PROGRAM,
  RESULTS,
} from "./grammar.js";
import { guardFails } from "./guards.js";
import type { Machine } from "./machine.js";
import {
  CALLS,
  CHOICE,
  FIRST_REDUCTION,
  GOES_ON,
  KIND_BITS,
  KIND_MASK,
  MATCHES,
  REJECT,
  SHIFT,
} from "./moves.js";
import type { Cursor } from "./stack.js";
import { lookUp, ROW_COUNT } from "./table.js";
import { gotoPastUnits, SKIPS_UNITS } from "./units.js";

export type { Cursor };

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
  const { state } = cursor;
  let move = state < 0 ? state << KIND_BITS : lookUp(state, token);
  if (GUARDED_CELLS) move = pastGuards(machine, move, -1);
  if (CHOICES && (cursor.rivals || (move & KIND_MASK) === CHOICE)) {
    return GLR
      ? shiftGraph(machine, cursor, token)
      : branch(machine, cursor, move, token);
  }
  return makeMove(machine, cursor, move, /* if SKIPS_UNITS */ token);
}

/** Under `%lookahead`: makes each move of a choice, or one move of each rival. `finishRivals` does the rest. */
function branch(
  machine: Machine,
  cursor: Cursor,
  cell: number,
  token: number,
): Cursor | undefined {
  const rivals: Cursor[] = [];
  if (cursor.rivals) {
    for (const one of cursor.rivals)
      addRivals(rivals, stepLr(machine, one, token));
    return joinRivals(rivals);
  }
  for (let at = cell >> KIND_BITS; CHOICE_MOVES[at]; at++) {
    const rival = makeMove(
      machine,
      cursor,
      CHOICE_MOVES[at]!,
      /* if SKIPS_UNITS */ token,
    );
    if (rival) rivals.push(rival);
  }
  const { state, depth, below } = cursor;
  return { state, depth, below, shifted: true, rivals };
}

export function makeMove(
  machine: Machine,
  cursor: Cursor,
  move: number,
  /* if SKIPS_UNITS */ token = NO_TOKEN,
): Cursor | undefined {
  const target = move >> KIND_BITS;
  if ((move & KIND_MASK) === SHIFT) {
    const depth = cursor.depth + 1;
    return { state: target, depth, below: cursor, shifted: true };
  }
  if (target > FIRST_REDUCTION) return undefined;
  if (GUARDS && guardFails(machine, target, -1)) return undefined;
  const reduction = FIRST_REDUCTION - target;
  for (let count = LENGTHS[reduction]!; count > 0; count--) {
    cursor = pop(machine, cursor);
  }
  const state = SKIPS_UNITS
    ? gotoPastUnits(cursor.state, RESULTS[reduction]!, token)
    : lookUp(cursor.state, RESULTS[reduction]!);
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
  if (LOOKS_AHEAD && cursor?.rivals) {
    return !!finishRivals(cursor, (one) => stepUntilShift(machine, one, token));
  }
  return cursor !== undefined;
}

/** The same walk for one rival. It stands apart so that a grammar with no lookahead does without it. */
function stepUntilShift(
  machine: Machine,
  from: Cursor,
  token: number,
): Cursor | undefined {
  let cursor: Cursor | undefined = from;
  do {
    if (MAY_LOOP && cursor.depth > from.depth + ROW_COUNT) return undefined;
    cursor = step(machine, cursor, token);
  } while (cursor && !cursor.shifted);
  return cursor;
}

/** A keyword is itself unless it cannot be shifted and a token that it falls back to can. */
export function readAs(machine: Machine, from: Cursor, token: number): number {
  for (let tried = token; tried > 0; tried = FALLBACK_TOKENS[tried]!) {
    if (canShift(machine, from, tried)) return tried;
  }
  return token;
}
