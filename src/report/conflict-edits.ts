/** Shows a fix as the lines to write. */
import { groupBy } from "../collections/maps.js";
import type { Edit } from "../conflicts/explanation.js";
import { applyEdits, editsByFile, movedBy } from "../conflicts/fixes/edits.js";
import {
  describeLine,
  lineStartsOf,
  positionAt,
} from "../diagnostics/lines.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { widest } from "./columns.js";

const MOST_ROWS = 24;
const LONGEST_ROW = 160;

/** `files` has the grammar first, and then what it imports. */
export function drawEdits(
  files: readonly SourceFile[],
  edits: readonly Edit[],
): string[] {
  const rows = editedFiles(files, edits).flatMap(([file, own]) =>
    rowsOfFile(file, own),
  );
  const width = widest(rows.map(([heading]) => heading));
  const lines = rows.map(
    ([heading, text]) => `${heading.padEnd(width)}  ${shortened(text)}`,
  );
  return lines.length > MOST_ROWS ? [...lines.slice(0, MOST_ROWS), "⋮"] : lines;
}

/** Each file that some of the edits are in, with those. `files` has the grammar itself first. */
export function editedFiles(
  files: readonly SourceFile[],
  edits: readonly Edit[],
): [SourceFile, Edit[]][] {
  return [...editsByFile(edits)].map(([name, own]) => [
    files.find(({ fileName }) => fileName === name) ?? files[0]!,
    own,
  ]);
}

function rowsOfFile(
  file: SourceFile,
  edits: readonly Edit[],
): [string, string][] {
  const starts = lineStartsOf(file);
  const lineOf = (offset: number): number => positionAt(starts, offset).line;
  return [...groupBy(edits, ({ start }) => lineOf(start))].flatMap(
    ([line, own]) => {
      const from = starts[line - 1]!;
      const old = file.text.slice(from, starts[lineOf(own.at(-1)!.end)]);
      const moved = own.map((edit) => movedBy(edit, -from));
      const place = describeLine({ file, start: from });
      return rowsFor(place, linesOf(old), linesOf(applyEdits(old, moved)));
    },
  );
}

function linesOf(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
}

function rowsFor(
  line: string,
  before: readonly string[],
  after: readonly string[],
): [string, string][] {
  const headed = (
    heading: string,
    lines: readonly string[],
  ): [string, string][] =>
    lines.map((text, at) => [at === 0 ? heading : "", text]);
  if (before.length === 0) return headed(`add at ${line}:`, after);
  if (before.length === 1 && after.at(-1) === before[0]) {
    return headed(`add before ${line}:`, after.slice(0, -1));
  }
  if (before.length === 1 && after[0] === before[0]) {
    return headed(`add after ${line}:`, after.slice(1));
  }
  return headed(`${line} becomes:`, after);
}

function shortened(text: string): string {
  return text.length > LONGEST_ROW ? `${text.slice(0, LONGEST_ROW)}…` : text;
}
