import { countUpTo } from "../collections/sorted.js";

/** Both from 1. A column counts UTF-16 units, as editors and JavaScript's own tools do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The offset at which each line starts. Lines end in LF, CRLF or CR; a byte-order mark is in none. */
export function lineStarts(text: string): number[] {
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
