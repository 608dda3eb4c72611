import { classOf } from "./alphabet.js";
import { END_OF_TEXT } from "./char-set.js";
import { DEAD, NO_MATCH } from "./dfa.js";
import type { Lexer } from "./lexer.js";

export interface Match {
  /** An index into `Lexer.entries`, or `NO_MATCH`. */
  readonly entry: number;
  readonly end: number;
}

/** The winning match at `start`, for the generator's own short texts. */
export function matchAt(
  lexer: Lexer,
  mode: number,
  text: string,
  start = 0,
): Match {
  const { alphabet, states, starts } = lexer.dfa;
  let best: Match = { entry: NO_MATCH, end: start };
  for (
    let state = starts[mode]!, at = start;
    state !== DEAD && at <= text.length;
  ) {
    const unit = at < text.length ? text.charCodeAt(at) : END_OF_TEXT;
    state = states[state]!.next[classOf(alphabet, unit)]!;
    const { accept, late } = states[state]!;
    at++;
    if (accept !== NO_MATCH) best = { entry: accept, end: at - late };
  }
  for (const { entry, source, flags } of lexer.regExps) {
    if (!lexer.entries[entry]!.modes.includes(mode)) continue;
    const regExp = new RegExp(source, flags);
    regExp.lastIndex = start;
    const end = regExp.test(text) ? regExp.lastIndex : start;
    if (end > best.end || (end === best.end && entry < best.entry))
      best = { entry, end };
  }
  return best;
}
