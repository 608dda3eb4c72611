import {
  intersect,
  range,
  subtract,
  union,
  UNITS,
  type CharSet,
} from "../../lexer/char-set.js";
import type { RegExpEntry } from "../../lexer/lexer.js";
import { test } from "./branches.js";

/** Beyond so many patterns or ranges, it is cheaper to let the tables try. */
const MAX_REGEXPS = 4;
const MAX_RANGES = 8;

/** The first units of a token that a `RegExp` may claim, or a simpler set that holds them. */
export function contestedUnits(regExps: readonly RegExpEntry[]): CharSet {
  return simplified(union(regExps.map(({ prefix }) => prefix[0]!)));
}

/** A condition that fails only if no `RegExp` matches the token that starts with one of `units`. */
export function mayMatchTest(
  units: CharSet,
  all: readonly RegExpEntry[],
): string | undefined {
  const regExps = all.filter(
    ({ prefix }) => intersect(simplified(prefix[0]!), units).length > 0,
  );
  if (regExps.length === 0 || regExps.length > MAX_REGEXPS) return undefined;
  const tests = regExps.map(({ prefix }) =>
    prefix.flatMap((exact, index) => {
      const set = simplified(exact);
      if (index === 0 || set.length === 0 || subtract(UNITS, set).length === 0)
        return [];
      const unit = `text.charCodeAt(position + ${index})`;
      return [
        `position + ${index} < length && (${test(unit, set, subtract(UNITS, set))})`,
      ];
    }),
  );
  if (tests.some((parts) => parts.length === 0)) return undefined;
  return tests.map((parts) => parts.join(" && ")).join(" || ");
}

function simplified(set: CharSet): CharSet {
  const ascii = intersect(set, range(0, 0x7f));
  if (ascii.length > 2 * MAX_RANGES) return UNITS;
  return set.length > 2 * MAX_RANGES
    ? union([ascii, range(0x80, 0xffff)])
    : set;
}
