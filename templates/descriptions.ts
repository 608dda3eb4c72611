// `%nterm type "a type"`: saying what was expected by the names of rules, in place of their first tokens.

import { step, type Cursor } from "./cursor.js";
import { CHOICES, LL, PROGRAM, TOKEN_NAMES } from "./grammar.js";
import type { Machine } from "./machine.js";

/** A rule that can start with another one comes before it. */
declare const DESCRIPTIONS: Description[];

interface Description {
  text: string;
  /** The tokens that the rule can start with. */
  tokens: Int32Array;
  /** The rows of the table in which it can start. */
  rows: Int32Array;
}

/** The moves in front of a token are followed this far, which keeps many errors in a deep stack quick. */
const MOST_MOVES = 500;

/** The words for tokens that one of these cursors could take. Descriptions come first. */
export function describeExpected(
  machine: Machine,
  cursors: Cursor[],
  expected: number[],
): string[] {
  if (CHOICES) cursors = cursors.flatMap((cursor) => cursor.rivals ?? cursor);
  const used = new Set<Description>();
  const others = expected.filter((token) => {
    const around = DESCRIPTIONS.filter(({ tokens }) => tokens.includes(token));
    if (around.length === 0) return true;
    const passed = cursors.flatMap((from) => rowsBefore(machine, from, token));
    const outermost = around.find(({ rows }) =>
      passed.some((row) => rows.includes(row)),
    );
    if (outermost) used.add(outermost);
    return !outermost;
  });
  const texts = [...used].map(({ text }) => text);
  const names = others.map((token) => TOKEN_NAMES[token]!);
  return [...new Set([...texts, ...names])];
}

/** The rows that the parser passes through until it takes a token. There are none if it does not. */
function rowsBefore(machine: Machine, from: Cursor, token: number): number[] {
  const rows: number[] = [];
  let cursor: Cursor | undefined = from;
  while (cursor && rows.length < MOST_MOVES) {
    rows.push(LL ? PROGRAM[cursor.state]! : cursor.state);
    cursor = step(machine, cursor, token);
    if (cursor?.shifted) break;
  }
  return cursor ? rows : [];
}
