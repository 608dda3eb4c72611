// Putting a syntax error into words: what was found, and what was expected.

import { canShift, type Cursor } from "./cursor.js";
import { describeExpected } from "./descriptions.js";
import { around, parseError } from "./error.js";
import {
  CONTENDERS,
  DESCRIBES,
  ENTRY_TOKENS,
  INSERTS,
  MODES,
  READS_SOURCE,
  TOKEN_NAMES,
  TOKEN_TEXTS,
} from "./grammar.js";
import { allows, insertionsAt } from "./insertions.js";
import type { Machine } from "./machine.js";
import type { ParseError } from "./parse-error.js";
import type { Probe } from "./probe.js";
import { matchEntry } from "./scanner/match.js";
import { ENTRIES_IN_MODE, MODE_NAMES } from "./scanner/modes.js";
import { createScanner } from "./scanner/scanner.js";
import { END, ERROR, UNMATCHED } from "./tokens.js";

/** A list of expected tokens can be too long to read. */
declare const MANY_TOKENS: boolean;
/** Some tokens have the same display name. */
declare const SHARED_NAMES: boolean;
/** In some mode, a carriage return starts no token. */
declare const STRAY_CR: boolean;
/** The entries of the lexer below this one are literals. */
declare const LITERAL_COUNT: number;
/** The tokens that `%insert` alone can give. Nobody can type them, so they are never expected. */
declare const ONLY_INSERTED: number[];

/** Exactly the tokens that the parser would go on to take. A `probe` is quicker if this is asked often. */
export function expectedFrom(
  machine: Machine,
  from: Cursor,
  /* if READS_SOURCE */ probe?: Probe,
): number[] {
  const takes = (cursor: Cursor, token: number): boolean =>
    READS_SOURCE && probe
      ? probe.shift(cursor, token) !== undefined
      : canShift(machine, cursor, token);
  if (INSERTS) {
    const ways = insertionsAt(machine, from, probe);
    const fitsAfterInsertion = (token: number): boolean =>
      ways.some(
        ({ insertion, cursor }) =>
          allows(insertion, token, machine.isNewLine) && takes(cursor, token),
      );
    return tokensThat(
      (token) =>
        !ONLY_INSERTED.includes(token) &&
        (takes(from, token) || fitsAfterInsertion(token)),
    );
  } else {
    return tokensThat((token) =>
      READS_SOURCE ? takes(from, token) : canShift(machine, from, token),
    );
  }
}

/** The tokens that `fits` lets through, with the end of the input last. */
export function tokensThat(fits: (token: number) => boolean): number[] {
  const tokens = [...TOKEN_NAMES.keys()].slice(ERROR + 1);
  return [...tokens, END].filter(fits);
}

export function namesOf(tokens: number[]): string[] {
  const names = tokens.map((token) => TOKEN_NAMES[token]!);
  return SHARED_NAMES ? [...new Set(names)] : names;
}

/** The error for a token that cannot stand here, or for a character that starts none. */
export function unexpected(
  machine: Machine,
  expected: number[],
  token: number,
  start: number,
  end: number,
  /* if MODES */ mode: number,
  /* if DESCRIBES */ from?: Cursor,
): ParseError {
  const near = around(machine, start);
  let text = near.text.slice(start - near.offset);
  if (CONTENDERS && token > END && end > start && (!MODES || mode >= 0)) {
    // Where neither `>>` nor `>` fits, the first was passed over, but is what the reader sees.
    const scanner = createScanner(text);
    const entry = matchEntry(scanner, 0, MODES ? mode : 0);
    const seen = entry < LITERAL_COUNT ? (ENTRY_TOKENS[entry] ?? END) : END;
    if (
      seen > END &&
      !expected.includes(seen) &&
      start + scanner.position >= end
    ) {
      token = seen;
      end = start + scanner.position;
    }
  }
  let found = TOKEN_NAMES[token];
  let what = found;
  let cause = "";
  if (token === UNMATCHED) {
    const code = text.codePointAt(0)!;
    text = String.fromCodePoint(code);
    end = start + text.length;
    found = /[\p{C}\p{Z}]/u.test(text)
      ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
      : `'${text}'`;
    what = `character ${found}`;
    if (STRAY_CR && text === "\r") {
      cause = "; the grammar does not allow CRLF line ends here";
    }
  }
  if (MODES && mode >= 0 && end > start) {
    text = text.slice(0, Math.min(end - start, 32));
    const hidden = hiddenByMode(expected, token, text, mode);
    expected = expected.filter((other) => !hidden.includes(other));
    if (hidden.length > 0) {
      cause = `; the lexer is in mode ${MODE_NAMES[mode]}, which has no ${namesOf(hidden).join(" or ")}`;
    }
  }
  const names = namesOf(expected);
  const words =
    DESCRIBES && from
      ? describeExpected(machine, cursorsAt(machine, from), expected)
      : names;
  const reason = `unexpected ${what}${listing(DESCRIBES ? words : names)}${cause}`;
  return parseError(machine, reason, start, end, found, names);
}

/** The parser as it is, and as each `%insert` would leave it. */
function cursorsAt(machine: Machine, from: Cursor): Cursor[] {
  const ways = INSERTS ? insertionsAt(machine, from) : [];
  return INSERTS ? [from, ...ways.map(({ cursor }) => cursor)] : [from];
}

/** The expected tokens that the text which was found would be, if the lexer were in another mode. */
function hiddenByMode(
  expected: number[],
  found: number,
  text: string,
  mode: number,
): number[] {
  const elsewhere = MODE_NAMES.map((_, other) => {
    const scanner = createScanner(text);
    const entry = matchEntry(scanner, 0, other);
    return scanner.position === text.length && ENTRY_TOKENS[entry];
  });
  const isMeant = (token: number): boolean =>
    elsewhere.includes(token) ||
    TOKEN_NAMES[token] === TOKEN_NAMES[found] ||
    (found === UNMATCHED && TOKEN_TEXTS[token]!.startsWith(text));
  return expected.filter(
    (token) =>
      token !== END && ENTRIES_IN_MODE[mode]![token]! < 0 && isMeant(token),
  );
}

/** `, expected a, b or c`, cut short if there are many. */
export function listing(expected: string[]): string {
  const names = MANY_TOKENS ? expected.slice(0, 20) : [...expected];
  if (MANY_TOKENS && expected[20]) names.push(`${expected.length - 20} more`);
  const last = names.pop();
  if (!last) return "";
  return `, expected ${names[0] ? `${names.join(", ")} or ` : ""}${last}`;
}
