// The author's code that steers the lexer: `%when`, `%match` and `%update`.

import { parseError } from "../error.js";
import { DOCUMENTS, MATCHERS, STREAMS } from "../grammar.js";
import { NEEDS_TEXT } from "../tokens.js";
import type { TokenSource } from "./source.js";

declare function CONDITION_CASES(...locals: unknown[]): never;
declare function MATCHER_CASES(...locals: unknown[]): never;
declare function UPDATE_CASES(...locals: unknown[]): never;

/** Where an entry ends whose pattern has matched from `from` to `to`. It is `from` if its code refuses it. */
export function endByHooks(
  source: TokenSource,
  entry: number,
  from: number,
  to: number,
): number {
  const { machine, scanner, state } = source;
  const { text } = scanner;
  source.wasSteered = true;
  if (!meetsCondition(source, entry, text, from, to, state.own)) return from;
  if (MATCHERS) {
    const length = lengthByCode(source, entry, text, from, to, state.own);
    if (length === null) return to;
    const end = from + Math.max(length ?? 0, 0);
    if (!Number.isInteger(end) || end > text.length) {
      if (STREAMS && !scanner.final) return NEEDS_TEXT;
      const reason = `the code of \`%match\` gave ${length}, which is not the length of any text here`;
      throw parseError(machine, reason, source.start, source.start + to - from);
    }
    // Code that found no token, or ran to the end, might answer otherwise with more text.
    const isUnsure = end === from || end === text.length;
    if (DOCUMENTS)
      scanner.reach = Math.max(
        scanner.reach,
        (isUnsure ? text.length : end) + 1,
      );
    return STREAMS && isUnsure && !scanner.final ? NEEDS_TEXT : end;
  } else {
    return to;
  }
}

function meetsCondition(
  source: TokenSource,
  entry: number,
  text: string,
  from: number,
  to: number,
  own: unknown,
): unknown {
  switch (entry) {
    case CONDITION_CASES(source, text, from, to, own):
    default:
      return true;
  }
}

/** What an entry's `%match` gives, or null if it has none. */
function lengthByCode(
  source: TokenSource,
  entry: number,
  text: string,
  from: number,
  to: number,
  own: unknown,
): number | undefined | null {
  switch (entry) {
    case MATCHER_CASES(source, text, from, to, own):
    default:
      return null;
  }
}

/** `$state` after an entry has matched `text.slice(from, to)`. */
export function updated(
  source: TokenSource,
  entry: number,
  text: string,
  from: number,
  to: number,
  own: unknown,
): unknown {
  switch (entry) {
    case UPDATE_CASES(source, text, from, to, own):
    default:
      return own;
  }
}
