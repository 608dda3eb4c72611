/** Lays out rows of text in columns, for a terminal. */
import { printable, widthOf } from "../diagnostics/frame.js";

/** How many symbols of a stack, or of the remaining input, a row shows. */
export const MOST_SHOWN = 24;

/** The first of `words`, and `…` if there are more. It is enough to pass one more than are shown. */
export function abridged(words: readonly string[]): string[] {
  return words.length > MOST_SHOWN
    ? [...words.slice(0, MOST_SHOWN), "…"]
    : [...words];
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), 0);
}

/** `rows` is called twice, first to measure, so that a long table is never held whole. */
export function* inColumns(
  rows: () => Iterable<readonly string[]>,
  rightAligned: readonly number[] = [],
): Generator<string> {
  const widths: number[] = [];
  for (const row of rows()) {
    for (const [at, cell] of row.entries())
      widths[at] = Math.max(widths[at] ?? 0, widthOf(printable(cell)));
  }
  for (const row of rows()) {
    const cells = row.map(printable).map((cell, at) => {
      const padding = " ".repeat(widths[at]! - widthOf(cell));
      return rightAligned.includes(at) ? padding + cell : cell + padding;
    });
    yield cells.join("  ").trimEnd();
  }
}
