import { countUpTo } from "../collections/sorted.js";
import type { SourceFile, Span } from "./problem.js";

/** Both from 1. A column counts UTF-16 units, as editors and JavaScript's own tools do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The offset at which each line starts. Lines end in LF, CRLF or CR; a byte-order mark is in none. */
function lineStarts(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

export function positionAt(
  starts: readonly number[],
  offset: number,
): Position {
  const line = Math.max(countUpTo(starts, offset), 1);
  return { line, column: Math.max(offset - starts[line - 1]!, 0) + 1 };
}

const startsByFile = new WeakMap<SourceFile, number[]>();

/** `lineStarts` of a file's text, worked out once. */
export function lineStartsOf(file: SourceFile): readonly number[] {
  if (!startsByFile.has(file)) startsByFile.set(file, lineStarts(file.text));
  return startsByFile.get(file)!;
}

/** Where a span starts in its own file. */
export function positionOf(span: Pick<Span, "file" | "start">): Position {
  return positionAt(lineStartsOf(span.file), span.start);
}

/** `line 3`, or in an imported file `line 3 of base.y`. */
export function describeLine(span: Pick<Span, "file" | "start">): string {
  const { isImported, fileName } = span.file;
  return `line ${positionOf(span).line}${isImported ? ` of ${fileName}` : ""}`;
}
