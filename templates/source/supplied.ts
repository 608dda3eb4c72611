// Tokens that the caller supplies to `parseTokens`.

import { parseError } from "../error.js";
import {
  LAYOUT,
  RULE_TEXT,
  TOKEN_TEXTS,
  TOKEN_TYPES,
  TREE,
} from "../grammar.js";
import { lastAtMost } from "../lines.js";
import type { Machine } from "../machine.js";
import type { Token } from "../arguments.js";
import { END, ERROR } from "../tokens.js";
import { expectedFrom, listing, namesOf } from "../unexpected.js";
import { createSource, type TokenSource } from "./source.js";
import { tokenValue } from "./values.js";

/** Literals and aliases without their quotes, and the token that each is. */
declare const OTHER_TYPES: string[];
declare const OTHER_TOKENS: Int32Array;

/** The text of a token, and where it starts. */
interface Piece {
  start: number;
  text: string;
}

export function sourceOfTokens(
  machine: Machine,
  tokens: Iterator<Token>,
): TokenSource {
  const pieces: Piece[] = [];
  if (RULE_TEXT && !machine.text)
    machine.slice = (start, end) => joinPieces(pieces, start, end);
  const source = createSource(machine, {
    find: (source) => findSupplied(source, tokens),
    pass(source) {
      source.position = source.end;
      if (LAYOUT) source.lastEnd = source.end;
      source.supplied = source.supplied!.next;
      if (RULE_TEXT && !machine.text) {
        const { start } = source;
        const { text } = source.supplied!.token!;
        // A look ahead passes a token more than once.
        if (text && start > (pieces.at(-1)?.start ?? -1))
          pieces.push({ start, text });
      }
    },
    text: ({ supplied, entry }) => supplied!.token!.text ?? TOKEN_TEXTS[entry]!,
    value: valueOfSupplied,
  });
  source.supplied = {};
  return source;
}

/** `$text` without `options.text`: the texts of the tokens, with spaces for what stood between them. */
function joinPieces(pieces: Piece[], start: number, end: number): string {
  let index =
    lastAtMost(pieces.length, (at) => pieces[at]!.start, start - 1) + 1;
  let text = "";
  for (let piece; (piece = pieces[index]) && piece.start < end; index++) {
    text = text.padEnd(piece.start - start) + piece.text;
  }
  return text;
}

/** A supplied token has no entry in the lexer, so its own number stands in `source.entry`. */
function findSupplied(source: TokenSource, tokens: Iterator<Token>): number {
  const { machine, position } = source;
  const last = source.supplied!;
  if (!last.next) {
    const next = tokens.next();
    last.next = next.done ? {} : { token: next.value };
  }
  if (!last.next.token) {
    source.start = source.end = Math.max(position, machine.text.length);
    if (LAYOUT) noteGap(source);
    return END;
  }
  const { type, text, start = position } = last.next.token;
  const end = last.next.token.end ?? start + (text?.length ?? 0);
  const token = tokenOfType(type);
  if (token === undefined) {
    const expected = namesOf(expectedFrom(machine, source.parser));
    const reason = `unknown token ${JSON.stringify(type)}${listing(expected)}`;
    throw parseError(machine, reason, start, end, type, expected);
  }
  source.start = start;
  source.end = end;
  if (LAYOUT) noteGap(source);
  return (source.entry = token);
}

/** Only `options.text` can tell whether a line break stands between two tokens. */
function noteGap({ machine, position, start }: TokenSource): void {
  machine.isNewLine = /[\r\n\u2028\u2029]/.test(
    machine.text.slice(position, start),
  );
}

function valueOfSupplied(source: TokenSource, token: number): unknown {
  const { start, end } = source;
  const given = source.supplied!.token!;
  const text = source.input.text(source);
  if (TREE) {
    const { value } = given;
    const leaf = { type: TOKEN_TYPES[token], text, start, end };
    const hasValue = value !== undefined && value !== given.text;
    return hasValue ? { ...leaf, value } : leaf;
  } else {
    if ("value" in given) return given.value;
    return tokenValue(source.machine, token, text, start, end);
  }
}

let tokensByType: Map<string, number> | undefined;

/** The token that a `type` names. A token's own name wins over another's text. */
function tokenOfType(type: string): number | undefined {
  if (!tokensByType) {
    const tokens = new Map<string, number>();
    for (const quote of ["'", '"', ""]) {
      OTHER_TYPES.forEach((text, index) => {
        tokens.set(quote + text + quote, OTHER_TOKENS[index]!);
      });
    }
    TOKEN_TYPES.forEach((name, token) => {
      if (token > ERROR) tokens.set(name, token);
    });
    tokensByType = tokens;
  }
  return tokensByType.get(type);
}
