// The grammar's `%insert` lines.

import type { Cursor } from "./cursor.js";
import type { Machine } from "./machine.js";
import { Probe } from "./probe.js";

declare const INSERTIONS: Insertion[];

interface Insertion {
  token: number;
  /** The tokens that it may be inserted in front of. Absent means all of them. */
  before?: number[];
  /** It may also be inserted in front of the first token of a line. */
  atNewLine: boolean;
}

export function allows(
  { before, atNewLine }: Insertion,
  next: number,
  isNewLine: boolean,
): boolean {
  return (atNewLine && isNewLine) || (before?.includes(next) ?? true);
}

/** The insertions that a parser could take, each with the cursor after it. */
export function insertionsAt(
  machine: Machine,
  from: Cursor,
  probe = new Probe(machine),
): { insertion: Insertion; cursor: Cursor }[] {
  const { isNewLine } = machine;
  const ways = [];
  // An inserted token stands at the end of the last one, so no line break is before it.
  machine.isNewLine = false;
  for (const insertion of INSERTIONS) {
    const cursor = probe.shift(from, insertion.token);
    if (cursor) ways.push({ insertion, cursor });
  }
  machine.isNewLine = isNewLine;
  return ways;
}
