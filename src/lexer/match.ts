import { classOf } from "./alphabet.js";
import { END_OF_TEXT, has } from "./char-set.js";
import { DEAD, NO_MATCH } from "./dfa.js";
import { isQuick } from "./backtracking.js";
import type { Lexer, RegExpEntry } from "./lexer.js";

export interface Match {
  /** An index into `Lexer.entries`, or `NO_MATCH`. */
  readonly entry: number;
  readonly end: number;
}

/** The winning match at `start`, as the emitted scanners find it. */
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
  for (const { entry, source, flags } of regExpsAt(lexer, mode, text, start)) {
    const regExp = new RegExp(source, flags);
    regExp.lastIndex = start;
    const end = regExp.test(text) ? regExp.lastIndex : start;
    if (end > best.end || (end === best.end && entry < best.entry))
      best = { entry, end };
  }
  return best;
}

/** The same in an invented text, but no match if a `RegExp` might take long over it. */
export function matchExample(
  lexer: Lexer,
  mode: number,
  text: string,
  start = 0,
): Match {
  return regExpsAt(lexer, mode, text, start).every(({ entry }) =>
    isQuick(lexer.patterns[entry]!, text, start),
  )
    ? matchAt(lexer, mode, text, start)
    : { entry: NO_MATCH, end: start };
}

/** The entries that run as a `RegExp` and could start here. */
function regExpsAt(
  lexer: Lexer,
  mode: number,
  text: string,
  start: number,
): RegExpEntry[] {
  return lexer.regExps.filter(
    ({ entry, prefix }) =>
      prefix.every((units, index) =>
        has(units, text.charCodeAt(start + index)),
      ) && lexer.entries[entry]!.modes.includes(mode),
  );
}
