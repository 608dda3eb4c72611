import { displaceRows, shareRows, type Row } from "../tables/pack.js";
import { encodeNumbers, numbersExpression } from "./numbers.js";
import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/** Up to this many cells, a table is a plain matrix in memory: one load for a look-up. */
export const MOST_DENSE_CELLS = 1 << 19;
/** Up to this many, it is written cell by cell, which takes less than the code to expand it. */
const MOST_LITERAL_CELLS = 1 << 11;
/** A larger table keeps two to this power of its entries at hand. */
const RECENT_BITS = 14;

/**
 * Supplies `lookUp` of templates/table.ts with rows of `width` symbols. Symbols from
 * `firstOptional` up are only looked up in rows that have them.
 */
export function addTable(
  linker: Linker,
  rows: readonly Row[],
  width: number,
  firstOptional = width,
): void {
  const shift = 32 - Math.clz32(width - 1);
  const cells = rows.length * 2 ** shift;
  const isDense = cells <= MOST_DENSE_CELLS;
  linker.fill({
    DENSE: isDense,
    ROW_SHIFT: shift,
    ROW_COUNT: rows.length,
    RECENT_COUNT: 2 ** Math.max(shift, RECENT_BITS),
  });
  const initialiser = (): string => {
    if (cells <= MOST_LITERAL_CELLS) {
      return numbersExpression(linker, matrixOf(rows, shift));
    }
    const numbers = serialise(rows, width, firstOptional, isDense);
    const expand = linker.use(isDense ? "expandRows" : "interleaveRows");
    return `/* @__PURE__ */ ${expand}(${quote(encodeNumbers(numbers))})`;
  };
  linker.constant(isDense ? "MATRIX" : "COMB", initialiser);
}

function matrixOf(rows: readonly Row[], shift: number): Int32Array {
  const matrix = new Int32Array(rows.length << shift);
  for (const [index, { symbols, values, otherwise }] of rows.entries()) {
    matrix.fill(otherwise, index << shift);
    for (let entry = 0; entry < symbols.length; entry++) {
      matrix[(index << shift) + symbols[entry]!] = values[entry]!;
    }
  }
  return matrix;
}

/** In the form that templates/table.ts describes. */
function serialise(
  rows: readonly Row[],
  width: number,
  firstOptional: number,
  isDense: boolean,
): number[] {
  const shared = shareRows(rows, firstOptional);
  const offsets = isDense ? undefined : displaceRows(shared);
  const numbers = offsets
    ? [offsets.reduce((a, b) => Math.max(a, b)) + width]
    : [];
  for (const [index, row] of shared.entries()) {
    if (offsets) numbers.push(offsets[index]!);
    numbers.push(row.parent, row.otherwise, row.symbols.length);
    for (let entry = 0; entry < row.symbols.length; entry++) {
      numbers.push(
        row.symbols[entry]! - (entry > 0 ? row.symbols[entry - 1]! : 0),
        row.values[entry]! - (entry > 0 ? row.values[entry - 1]! : 0),
      );
    }
  }
  return numbers;
}
