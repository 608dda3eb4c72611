// Reading a token for good: it is found, passed, and given its value.

import { readAs } from "../cursor.js";
import { parseError } from "../error.js";
import { FALLBACK_TOKENS, FALLBACKS, FAULTS } from "../grammar.js";
import { END, FAULT } from "../tokens.js";
import { findToken, passToken, valueOfToken } from "./next.js";
import type { TokenSource } from "./source.js";
import { tokenValue } from "./values.js";

/** The next token as the lexer gives it, with its value in `source.value`. */
export function scanToken(source: TokenSource): number {
  return takeToken(source, findToken(source));
}

/** Passes the token that was found, and gives it back. */
export function takeToken(source: TokenSource, token: number): number {
  if (token > END) {
    passToken(source, token);
    source.value = valueOfToken(source, token);
  } else {
    if (FAULTS && token === FAULT) {
      throw parseError(source.machine, source.fault, source.start, source.end);
    }
    source.value = undefined;
  }
  return token;
}

/** The next token as the parser takes it. */
export function readToken(source: TokenSource): number {
  const token = scanToken(source);
  return FALLBACKS ? fallBack(source, token) : token;
}

/** Turns a keyword that cannot be shifted into the token that it falls back to. */
export function fallBack(source: TokenSource, keyword: number): number {
  if (keyword <= END || !FALLBACK_TOKENS[keyword]) return keyword;
  const { machine, start, end } = source;
  const token = readAs(machine, machine, keyword);
  if (token !== keyword) {
    const text = source.input.text(source);
    source.value = tokenValue(machine, token, text, start, end);
  }
  return token;
}
