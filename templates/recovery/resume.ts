// What recovery does when no cheap repair is found: close what is open, and skip what does not fit.

import type { Cursor } from "../cursor.js";
import { CHOICES, NO_TOKEN } from "../grammar.js";
import { settle } from "../probe.js";
import type { TokenSource } from "../source/source.js";
import { END, ERROR } from "../tokens.js";
import {
  deleteNext,
  insert,
  keepNext,
  nextLexeme,
  TOKENS_TO_FOLLOW,
  type Attempt,
} from "./attempt.js";

/** How many constructs may be closed to find a place at which the input fits again. */
const MOST_CLOSED = 6;
/** How many stacks one search for a closing may go on from. */
const MOST_STACKS = 10000;

/** Edits after which the parser can go on: the fewest deletions, and then the fewest closings. */
export function findResumption(
  source: TokenSource,
  from: Attempt,
): Attempt | undefined {
  const attempts = [from];
  let closed: Attempt | undefined = from;
  while (closed && attempts.length <= MOST_CLOSED) {
    closed = close(source, closed);
    if (closed) attempts.push(closed);
  }
  // Each closing may leave the lexer in another mode, so each reads the input by itself. The one
  // that is furthest behind goes next.
  let atEnd: Attempt | undefined;
  while (attempts.length > 0) {
    const behind = attempts.reduce((a, b) =>
      b.place.position < a.place.position ? b : a,
    );
    const next = deleteNext(source, behind);
    if (next && canGoOnFrom(source, behind)) return behind;
    if (!next) atEnd ??= behind;
    attempts.splice(attempts.indexOf(behind), 1, ...(next ? [next] : []));
  }
  // A fault of the lexer at the end is reported first, and what is open is closed after that.
  if (nextLexeme(source, atEnd!).token !== END) return atEnd;
  while (atEnd && !source.probe.shift(atEnd.cursor, END)) {
    atEnd = close(source, atEnd);
  }
  return atEnd;
}

function canGoOnFrom(source: TokenSource, from: Attempt): boolean {
  let attempt: Attempt | undefined = from;
  while (attempt && attempt.kept < TOKENS_TO_FOLLOW) {
    if (nextLexeme(source, attempt).token === END) break;
    attempt = keepNext(source, attempt);
  }
  return attempt !== undefined;
}

/** Inserts a token, and makes the moves that follow it whatever comes next. After a choice, each stack goes on alone. */
function insertAndSettle(
  source: TokenSource,
  from: Attempt,
  token: number,
): Attempt[] {
  const attempt = insert(source, from, token);
  if (!attempt) return [];
  const { cursor } = attempt;
  const stacks = CHOICES ? (cursor.rivals ?? [cursor]) : [cursor];
  return stacks.map((one) => ({
    ...attempt,
    cursor: settle(source.probe, one),
  }));
}

/** Inserts a few tokens that leave the stack lower than it is, or let the input end. */
function close(source: TokenSource, from: Attempt): Attempt | undefined {
  // Nested constructs are often all closed by the same token.
  const { token = END, edit } = from.lexeme ?? {};
  const [again] = edit === "insert" ? insertAndSettle(source, from, token) : [];
  if (again && again.cursor.depth < from.cursor.depth) return again;
  let closing: Attempt | undefined;
  for (let width = 2; !closing && width <= 32; width *= 2) {
    closing = searchClosing(source, from, width);
  }
  return closing;
}

/** Breadth first. Stacks whose top `width` states are the same count as one, and are tried once. */
function searchClosing(
  source: TokenSource,
  from: Attempt,
  width: number,
): Attempt | undefined {
  const seen = new Set<string>();
  for (let level = [from]; level.length > 0;) {
    const deeper: Attempt[] = [];
    let best: Attempt | undefined;
    for (const before of level) {
      const closings: Attempt[] = [];
      for (let token = ERROR + 1; token < NO_TOKEN; token++) {
        closings.push(...insertAndSettle(source, before, token));
      }
      for (const closing of closings) {
        const { cursor } = closing;
        if (source.probe.shift(cursor, END)) return closing;
        if (cursor.depth < (best ?? from).cursor.depth) best = closing;
        let key = "";
        let at: Cursor | undefined = cursor;
        for (; at && at.depth > cursor.depth - width; at = at.below) {
          if (at.depth >= from.cursor.depth) key += ` ${at.state}`;
        }
        if (seen.has(key) || seen.size >= MOST_STACKS) continue;
        seen.add(key);
        deeper.push(closing);
      }
    }
    if (best) return best;
    level = deeper;
  }
  return undefined;
}
