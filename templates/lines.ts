// Finding an offset's line without reading the input from its start each time.

import type { Excerpt } from "./machine.js";

/** More than an error's excerpt shows on either side of its token. */
export const EXCERPT_MARGIN = 128;

/** The last index below `count` whose key is at most `value`, or -1. Keys ascend. */
export function lastAtMost(
  count: number,
  keyAt: (index: number) => number,
  value: number,
): number {
  let low = -1;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** For many errors in one text. The lines are found when the first one is asked for. */
export function lineFinder(text: string): (offset: number) => Excerpt {
  const starts: number[] = [];
  return (place) => {
    if (starts.length === 0) {
      const breaks = /\r\n?|\n/g;
      do starts.push(breaks.lastIndex);
      while (breaks.test(text));
    }
    const line = lastAtMost(starts.length, (index) => starts[index]!, place);
    const offset = Math.max(starts[Math.max(line, 0)]!, place - EXCERPT_MARGIN);
    return {
      // Never empty, as that would mean that there is no text to show.
      text: text.slice(offset, place + EXCERPT_MARGIN) || (text && "\n"),
      offset,
      line: line + 1,
      column: offset - starts[line]! + 1,
    };
  };
}
