// Going back down the stack to a place where the token `error` can be shifted.

import { canShift, pop, step, type Cursor } from "../cursor.js";
import { LENGTHS, LL, NO_TOKEN, PROGRAM } from "../grammar.js";
import type { Machine } from "../machine.js";
import { FIRST_REDUCTION, KIND_MASK, SHIFT } from "../moves.js";
import { arrived, type Probe } from "../probe.js";
import { lookUp } from "../table.js";
import { ERROR } from "../tokens.js";

/** LL(1): by place in `PROGRAM`, the flags below. */
declare const RESUMES: Int32Array;

/** The symbol after the dot can start with `error`. */
const CATCHES_ERROR = 1;

/** The dot is at the start of a rule. */
const STARTS_RULE = 2;

/** The dot is at the start of a list's loop, and the list so far is on the stack. */
const FOLLOWS_LIST = 4;

function isInsideRule(place: number): boolean {
  return (RESUMES[place]! & (STARTS_RULE | FOLLOWS_LIST)) === 0;
}

function catches(machine: Machine, cursor: Cursor): boolean {
  if (LL) {
    const mayCatch = (RESUMES[cursor.state]! & CATCHES_ERROR) !== 0;
    return mayCatch && canShift(machine, cursor, ERROR);
  } else {
    return (lookUp(cursor.state, ERROR) & KIND_MASK) === SHIFT;
  }
}

/** The place one symbol earlier. Under LL(1), from the start of a rule, it is before its use. */
function back(machine: Machine, cursor: Cursor): Cursor | undefined {
  if (LL && isInsideRule(cursor.state)) {
    return { ...cursor, state: cursor.state - 1, shifted: false };
  }
  if (cursor.depth === 0) return undefined;
  const { state, depth, below } = pop(machine, cursor);
  return { state: LL ? state - 1 : state, depth, below };
}

/** Moves the machine one symbol back, and pops that symbol's value. */
function retreat(machine: Machine): boolean {
  const { state, depth } = machine;
  const cursor = back(machine, { state, depth });
  if (!cursor) return false;
  if (LL) {
    const passedSymbol = isInsideRule(state) && PROGRAM[cursor.state]! >= 0;
    if (passedSymbol || RESUMES[state]! & FOLLOWS_LIST) machine.top--;
  } else {
    machine.top--;
  }
  machine.state = cursor.state;
  machine.depth = cursor.depth;
  return true;
}

/** Where `error` would be shifted, once the parser has found a token wrong. */
export function findCatch(
  probe: Probe,
  from: Cursor,
  token: number,
): Cursor | undefined {
  const stuck = probe.walk(
    from,
    token,
    NO_TOKEN + 1 + token,
    (machine, cursor) => step(machine, cursor, token) ?? arrived(cursor),
  );
  if (!stuck) return undefined;
  return probe.walk(stuck, ERROR, -1, (machine, cursor) =>
    catches(machine, cursor) ? arrived(cursor) : back(machine, cursor),
  );
}

/** Pops the real stack until `error` can be shifted, and says whether it can. */
export function unwind(machine: Machine): boolean {
  while (!catches(machine, machine)) {
    if (!retreat(machine)) return false;
  }
  return true;
}

/** Pops the symbols of the rule whose action has given up. */
export function dropRule(machine: Machine): void {
  if (LL) {
    while (isInsideRule(machine.state)) retreat(machine);
    retreat(machine);
  } else {
    machine.top -= LENGTHS[FIRST_REDUCTION - machine.state]!;
    machine.depth = machine.top;
    machine.state = machine.states[machine.top + 1]!;
  }
}
