import { ensure, groupBy } from "../collections/maps.js";
import { countUpTo } from "../collections/sorted.js";

/** Characters as ascending bounds: each pair is the first of a range and the first past it. */
export type CharSet = readonly number[];

/** One past the last UTF-16 unit. An automaton reads it as the end of the text. */
export const END_OF_TEXT = 0x10000;

export const UNITS = range(0, 0xffff);
export const CODE_POINTS = range(0, 0x10ffff);
export const ASTRAL = range(0x10000, 0x10ffff);
export const LEADS = range(0xd800, 0xdbff);
export const TRAILS = range(0xdc00, 0xdfff);

export function range(first: number, last = first): CharSet {
  return [first, last + 1];
}

/** The first and the last character of each range. */
export function rangesOf(set: CharSet): [number, number][] {
  const ranges: [number, number][] = [];
  for (let i = 0; i < set.length; i += 2)
    ranges.push([set[i]!, set[i + 1]! - 1]);
  return ranges;
}

export function charactersOf(set: CharSet): number[] {
  return rangesOf(set).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
}

export function union(sets: readonly CharSet[]): CharSet {
  const bounds: number[] = [];
  const ranges = sets.flatMap(rangesOf).sort((a, b) => a[0] - b[0]);
  for (const [first, last] of ranges) {
    const top = bounds.length - 1;
    if (top < 0 || first > bounds[top]!) bounds.push(first, last + 1);
    else bounds[top] = Math.max(bounds[top]!, last + 1);
  }
  return bounds;
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  const bounds: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const start = Math.max(a[i]!, b[j]!);
    const end = Math.min(a[i + 1]!, b[j + 1]!);
    if (start < end) bounds.push(start, end);
    if (a[i + 1] === end) i += 2;
    else j += 2;
  }
  return bounds;
}

export function subtract(a: CharSet, b: CharSet): CharSet {
  return intersect(a, [-Infinity, ...b, Infinity]);
}

export function has(set: CharSet, character: number): boolean {
  return countUpTo(set, character) % 2 === 1;
}

export function sizeOf(set: CharSet): number {
  return set.reduce((size, bound, i) => size + (i % 2 ? bound : -bound), 0);
}

/** The astral members of a set as surrogate pairs: any of `leads`, then any of `trails`. */
export function surrogatePairs(
  set: CharSet,
): { leads: CharSet; trails: CharSet }[] {
  const trailsByLead = new Map<number, number[]>();
  for (const [first, last] of rangesOf(intersect(set, ASTRAL))) {
    for (let from = first; from <= last; from = (from | 0x3ff) + 1) {
      const to = Math.min(last, from | 0x3ff);
      const lead = 0xd7c0 + (from >> 10);
      const trails = range(0xdc00 + (from & 0x3ff), 0xdc00 + (to & 0x3ff));
      ensure(trailsByLead, lead, () => []).push(...trails);
    }
  }
  // Leads that take the same trails share one pair.
  const groups = groupBy(trailsByLead, ([, trails]) => trails.join());
  return [...groups.values()].map((group) => ({
    leads: union(group.map(([lead]) => range(lead))),
    trails: group[0]![1],
  }));
}

/** A character class that matches the set, in a pattern with or without the `u` flag. */
export function classSource(set: CharSet, unicode: boolean): string {
  const ranges = rangesOf(set).map(([first, last]) =>
    first === last
      ? characterSource(first, unicode)
      : `${characterSource(first, unicode)}-${characterSource(last, unicode)}`,
  );
  return `[${ranges.join("")}]`;
}

/** A character as a pattern in ASCII that means the same inside a class and outside. */
export function characterSource(code: number, unicode: boolean): string {
  const character = String.fromCodePoint(code);
  if (/[\w !"#%&',:;<=>@~]/.test(character)) return character;
  if (/[$()*+./?[\\\]^{|}]/.test(character)) return `\\${character}`;
  const hex = code.toString(16);
  if (code < 0x100) return `\\x${hex.padStart(2, "0")}`;
  return unicode ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}
