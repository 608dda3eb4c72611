// What the first character of a match tells. Most characters are white space, or start a token about
// which only the automaton has a say. This is an optimisation of `findInText`.

import { LAYOUT, STREAMS } from "../grammar.js";
import type { TokenSource } from "./source.js";

/** For each mode in turn, and each ASCII character: one of the values below, or the automaton's first state. */
declare const OPENINGS: Int32Array;

/** A `RegExp`, the parser or the author's code may have a say. */
export const CONTESTED = 0;
/** A run of such characters is skipped, and that does nothing else. */
const BLANK = -1;
const LINE_BREAK = -2;

/** Moves over white space, and gives the opening of what follows it. */
export function nextOpening(source: TokenSource, mode: number): number {
  const { scanner } = source;
  const { text } = scanner;
  const offset = STREAMS ? scanner.offset : 0;
  let index = source.position - offset;
  let opening = CONTESTED;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const found = code < 128 ? OPENINGS[mode * 128 + code]! : CONTESTED;
    if (found > BLANK) {
      opening = found;
      break;
    }
    if (LAYOUT && found === LINE_BREAK) {
      source.lineStart = offset + index + 1;
      source.machine.isNewLine = true;
    }
  }
  source.position = offset + index;
  return opening;
}
