import { decode } from "./decode.js";

declare const DENSE: boolean;
declare const ROW_SHIFT: number;
export declare const ROW_COUNT: number;
declare const MATRIX: Int32Array;
declare const COMB: Comb;
/** A power of two, and no less than the number of symbols. */
declare const RECENT_COUNT: number;

/** The table's entry for a symbol in a row. */
export function lookUp(row: number, symbol: number): number {
  if (DENSE) {
    return MATRIX[(row << ROW_SHIFT) + symbol]!;
  } else {
    const slot = ((row * 509 + symbol) & (RECENT_COUNT - 1)) * 2;
    return RECENT[slot] === ~row
      ? RECENT[slot + 1]!
      : search(row, symbol, slot);
  }
}

/**
 * Searching the comb takes several steps, and a parse uses few of its entries, so they are kept once
 * found. A slot holds the complement of a row, and a value. No two symbols of one row share a slot.
 */
const RECENT = /* @__PURE__ */ new Int32Array(RECENT_COUNT * 2);

function search(row: number, symbol: number, slot: number): number {
  const { heads, cells } = COMB;
  let value = heads[row * 3 + 2]!;
  for (let from = row; from >= 0; from = heads[from * 3 + 1]!) {
    const cell = (heads[from * 3]! + symbol) * 2;
    if (cells[cell] !== from) continue;
    value = cells[cell + 1]!;
    break;
  }
  RECENT[slot] = ~row;
  return (RECENT[slot + 1] = value);
}

/**
 * Builds the matrix. A row is written as its parent (or -1), its default, a count, and that many
 * symbols and values, each as a difference from the one before. It inherits its parent's entries.
 */
export function expandRows(text: string): Int32Array {
  const numbers = decode(text);
  const matrix = new Int32Array(ROW_COUNT << ROW_SHIFT);
  const places: number[] = [];
  const copy = (place: number, offset: number): void => {
    if (numbers[place]! >= 0) copy(places[numbers[place]!]!, offset);
    for (let count = numbers[place + 2]!, value = 0; count > 0; count--) {
      place += 2;
      offset += numbers[place + 1]!;
      matrix[offset] = value += numbers[place + 2]!;
    }
  };
  for (let place = 0; place < numbers.length;) {
    const offset = (places.push(place) - 1) << ROW_SHIFT;
    matrix.fill(numbers[place + 1]!, offset, offset + (1 << ROW_SHIFT));
    copy(place, offset);
    place += 3 + numbers[place + 2]! * 2;
  }
  return matrix;
}

/** Sparse rows laid over one another. */
interface Comb {
  /** For each row: its offset, the parent whose entries it inherits (or -1), and its default. */
  heads: Int32Array;
  /** For each place: the row that owns it, and the value. */
  cells: Int32Array;
}

/**
 * Builds the comb. After the number of places, a row is written as its head, a count, and that
 * many symbols and values, each as a difference from the one before.
 */
export function interleaveRows(text: string): Comb {
  const numbers = decode(text);
  const heads = new Int32Array(ROW_COUNT * 3);
  const cells = new Int32Array(numbers[0]! * 2).fill(-1);
  for (let row = 0, place = 1; row < ROW_COUNT; row++) {
    let cell = (heads[row * 3] = numbers[place++]!);
    heads[row * 3 + 1] = numbers[place++]!;
    heads[row * 3 + 2] = numbers[place++]!;
    for (let count = numbers[place++]!, value = 0; count > 0; count--) {
      cell += numbers[place++]!;
      cells[cell * 2] = row;
      cells[cell * 2 + 1] = value += numbers[place++]!;
    }
  }
  return { heads, cells };
}
