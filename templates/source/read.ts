// Reading a token for good: it is found, passed, and given its value.

import { readAs } from "../cursor.js";
import { parseError } from "../error.js";
import { FALLBACK_TOKENS, FALLBACKS, UNCLOSED } from "../grammar.js";
import { END, FAULT } from "../tokens.js";
import type { TokenSource } from "./source.js";
import { tokenValue } from "./values.js";

/** The next token as the lexer gives it, with its value in `source.value`. */
export function scanToken(source: TokenSource): number {
  const { input } = source;
  const token = input.find(source);
  if (token > END) {
    input.pass(source, token);
    source.value = input.value(source, token);
  } else {
    if (UNCLOSED && token === FAULT) {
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
