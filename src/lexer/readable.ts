import { classMembers } from "./alphabet.js";
import {
  END_OF_TEXT,
  has,
  intersect,
  range,
  type CharSet,
} from "./char-set.js";
import { DEAD, NO_MATCH, type Dfa } from "./dfa.js";

/** Characters in the order in which an example should use them. */
export const READABLE =
  "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_ +-*/=<>.,:;!?#$%&@^|~()[]{}'\"`\\\n\t\réλж中";

/** The most readable member of a set that is not empty. */
export function readableMember(set: CharSet): number {
  for (const character of READABLE)
    if (has(set, character.charCodeAt(0))) return character.charCodeAt(0);
  return intersect(set, range(0xa1, 0x10ffff))[0] ?? set[0]!;
}

/** A text that leads the automaton to accept, split at the end of the match. */
export interface Witness {
  readonly entry: number;
  readonly text: string;
  /** What the automaton had to see after it. */
  readonly following: string;
}

/** A witness for each accepting state that a mode reaches: shorter first, then more readable. */
export function* witnesses(
  { alphabet, states, starts }: Dfa,
  mode: number,
): Generator<Witness> {
  const rank = (unit: number): number =>
    unit === END_OF_TEXT
      ? -1
      : (READABLE + String.fromCharCode(unit)).indexOf(
          String.fromCharCode(unit),
        );
  const columns = classMembers(alphabet)
    .map((members, column) => ({ column, unit: readableMember(members) }))
    .sort((a, b) => rank(a.unit) - rank(b.unit));
  const reached = new Map([[starts[mode]!, { read: "", length: 0 }]]);
  for (const [state, { read, length }] of reached) {
    const { accept, late, next } = states[state]!;
    if (accept !== NO_MATCH) {
      const end = length - late;
      yield {
        entry: accept,
        text: read.slice(0, end),
        following: read.slice(end),
      };
    }
    for (const { column, unit } of columns) {
      const target = next[column]!;
      if (target === DEAD || reached.has(target)) continue;
      const character = unit === END_OF_TEXT ? "" : String.fromCharCode(unit);
      reached.set(target, { read: read + character, length: length + 1 });
    }
  }
}
