import { CONTENDERS, DOCUMENTS, STREAMS } from "../grammar.js";
import { NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import { MEMOISES, type Scanner } from "./scanner.js";

/** The cells in a state's row. The last is for the end of the text. */
declare const SCANNER_WIDTH: number;
/** The column of each UTF-16 unit. */
declare const UNIT_COLUMNS: Uint16Array;
/**
 * A row for each state, which is known by the row's offset; 0 is the dead state. The first cell is
 * -1, or `entry * 16 + late` where `entry` has matched up to `late` characters ago.
 */
declare const SCANNER_CELLS: Int32Array;

/** The entry with the longest match from the state `first`. Most tokens end where it dies, and need no more than this. */
export function runAutomaton(
  scanner: Scanner,
  start: number,
  first: number,
): number {
  const text = scanner.text;
  if (MEMOISES && start < scanner.horizon)
    return runWithBackUp(scanner, start, first);
  for (
    let state = first, position = start;
    position < text.length;
    position++
  ) {
    const next =
      SCANNER_CELLS[state + UNIT_COLUMNS[text.charCodeAt(position)]!]!;
    if (next === 0) {
      const accept = SCANNER_CELLS[state]!;
      // Contenders often fail within one character, where there is no earlier match to go back to.
      if (accept < 0 && (!CONTENDERS || position > start + 1)) break;
      if (DOCUMENTS && position >= scanner.reach) scanner.reach = position + 1;
      if (CONTENDERS && accept < 0) {
        scanner.position = start;
        return UNMATCHED;
      }
      scanner.position = position - (accept & 15);
      return accept >> 4;
    }
    state = next;
  }
  return runWithBackUp(scanner, start, first);
}

/**
 * Notes each match on the way. A search that goes far past its last match leaves its state at
 * every 64th place, and a later one stops where it meets those, so time is linear (Reps 1998).
 */
function runWithBackUp(scanner: Scanner, start: number, state: number): number {
  const text = scanner.text;
  let trail: number[] | undefined;
  let entry = UNMATCHED;
  let position = (scanner.position = start);
  while (state !== 0 && position <= text.length) {
    if (
      STREAMS &&
      position === text.length &&
      !scanner.final &&
      canGoOn(state)
    ) {
      scanner.waiting = state;
      return NEEDS_TEXT;
    }
    const column =
      position < text.length
        ? UNIT_COLUMNS[text.charCodeAt(position)]!
        : SCANNER_WIDTH - 1;
    state = SCANNER_CELLS[state + column]!;
    position++;
    const accept = SCANNER_CELLS[state]!;
    if (accept >= 0) {
      entry = accept >> 4;
      scanner.position = position - (accept & 15);
      if (MEMOISES) trail = undefined;
    } else if (MEMOISES && position % 64 === 0) {
      const place = (position / 64) * SCANNER_CELLS.length + state;
      if (scanner.failures?.has(place)) {
        if (DOCUMENTS) scanner.reach = Math.max(scanner.reach, scanner.horizon);
        break;
      }
      (trail ??= []).push(place);
    }
  }
  if (DOCUMENTS && position > scanner.reach) scanner.reach = position;
  if (MEMOISES && trail && trail.length > 1) {
    scanner.failures ??= new Set();
    for (const place of trail) scanner.failures.add(place);
    scanner.horizon = Math.max(scanner.horizon, position);
  }
  return entry;
}

/** The state after a chunk, or 0 once no further text can change the match. */
export function resumeAutomaton(state: number, chunk: string): number {
  for (let index = 0; state !== 0 && index < chunk.length; index++) {
    state = SCANNER_CELLS[state + UNIT_COLUMNS[chunk.charCodeAt(index)]!]!;
  }
  return canGoOn(state) ? state : 0;
}

function canGoOn(state: number): boolean {
  for (let column = 1; column < SCANNER_WIDTH; column++) {
    if (SCANNER_CELLS[state + column] !== 0) return true;
  }
  return false;
}

/** Builds the columns from runs of units, each written as its length and its column. */
export function expandColumns(numbers: Int32Array): Uint16Array {
  const columns = new Uint16Array(0x10000);
  for (let place = 0, unit = 0; place < numbers.length; place += 2) {
    columns.fill(numbers[place + 1]!, unit, (unit += numbers[place]!));
  }
  return columns;
}

/**
 * Builds the rows. After their number, each is written as an earlier state to copy, its first cell,
 * a count, and that many columns and targets: from the last column, and from the state itself.
 */
export function expandStates(numbers: Int32Array): Int32Array {
  const cells = new Int32Array(numbers[0]! * SCANNER_WIDTH);
  for (let row = 0, place = 1; row < cells.length; row += SCANNER_WIDTH) {
    const model = numbers[place++]! * SCANNER_WIDTH;
    cells.copyWithin(row, model, model + SCANNER_WIDTH);
    cells[row] = numbers[place++]!;
    for (let count = numbers[place++]!, cell = row; count > 0; count--) {
      cell += numbers[place++]!;
      cells[cell] = row + numbers[place++]! * SCANNER_WIDTH;
    }
  }
  return cells;
}
