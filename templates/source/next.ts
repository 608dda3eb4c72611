// The three steps of reading a token, for those of the input and those that the lexer makes up.

import {
  INSERTS,
  MAKES_TOKENS,
  STEERED,
  TOKEN_TEXTS,
  TREE,
} from "../grammar.js";
import { insertionBefore, mayInsertBefore } from "./insert.js";
import { NO_ENTRY, type TokenSource } from "./source.js";
import { passUnwritten } from "./text.js";
import { tokenValue } from "./values.js";

/** Moves over skipped text to the next token, and describes it in `source`, but does not pass it. */
export function findToken(source: TokenSource): number {
  if (STEERED) source.wasSteered = false;
  const token = source.input.find(source);
  return INSERTS && mayInsertBefore(source, token)
    ? insertionBefore(source, token)
    : token;
}

export function passToken(source: TokenSource, token: number): void {
  if (MAKES_TOKENS && source.entry === NO_ENTRY) passUnwritten(source, token);
  else source.input.pass(source, token);
}

/** The value of the token that was passed. This is where its action runs. */
export function valueOfToken(source: TokenSource, token: number): unknown {
  if (MAKES_TOKENS && source.entry === NO_ENTRY) {
    const { machine, start } = source;
    const text = TREE ? "" : TOKEN_TEXTS[token]!;
    return tokenValue(machine, token, text, start, start);
  }
  return source.input.value(source, token);
}
