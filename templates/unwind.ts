// Going back down the stack to a place where the token `error`, number 1, can be shifted.

import { canShift, pop, step, type Cursor } from "./cursor.js";
import { LENGTHS, LL, NO_TOKEN, PROGRAM } from "./grammar.js";
import type { Machine } from "./machine.js";
import { arrived, type Probe } from "./probe.js";
import { lookUp } from "./table.js";

/**
 * LL(1), by place in `PROGRAM`: 1 if the symbol there can start with `error`, 2 at the start of a
 * rule, and 4 where the only value of the rule so far is the list that it adds to.
 */
declare const RESUMES: Int32Array;

function catches(states: number[], cursor: Cursor): boolean {
  return LL
    ? (RESUMES[cursor.state]! & 1) > 0 && canShift(states, cursor, 1)
    : (lookUp(cursor.state, 1) & 1) > 0;
}

/** The place one symbol earlier. Under LL(1), from the start of a rule, it is before its use. */
function back(states: number[], cursor: Cursor): Cursor | undefined {
  if (LL && RESUMES[cursor.state]! < 2) {
    return { ...cursor, state: cursor.state - 1, shifted: false };
  }
  if (cursor.depth === 0) return undefined;
  const { state, depth, below } = pop(states, cursor);
  return { state: LL ? state - 1 : state, depth, below };
}

function retreat(machine: Machine): boolean {
  const cursor = back(machine.states, machine);
  if (!cursor) return false;
  if (LL) {
    const resumes = RESUMES[machine.state]!;
    if (resumes & 4 || (resumes < 2 && PROGRAM[cursor.state]! >= 0)) {
      machine.top--;
    }
  } else {
    machine.top--;
  }
  machine.state = cursor.state;
  machine.depth = cursor.depth;
  return true;
}

/** If an `error` rule applies to a token: where it will be found wrong, and where `error` fits. */
export function findCatch(
  probe: Probe,
  from: Cursor,
  token: number,
): [stuck: Cursor, caught: Cursor] | undefined {
  const stuck = probe.walk(
    from,
    token,
    NO_TOKEN + 1 + token,
    (states, cursor) => step(states, cursor, token) ?? arrived(cursor),
  );
  const caught =
    stuck &&
    probe.walk(stuck, 1, -1, (states, cursor) =>
      catches(states, cursor) ? arrived(cursor) : back(states, cursor),
    );
  return stuck && caught && [stuck, caught];
}

/** Pops the real stack until `error` can be shifted, and says whether it can. */
export function unwind(machine: Machine): boolean {
  while (!catches(machine.states, machine)) {
    if (!retreat(machine)) return false;
  }
  return true;
}

/** Pops the symbols of the rule whose action has given up. */
export function dropRule(machine: Machine): void {
  if (LL) {
    while (RESUMES[machine.state]! < 2) retreat(machine);
    retreat(machine);
  } else {
    machine.depth = machine.top -= LENGTHS[-3 - machine.state]!;
    machine.state = machine.states[machine.top + 1]!;
  }
}
