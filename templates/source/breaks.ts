// Line breaks between tokens, for `%sameline`, `%newline` and `%indent`.

import { INDENTS, STREAMS } from "../grammar.js";
import type { TokenSource } from "./source.js";

/** By entry: 1 if it is a `%skip` that can match a line break. */
export declare const ENTRY_BREAKS: Int32Array;

/** Notes where the last line starts in the text that was just skipped, `text.slice(from, to)`. */
export function noteBreaks(
  source: TokenSource,
  from: number,
  to: number,
): void {
  const { text, offset } = source.scanner;
  for (let index = to - 1; index >= from; index--) {
    const code = text.charCodeAt(index);
    const isSeparator = !INDENTS && (code === 0x2028 || code === 0x2029);
    if (code !== 10 && code !== 13 && !isSeparator) continue;
    if (INDENTS && joinsLines(text, from, index)) continue;
    source.lineStart = STREAMS ? offset + index + 1 : index + 1;
    source.machine.isNewLine = true;
    return;
  }
}

/** `$startsLine`: whether no token stands in front of the next one on its line. */
export function startsLine(source: TokenSource): boolean {
  return source.lineStart >= 0 || source.lastEnd === 0;
}

/** Whether a backslash that is skipped with a line break, and is not in a comment, stands before it. */
function joinsLines(text: string, from: number, index: number): boolean {
  if (text[index] === "\n" && text[index - 1] === "\r") index--;
  if (index <= from || text[index - 1] !== "\\") return false;
  for (index -= 2; index >= from && /[ \t\f]/.test(text[index]!);) index--;
  return index < from || /[\r\n]/.test(text[index]!);
}
