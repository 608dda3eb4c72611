// Reading ahead in a tolerant parse. An error that comes while several readings stand is repaired
// for all of them together, so the repair may be what decides. The lexemes that were read, with
// their edits, are then planned for the driver.

import {
  ERROR_RULES,
  FAULTS,
  LAYOUT,
  MODES,
  NO_TOKEN,
  UNCLOSED,
} from "../grammar.js";
import { mend, MOVES_PER_TOKEN, skipStray } from "../recovery/mend.js";
import { errorAt, type Recovery } from "../recovery/state.js";
import { findCatch } from "../recovery/unwind.js";
import { save, type TokenSource } from "../source/source.js";
import { peek, type Lexeme } from "../source/trial.js";
import { END, FAULT, UNMATCHED } from "../tokens.js";
import { takeOrFallBack } from "./read-ahead.js";
import type { Split } from "./state.js";

/** Reads until the split is decided. It returns false if the parse cannot go on. */
export function readAheadTolerantly(
  recovery: Recovery,
  trial: TokenSource,
  split: Split,
): boolean {
  const { source, place } = recovery;
  const read: Lexeme[] = [];
  const ahead = { ...recovery, source: trial };
  if (UNCLOSED) trial.isOpenEnded = source.isOpenEnded;
  while (!split.isDecided) {
    const next =
      ahead.planned.pop() ??
      peek(ahead.source, save(ahead.place), split.cursor);
    const { token, start, end } = next;
    if (LAYOUT) source.machine.isNewLine = next.isNewLine;
    if (
      next.edit === "delete" ||
      (token >= END && takeOrFallBack(split, token, start, end))
    ) {
      read.push(next);
      ahead.place = next.after;
      ahead.allowance += MOVES_PER_TOKEN;
    } else if (leavesToDriver(ahead, split, next)) {
      break;
    } else if (!MODES && token === UNMATCHED) {
      // The actions of the text skipped in front of it wait for the driver.
      const stray = { ...next, /* if SKIP_ACTIONS */ skipped: undefined };
      skipStray(ahead, split.cursor, stray);
      read.push({ ...next, edit: "delete" });
    } else if (!mend(ahead, split.cursor, next)) return false;
  }
  for (let next; (next = read.pop());) ahead.planned.push(next);
  Object.assign(recovery, ahead, { source, place });
  return true;
}

/**
 * A fault of the lexer, and a token that an `error` rule can deal with, end the split. One reading is
 * replayed, and meets that token as any parser would.
 */
function leavesToDriver(ahead: Recovery, split: Split, wrong: Lexeme): boolean {
  const stacks = split.cursor.rivals ?? [];
  let stack = FAULTS && wrong.token === FAULT ? stacks[0] : undefined;
  if (ERROR_RULES && !stack) {
    const column = wrong.token === UNMATCHED ? NO_TOKEN : wrong.token;
    stack = stacks.find((one) => findCatch(ahead.source.probe, one, column));
    if (stack) ahead.foreseen = errorAt(ahead, split.cursor, wrong);
  }
  if (stack) split.settleFor(stack);
  return stack !== undefined;
}
