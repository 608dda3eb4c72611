/** Shows a fix as the lines to write. */
import { groupBy } from "../collections/maps.js";
import type { Edit } from "../conflicts/explanation.js";
import { applyEdits, movedBy } from "../conflicts/fixes/edits.js";
import { lineStartsOf, positionAt } from "../diagnostics/lines.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { widest } from "./columns.js";

const MOST_ROWS = 24;
const LONGEST_ROW = 160;

export function drawEdits(file: SourceFile, edits: readonly Edit[]): string[] {
  const starts = lineStartsOf(file);
  const lineOf = (offset: number): number => positionAt(starts, offset).line;
  const rows = [...groupBy(edits, ({ start }) => lineOf(start))].flatMap(
    ([line, own]) => {
      const from = starts[line - 1]!;
      const old = file.text.slice(from, starts[lineOf(own.at(-1)!.end)]);
      const moved = own.map((edit) => movedBy(edit, -from));
      return rowsFor(line, linesOf(old), linesOf(applyEdits(old, moved)));
    },
  );
  const width = widest(rows.map(([heading]) => heading));
  const lines = rows.map(
    ([heading, text]) => `${heading.padEnd(width)}  ${shortened(text)}`,
  );
  return lines.length > MOST_ROWS ? [...lines.slice(0, MOST_ROWS), "⋮"] : lines;
}

function linesOf(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
}

function rowsFor(
  line: number,
  before: readonly string[],
  after: readonly string[],
): [string, string][] {
  const headed = (
    heading: string,
    lines: readonly string[],
  ): [string, string][] =>
    lines.map((text, at) => [at === 0 ? heading : "", text]);
  if (before.length === 0) return headed(`add at line ${line}:`, after);
  if (before.length === 1 && after.at(-1) === before[0]) {
    return headed(`add before line ${line}:`, after.slice(0, -1));
  }
  if (before.length === 1 && after[0] === before[0]) {
    return headed(`add after line ${line}:`, after.slice(1));
  }
  return headed(`line ${line} becomes:`, after);
}

function shortened(text: string): string {
  return text.length > LONGEST_ROW ? `${text.slice(0, LONGEST_ROW)}…` : text;
}
