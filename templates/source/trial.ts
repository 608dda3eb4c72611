// Looking ahead in the input, and trying edits of it. A trial has no effects: the actions of the
// tokens that it finds, and of the text that it skips, run only if those tokens are then taken.

import type { Cursor } from "../cursor.js";
import {
  INDENTS,
  LAYOUT,
  MAKES_TOKENS,
  MODES,
  SKIP_ACTIONS,
  STATEFUL,
  STEERED,
  TOKEN_TEXTS,
  TREE,
} from "../grammar.js";
import { matchEntry } from "../scanner/match.js";
import { END, UNMATCHED } from "../tokens.js";
import { INDENT, isLayout, NEWLINE, openLine, silenced } from "./indent.js";
import { findToken, passToken, valueOfToken } from "./next.js";
import {
  isSamePlace,
  NO_ENTRY,
  restore,
  save,
  type LexerState,
  type Match,
  type Place,
  type TokenSource,
} from "./source.js";
import { actOnSkipped, passUnwritten } from "./text.js";
import { tokenValue } from "./values.js";

/** A token that has been found, and whose action has not run. */
export interface Lexeme extends Match {
  token: number;
  /** The place after it. */
  after: Visited;
  /** The lexer's state when it found the token. */
  /* if STATEFUL */ before: LexerState;
  /** The skipped text in front of it whose actions have yet to run. */
  /* if SKIP_ACTIONS */ skipped: Match[] | undefined;
  /** A line break stands in front of it. */
  /* if LAYOUT */ isNewLine: boolean;
  /** Another parser might have been given another token here. */
  /* if STEERED */ wasSteered: boolean;
  /** What a repair does with it. */
  edit: "insert" | "delete" | undefined;
}

/** A saved place, which remembers the token that a trial found there. */
export interface Visited extends Place {
  next?: Lexeme;
}

/** A run of characters that start no token is one lexeme, up to this length. */
const LONGEST_RUN = 32;

/** The token that follows a place, for a parser that is at `parser`. */
export function peek(
  source: TokenSource,
  place: Visited,
  parser: Cursor,
): Lexeme {
  const known = place.next;
  if (known && (!STEERED || !known.wasSteered)) {
    if (LAYOUT) source.machine.isNewLine = known.isNewLine;
    return known;
  }
  if (SKIP_ACTIONS) source.skipped = [];
  const lexeme = findLexeme(source, place, parser);
  if (SKIP_ACTIONS) source.skipped = undefined;
  // Scanning counts against the budget of a search, as moves do.
  source.probe.steps += (lexeme.end - place.position) >> 4;
  if (STEERED && known && isSamePlace(known.after, lexeme.after)) {
    lexeme.after = known.after;
  }
  return (place.next = lexeme);
}

/** As `peek`, but it is no trial, so the actions of skipped text run. */
export function findLexeme(
  source: TokenSource,
  place: Place,
  parser: Cursor,
): Lexeme {
  restore(source, place);
  source.parser = parser;
  const token = findToken(source);
  const before = source.state;
  if (token > END) passToken(source, token);
  else if (token === UNMATCHED) passUnmatched(source);
  source.parser = source.machine;
  return lexemeOf(source, token, /* if STATEFUL */ before);
}

function lexemeOf(
  source: TokenSource,
  token: number,
  /* if STATEFUL */ before: LexerState,
): Lexeme {
  const { entry, start, end } = source;
  return {
    token,
    entry,
    start,
    end,
    after: save(source),
    /* if STATEFUL */ before,
    /* if SKIP_ACTIONS */ skipped: source.skipped,
    /* if LAYOUT */ isNewLine: source.machine.isNewLine,
    /* if STEERED */ wasSteered: source.wasSteered,
    edit: undefined,
  };
}

function passUnmatched(source: TokenSource): void {
  const { scanner, start } = source;
  const last = Math.min(start + LONGEST_RUN, scanner.text.length);
  let end = start;
  do end += scanner.text.codePointAt(end)! > 0xffff ? 2 : 1;
  while (end < last && matchEntry(scanner, end, MODES ? source.mode : 0) < 0);
  source.position = source.end = end;
}

/** A token that a repair puts in at a place. It changes the lexer's state as it would if its text stood there. */
export function inserted(
  source: TokenSource,
  place: Visited,
  token: number,
): Lexeme {
  restore(source, place);
  source.entry = NO_ENTRY;
  source.start = source.end = place.position;
  if (STATEFUL) passUnwritten(source, token);
  if (INDENTS && !isLayout(token) && !source.isLineOpen) openLine(source);
  const lexeme = lexemeOf(source, token, /* if STATEFUL */ place.state);
  // Sharing the place shares what has been scanned after it.
  if (!STATEFUL || isSamePlace(source, place)) lexeme.after = place;
  lexeme.edit = "insert";
  return lexeme;
}

/** The same lexeme, left out. It changes neither the mode nor the open brackets. */
export function deleted(lexeme: Lexeme): Lexeme {
  let { after } = lexeme;
  if (STATEFUL && lexeme.before !== after.state) {
    after = { ...save(after), state: lexeme.before };
  }
  if (INDENTS) {
    // Leaving out a line's end joins the next line to it. The last line has none to join.
    if (lexeme.token === NEWLINE && after.lineStart >= 0)
      after = { ...save(after), isLineOpen: true, lineStart: -1 };
    if (lexeme.token === INDENT)
      after = { ...save(after), levels: silenced(after.levels) };
  } else if (LAYOUT && lexeme.isNewLine) {
    after = { ...save(after), lineStart: lexeme.start };
  }
  return { ...lexeme, after, edit: "delete" };
}

/** Moves the source past a lexeme for good, and runs the actions of the text skipped before it. */
export function moveOver(source: TokenSource, lexeme: Lexeme): void {
  restore(source, lexeme.after);
  source.entry = lexeme.entry;
  source.start = lexeme.start;
  source.end = lexeme.end;
  if (LAYOUT) source.machine.isNewLine = lexeme.isNewLine;
  if (SKIP_ACTIONS && lexeme.skipped) {
    for (const match of lexeme.skipped) actOnSkipped(source, match);
  }
}

/** The value of the lexeme that the source has just moved over. This runs its action. */
export function valueOf(source: TokenSource, lexeme: Lexeme): unknown {
  const { token, start, end } = lexeme;
  if (token === END) return undefined;
  if (lexeme.edit !== "insert") return valueOfToken(source, token);
  const text = TOKEN_TEXTS[token]!;
  const value = tokenValue(source.machine, token, text, start, end);
  return TREE ? { ...(value as object), inserted: true } : value;
}

/** Whether the input could end after a place, if there is nothing but skipped text after it. */
export function canEnd(
  source: TokenSource,
  place: Place,
  parser: Cursor,
): boolean {
  let cursor: Cursor | undefined = parser;
  let next = peek(source, save(place), cursor);
  if (MAKES_TOKENS) {
    while (next.token > END && next.entry === NO_ENTRY) {
      cursor = source.probe.shift(cursor, next.token);
      if (!cursor) return false;
      next = peek(source, next.after, cursor);
    }
  }
  return next.token === END && source.probe.shift(cursor, END) !== undefined;
}
