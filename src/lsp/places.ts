/** Turns offsets into the protocol's lines and characters, and back. */
import type { Position, Range } from "vscode-languageserver";
import { lineStartsOf, positionAt } from "../diagnostics/lines.js";
import type { SourceFile, Span } from "../diagnostics/problem.js";

/** A range in a file that is known by its name. The server turns names into URIs. */
export interface Place {
  readonly fileName: string;
  readonly range: Range;
}

export function positionIn(file: SourceFile, offset: number): Position {
  const starts = lineStartsOf(file);
  const { line, column } = positionAt(starts, offset);
  // To the protocol, a byte-order mark is a character of the first line.
  return { line: line - 1, character: line === 1 ? offset : column - 1 };
}

export function rangeOf({ file, start, end }: Span): Range {
  const within = (offset: number): Position =>
    positionIn(file, Math.max(0, Math.min(offset, file.text.length)));
  return { start: within(start), end: within(Math.max(start, end)) };
}

export function placeOf(span: Span): Place {
  return { fileName: span.file.fileName, range: rangeOf(span) };
}

/** Whether a cursor at `offset` of `file` is within a span or at either end of it. */
export function touches(span: Span, file: SourceFile, offset: number): boolean {
  return (
    span.start <= offset &&
    offset <= span.end &&
    span.file.fileName === file.fileName
  );
}

/** How much of a very long line is read, to see what is being typed. */
const REACH = 200;

export function lineBefore({ text }: SourceFile, offset: number): string {
  return /.*$/.exec(text.slice(Math.max(offset - REACH, 0), offset))![0];
}

/** The one replacement that turns `before` into `after`: they agree up to `start`, and again from `end` of `before`. */
export function difference(
  before: string,
  after: string,
): { start: number; end: number; text: string } {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (isWithinPair(before, start) || isWithinPair(after, start)) start--;
  let same = 0;
  while (same < shorter - start && before.at(-1 - same) === after.at(-1 - same))
    same++;
  if (
    isWithinPair(before, before.length - same) ||
    isWithinPair(after, after.length - same)
  )
    same--;
  const text = after.slice(start, after.length - same);
  return { start, end: before.length - same, text };
}

/** No position lies within a CRLF or a surrogate pair. */
function isWithinPair(text: string, offset: number): boolean {
  const pair = text.slice(Math.max(offset - 1, 0), offset + 1);
  return pair === "\r\n" || pair.codePointAt(0)! > 0xffff;
}
