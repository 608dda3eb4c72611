// Finding an offset's line without reading the input from its start each time.

import type { Excerpt, Machine } from "./machine.js";
import type { SourceLocation } from "./parse-error.js";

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

/** Adds the starts of the lines that follow each break in a text, which itself starts at `offset`. */
export function addLineStarts(
  starts: number[],
  text: string,
  offset = 0,
): number[] {
  const breaks = /\r\n?|\n/g;
  while (breaks.test(text)) starts.push(offset + breaks.lastIndex);
  return starts;
}

export function lineAndColumn(
  starts: number[],
  offset: number,
): { line: number; column: number } {
  const index = Math.max(
    lastAtMost(starts.length, (line) => starts[line]!, offset),
    0,
  );
  return { line: index + 1, column: offset - starts[index]! + 1 };
}

export function locationOf(
  machine: Machine,
  start: number,
  end: number,
): SourceLocation {
  const starts = (machine.lineStarts ??= addLineStarts([0], machine.text));
  const { line, column } = lineAndColumn(starts, start);
  const last = lineAndColumn(starts, end);
  return {
    start,
    end,
    line,
    column,
    endLine: last.line,
    endColumn: last.column,
  };
}

/** For many errors in one text. The lines are found when the first one is asked for. */
export function lineFinder(text: string): (offset: number) => Excerpt {
  let starts: number[] | undefined;
  return (place) => {
    const { line, column } = lineAndColumn(
      (starts ??= addLineStarts([0], text)),
      place,
    );
    const before = Math.min(column - 1, EXCERPT_MARGIN);
    const offset = place - before;
    return {
      // Never empty, as that would mean that there is no text to show.
      text: text.slice(offset, place + EXCERPT_MARGIN) || (text && "\n"),
      offset,
      line,
      column: column - before,
    };
  };
}
