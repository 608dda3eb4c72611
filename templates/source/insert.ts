// `%insert`: a token that is put in where the next one does not fit, as JavaScript's semicolon is.

import { allows, insertionsAt } from "../insertions.js";
import { END, NEEDS_TEXT } from "../tokens.js";
import { cursorOf, fits } from "./fits.js";
import { NO_ENTRY, restore, save, type TokenSource } from "./source.js";
import { passUnwritten } from "./text.js";

/** By token: 1 if something may be inserted before it in the middle of a line. */
declare const FOLLOWS_INSERTION: Int32Array;

/** If the parser had a say in what was found, something else may be found after an insertion. */
export function mayInsertBefore(source: TokenSource, found: number): boolean {
  return (
    found >= END &&
    (source.machine.isNewLine ||
      source.wasSteered ||
      FOLLOWS_INSERTION[found] === 1)
  );
}

/** The token to insert before the one that was found, or else that one. It must let the next one fit. */
export function insertionBefore(source: TokenSource, found: number): number {
  if ((found === END && source.isPrefix) || fits(source, found)) return found;
  const { machine, probe, parser } = source;
  const { isNewLine } = machine;
  const here = cursorOf(source);
  const place = save(source);
  for (const { insertion, cursor } of insertionsAt(machine, here, probe)) {
    passUnwritten(source, insertion.token);
    source.parser = cursor;
    const next = source.input.find(source);
    const helps =
      next >= END && allows(insertion, next, isNewLine) && fits(source, next);
    source.parser = parser;
    restore(source, place);
    if (next === NEEDS_TEXT) return next;
    if (!helps) continue;
    source.entry = NO_ENTRY;
    source.start = source.end = source.lastEnd;
    machine.isNewLine = false;
    return insertion.token;
  }
  return source.input.find(source);
}
