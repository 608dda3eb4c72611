// Reading ahead where the text that counts may stop before a split is decided.

import { MAKES_TOKENS } from "../grammar.js";
import { restore, save, type TokenSource } from "../source/source.js";
import { canEnd } from "../source/trial.js";
import { END } from "../tokens.js";
import { readAhead, takeNext } from "./read-ahead.js";
import type { Split } from "./state.js";

/** For `parsePrefix`: the input ends at the first token that fits no reading. */
export function readAheadInPrefix(ahead: TokenSource, split: Split): boolean {
  const { machine, scanner } = ahead;
  while (!split.isDecided) {
    const place = save(ahead);
    if (takeNext(ahead, split, true) === undefined) continue;
    if (split.take(END, ahead.start, ahead.end)) continue;
    // The lexer may have lines and blocks to close, which it does if the text is cut short.
    scanner.text = machine.text.slice(0, place.position);
    if (!MAKES_TOKENS || !canEnd(ahead, place, split.cursor)) {
      scanner.text = machine.text;
    }
    restore(ahead, place);
    return readAhead(ahead, split);
  }
  return true;
}

/**
 * For `tokenize` and `expectedAt`, which may run the driver for the sake of its actions. If a split
 * lasts to the end of the text, or to an error, the driver stops and a cursor follows from there.
 */
export function readAheadToFollow(
  source: TokenSource,
  ahead: TokenSource,
  split: Split,
): boolean {
  const { cursor } = split;
  while (!split.isDecided) {
    if (takeNext(ahead, split, false) === undefined) continue;
    source.parser = cursor;
    return false;
  }
  return true;
}
