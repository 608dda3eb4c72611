/**
 * A sticky `RegExp` reads a character several times as fast as `charCodeAt` does, but a call costs as
 * much as a dozen of those. So it takes the place of the loops that are likely to be long: those of
 * comments, and those of texts that may run over several lines.
 */
import {
  charactersOf,
  has,
  sizeOf,
  subtract,
  UNITS,
  type CharSet,
} from "../../lexer/char-set.js";
import type { Lexer } from "../../lexer/lexer.js";

const MOST_STOPS = 8;
const LINE_FEED = 0x0a;
const ESCAPES: Record<string, string> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
};

/** The literal of a `RegExp` for the loop of a state on `units`, if that loop is such a one. */
export function runPattern(
  { dfa, entries }: Lexer,
  state: number,
  units: CharSet,
): string | undefined {
  const entry = entries[dfa.states[state]!.accept];
  const isSkipped = entry !== undefined && entry.token === undefined;
  const stops = subtract(UNITS, units);
  if (sizeOf(stops) > MOST_STOPS || !(isSkipped || has(units, LINE_FEED)))
    return undefined;
  const members = charactersOf(stops).map(classMember);
  return members.includes(undefined) ? undefined : `/[^${members.join("")}]*/y`;
}

/** A unit as it stands in a class, unless it is one that linters object to there. */
function classMember(unit: number): string | undefined {
  const character = String.fromCharCode(unit);
  if (character in ESCAPES) return ESCAPES[character];
  if (/[[\]^/\u2028\u2029-]/.test(character))
    return `\\u${unit.toString(16).padStart(4, "0")}`;
  return /[ -~]/.test(character) ? character : undefined;
}
