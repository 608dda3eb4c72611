// A short cut for `parse`. In most choices only one move can go on to shift the very next token, and
// that token can often be told by its first character. Anything else is left to `choose`.

import {
  CHOICE_MOVES,
  ENTRY_TOKENS,
  LENGTHS,
  MODES,
  RESULTS,
  UNCLOSED,
} from "../grammar.js";
import type { Machine } from "../machine.js";
import {
  CHOICE,
  FIRST_REDUCTION,
  KIND_BITS,
  KIND_MASK,
  SHIFT,
} from "../moves.js";
import { matchEntry } from "../scanner/match.js";
import { createScanner } from "../scanner/scanner.js";
import { lookUp } from "../table.js";
import { END, UNMATCHED } from "../tokens.js";

/** By the place of a choice in `CHOICE_MOVES`: where its row starts in `SECOND_TOKENS`. */
declare const CHOICE_ROWS: Int32Array;
/**
 * A row has for each token the number, from 1, of the only move that can go on to shift it, or else 0.
 * The number is negative if that move does so only on some stacks.
 */
declare const SECOND_TOKENS: Int32Array;
/** By mode and ASCII character: the token that the character is sure to start, `SPACE`, or `UNMATCHED`. */
declare const FIRST_CHARACTERS: Int32Array;

/** The character is skipped, and starts no token. */
const SPACE = -2;

/** The token after `position`, or `UNMATCHED` if it takes the token source to find it. */
export function secondToken(
  machine: Machine,
  position: number,
  /* if MODES */ mode: number,
): number {
  const { text } = machine;
  let token = SPACE;
  while (token === SPACE && position < text.length) {
    const code = text.charCodeAt(position++);
    token =
      code < 128
        ? FIRST_CHARACTERS[MODES ? mode * 128 + code : code]!
        : UNMATCHED;
  }
  if (token >= 0) return token;
  const scanner = (machine.secondScanner ??= createScanner(text));
  if (token !== SPACE) position--;
  for (; position < text.length; position = scanner.position) {
    const entry = matchEntry(scanner, position, MODES ? mode : 0);
    if (entry < 0) return UNMATCHED;
    if (ENTRY_TOKENS[entry]! >= 0) return ENTRY_TOKENS[entry]!;
    // Skipped text may change the mode.
    if (MODES) return UNMATCHED;
  }
  return UNCLOSED ? UNMATCHED : END;
}

/** The move of a cell that two tokens call for. If they leave the choice open, this gives the cell back. */
export function moveByTokens(
  machine: Machine,
  state: number,
  depth: number,
  cell: number,
  first: number,
  second: number,
): number {
  // The choices inside a split have been decided with it, and `choose` must take them in turn.
  if (second < 0 || machine.choices?.decisions.length) return cell;
  const at = cell >> KIND_BITS;
  const number = SECOND_TOKENS[CHOICE_ROWS[at]! + second]!;
  if (number > 0) return CHOICE_MOVES[at + number - 1]!;
  if (number === 0) return cell;
  const move = CHOICE_MOVES[at - number - 1]!;
  return shiftsBoth(machine, state, depth, move, first, second) ? move : cell;
}

const MOST_CHECKED_MOVES = 32;
/** The states that `shiftsBoth` has pushed on top of the machine's own. */
const PUSHED = /* @__PURE__ */ new Int32Array(MOST_CHECKED_MOVES);

/** Whether a move, and a few more with no choice among them, shift both tokens. Unlike a cursor, this makes no objects. */
function shiftsBoth(
  { states }: Machine,
  state: number,
  depth: number,
  move: number,
  first: number,
  second: number,
): boolean {
  let height = 0;
  let hasShifted = false;
  for (let count = 0; count < MOST_CHECKED_MOVES; count++) {
    const target = move >> KIND_BITS;
    if ((move & KIND_MASK) === CHOICE) return false;
    PUSHED[height++] = state;
    if ((move & KIND_MASK) === SHIFT) {
      if (hasShifted) return true;
      hasShifted = true;
      state = target;
    } else {
      if (target > FIRST_REDUCTION) return false;
      height -= LENGTHS[FIRST_REDUCTION - target]!;
      if (height < 0) {
        depth += height;
        height = 0;
      }
      const under = height > 0 ? PUSHED[height - 1]! : states[depth]!;
      state = lookUp(under, RESULTS[FIRST_REDUCTION - target]!);
    }
    const token = hasShifted ? second : first;
    move = state < 0 ? state << KIND_BITS : lookUp(state, token);
  }
  return false;
}
