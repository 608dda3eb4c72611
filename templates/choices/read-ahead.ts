// Feeding a split with the tokens that follow its choice. No action runs for them, and the driver
// reads them again afterwards.

import { parseError } from "../error.js";
import {
  FALLBACK_TOKENS,
  FALLBACKS,
  FAULTS,
  SKIP_ACTIONS,
  STREAMS,
} from "../grammar.js";
import { findToken, passToken } from "../source/next.js";
import type { TokenSource } from "../source/source.js";
import { END, FAULT, NEEDS_TEXT } from "../tokens.js";
import { expectedFrom, unexpected } from "../unexpected.js";
import type { Split } from "./state.js";

/** Reads tokens until the split is decided. It returns false if a stream runs out of text first. */
export function readAhead(ahead: TokenSource, split: Split): boolean {
  while (!split.isDecided) {
    const wrong = takeNext(ahead, split, true);
    if (wrong === undefined) continue;
    const { machine, start, end } = ahead;
    if (STREAMS && wrong === NEEDS_TEXT) return false;
    if (FAULTS && wrong === FAULT)
      throw parseError(machine, ahead.fault, start, end);
    throw unexpected(
      machine,
      expectedFrom(machine, split.cursor),
      wrong,
      start,
      end,
      /* if MODES */ ahead.mode,
      /* if DESCRIBES */ split.cursor,
    );
  }
  return true;
}

/** Has the split take the next token. If it cannot, this gives that token. */
export function takeNext(
  ahead: TokenSource,
  split: Split,
  takesEnd: boolean,
): number | undefined {
  if (SKIP_ACTIONS) ahead.skipped = [];
  ahead.parser = split.cursor;
  const token = findToken(ahead);
  if (token < END || (token === END && !takesEnd)) return token;
  if (token > END) passToken(ahead, token);
  return takeOrFallBack(split, token, ahead.start, ahead.end)
    ? undefined
    : token;
}

/** A keyword falls back only if no reading can shift it. */
export function takeOrFallBack(
  split: Split,
  token: number,
  start: number,
  end: number,
): boolean {
  if (split.take(token, start, end)) return true;
  if (FALLBACKS && FALLBACK_TOKENS[token]) {
    return takeOrFallBack(split, FALLBACK_TOKENS[token], start, end);
  }
  return false;
}
