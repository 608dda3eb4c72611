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
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: Math.max(offset - starts[low]!, 0) + 1 };
}
