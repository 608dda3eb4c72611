import { GLR, MATCHERS } from "../grammar.js";
import { resumeAutomaton } from "./automaton.js";
import {
  HAS_OPENINGS,
  HAS_REGEXPS,
  MEMOISES,
  REACH_BEHIND,
  type Scanner,
} from "./scanner.js";

/**
 * Adds a chunk, and drops the text that lies before the offset `needed`. An unfinished token is not
 * scanned again until it can end, or, where only a `RegExp` or the author's code could tell, until a
 * long one has grown by an eighth. So a token that comes in many chunks takes linear time, and so does
 * a long split, whose text a GLR parser has to keep.
 */
export function appendText(
  scanner: Scanner,
  chunk: string,
  needed: number,
): void {
  const dropped = needed - scanner.offset - REACH_BEHIND;
  if (dropped > 0) {
    scanner.text = scanner.text.slice(dropped);
    scanner.offset += dropped;
  }
  scanner.waiting = resumeAutomaton(scanner.waiting, chunk);
  scanner.paused = scanner.waiting !== 0;
  if (HAS_REGEXPS || MATCHERS || GLR) {
    scanner.fresh += chunk.length;
    scanner.paused ||= scanner.text.length > 8192 + 8 * scanner.fresh;
    if (!scanner.paused) scanner.fresh = 0;
  }
  // Joining copies, and gives a flat string, which is quicker to read.
  scanner.text = scanner.paused
    ? scanner.text + chunk
    : [scanner.text, chunk].join("");
  if (HAS_OPENINGS) scanner.unclosedFrom = undefined;
  if (MEMOISES) scanner.failures = undefined;
  if (MEMOISES) scanner.horizon = 0;
}
