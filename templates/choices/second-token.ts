// A short cut for `parse`. Most choices are settled by the very next token, whatever is on the stack,
// and that token can often be told by its first character. Anything else is left to `choose`.

import { CHOICE_MOVES, ENTRY_TOKENS } from "../grammar.js";
import type { Machine } from "../machine.js";
import { KIND_BITS } from "../moves.js";
import { matchEntry } from "../scanner/match.js";
import { createScanner } from "../scanner/scanner.js";
import { END, UNMATCHED } from "../tokens.js";

/** By the place of a choice in `CHOICE_MOVES`: where its row starts in `SECOND_TOKENS`. */
declare const CHOICE_ROWS: Int32Array;
/** A row has for each token the number of the move that it calls for, from 1; or 0 if it leaves the choice open. */
declare const SECOND_TOKENS: Int32Array;
/** By ASCII character: the token that it is sure to start, `SPACE`, or -1. */
declare const FIRST_CHARACTERS: Int32Array;

/** The character is skipped, and starts no token. */
const SPACE = -2;

/** The move of a cell that the token after `position` calls for. If it leaves the choice open, this gives the cell back. */
export function moveBySecondToken(
  machine: Machine,
  cell: number,
  position: number,
): number {
  // The choices inside a split have been decided with it, and `choose` must take them in turn.
  if (machine.choices && machine.choices.decisions.length > 0) return cell;
  const { text } = machine;
  let token = SPACE;
  while (token === SPACE && position < text.length) {
    const code = text.charCodeAt(position++);
    token = code < 128 ? FIRST_CHARACTERS[code]! : UNMATCHED;
  }
  if (token < 0)
    token = tokenAt(machine, token === SPACE ? position : position - 1);
  if (token < 0) return cell;
  const at = cell >> KIND_BITS;
  const number = SECOND_TOKENS[CHOICE_ROWS[at]! + token]!;
  return number > 0 ? CHOICE_MOVES[at + number - 1]! : cell;
}

/** Runs the scanner, where the first character does not tell. */
function tokenAt(machine: Machine, position: number): number {
  const scanner = (machine.secondScanner ??= createScanner(machine.text));
  for (; position < machine.text.length; position = scanner.position) {
    const entry = matchEntry(scanner, position, 0);
    if (entry < 0) return UNMATCHED;
    if (ENTRY_TOKENS[entry]! >= 0) return ENTRY_TOKENS[entry]!;
  }
  return END;
}
