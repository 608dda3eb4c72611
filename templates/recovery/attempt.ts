// The steps from which repairs are made. Each one scans on from where the last one left the source,
// so that the text after an edit is read in the mode that the edit leads to.

import type { Cursor } from "../cursor.js";
import { INDENTS, INSERTS, LAYOUT, MODES, TOKEN_TEXTS } from "../grammar.js";
import { isLayout, NEWLINE } from "../source/indent.js";
import { NO_ENTRY, save, type TokenSource } from "../source/source.js";
import {
  deleted,
  inserted,
  peek,
  type Lexeme,
  type Visited,
} from "../source/trial.js";
import { END, UNMATCHED } from "../tokens.js";

/** The parser and the source after some tokens have been kept, inserted and deleted. */
export interface Attempt {
  cursor: Cursor;
  place: Visited;
  /** The last step, and the attempt that it was made from. */
  lexeme?: Lexeme;
  before?: Attempt;
  /** How many tokens have been kept since the last edit. It is infinite once the input has ended well. */
  kept: number;
  /** How much text the edits lose or invent, which decides between equal repairs. */
  damage: number;
}

/** A repair works if this many tokens then follow, or the input ends well. */
export const TOKENS_TO_FOLLOW = 3;

/** More damage for a deletion further on: the token at the error is likelier to be the stray one. */
const LATE_DELETION = 1000;

/** A line that stops short is more likely unfinished than meant to run on into the next. */
const LINE_END_DAMAGE = 8;

/** The next token. Without modes, stray characters are errors of their own, and are passed over. */
export function nextLexeme(source: TokenSource, from: Attempt): Lexeme {
  let lexeme = peek(source, from.place, from.cursor);
  if (!MODES) {
    while (lexeme.token === UNMATCHED) {
      lexeme = peek(source, lexeme.after, from.cursor);
    }
  }
  return lexeme;
}

export function keepNext(
  source: TokenSource,
  before: Attempt,
): Attempt | undefined {
  const lexeme = nextLexeme(source, before);
  if (lexeme.token < END) return undefined;
  const cursor = source.probe.take(before.cursor, lexeme.token);
  const kept = lexeme.token === END ? Infinity : before.kept + 1;
  // Text between two edits may be misread, as when they make a string of it.
  const damage = before.damage + (lexeme.end - lexeme.start) / 4;
  return (
    cursor && { cursor, place: lexeme.after, lexeme, before, kept, damage }
  );
}

export function deleteNext(
  source: TokenSource,
  before: Attempt,
): Attempt | undefined {
  let next = nextLexeme(source, before);
  if (INSERTS && next.token > END && next.entry === NO_ENTRY) {
    // What `%insert` has put in cannot be deleted, so the token behind it is.
    source.isBlind = true;
    next = peek(source, save(before.place), before.cursor);
    source.isBlind = false;
  }
  if (next.token === END || next.token < UNMATCHED) return undefined;
  const lexeme = deleted(next);
  const size =
    INDENTS && next.token === NEWLINE ? LINE_END_DAMAGE : next.end - next.start;
  const damage = before.damage + size + (before.kept > 0 ? LATE_DELETION : 0.5);
  const { cursor } = before;
  return { cursor, place: lexeme.after, lexeme, before, kept: 0, damage };
}

export function insert(
  source: TokenSource,
  before: Attempt,
  token: number,
): Attempt | undefined {
  const text = TOKEN_TEXTS[token]!;
  if (!text && (!INDENTS || !isLayout(token))) return undefined;
  if (LAYOUT) source.machine.isNewLine = false;
  const cursor = source.probe.shift(before.cursor, token);
  if (!cursor) return undefined;
  const lexeme = inserted(source, before.place, token);
  const damage = before.damage + text.length + (/[\w"']/.test(text) ? 1 : 0);
  return { cursor, place: lexeme.after, lexeme, before, kept: 0, damage };
}

/** The lexemes of an attempt up to its last edit, with the stray characters among them, last first. */
export function stepsOf(last: Attempt): Lexeme[] {
  const steps: Lexeme[] = [];
  for (let at = last; at.before; at = at.before) {
    const lexeme = at.lexeme!;
    if (!lexeme.edit && steps.length === 0) continue;
    steps.push(lexeme);
    if (!MODES && lexeme.edit !== "insert") {
      const strays: Lexeme[] = [];
      let next = at.before.place.next;
      for (; next?.token === UNMATCHED; next = next.after.next)
        strays.push(next);
      while (strays.length > 0) steps.push(strays.pop()!);
    }
  }
  return steps;
}
