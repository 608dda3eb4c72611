/**
 * Row displacement (Tarjan and Yao, 1979), after each row has been cut down to its differences
 * from a similar earlier row. Large grammars repeat one long row of keywords hundreds of times
 * with small changes, so the differences are a small part of the table.
 */

/** One row of a table. */
export interface Row {
  /** Ascending. */
  readonly symbols: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  /** The value for every other symbol. */
  readonly otherwise: number;
}

export interface PackedRow extends Row {
  readonly symbols: Int32Array;
  readonly values: Int32Array;
}

/** A symbol that is not among a row's own is looked up in its parent, and so on. */
interface SharedRow extends PackedRow {
  /** An earlier row, or -1. */
  readonly parent: number;
}

/** Rows shorter than this are not worth a second look-up. */
const SHORTEST_SHARED = 8;
const LONGEST_CHAIN = 3;

/** Symbols from `firstOptional` up are only ever looked up in rows that have them, as gotos are. */
export function shareRows(
  rows: readonly Row[],
  firstOptional: number,
): SharedRow[] {
  const longest = rows.reduce(
    (most, row) => Math.max(most, row.symbols.length),
    0,
  );
  const scratch = {
    symbols: new Int32Array(longest),
    values: new Int32Array(longest),
    otherwise: 0,
  };
  // Rows with the same least hash of an entry probably have most entries in common.
  const buckets = new Map<number, Parent[]>();
  return rows.map((given, index) => {
    const row = packed(given);
    const keys = row.symbols.length < SHORTEST_SHARED ? [] : leastHashes(row);
    let own = row;
    let parent: Parent | undefined;
    for (const candidate of new Set(
      keys.flatMap((k) => buckets.get(k) ?? []),
    )) {
      const most = Math.min(own.symbols.length, (row.symbols.length * 0.7) | 0);
      const count = differences(
        row,
        candidate.whole,
        firstOptional,
        most,
        scratch,
      );
      if (count < most)
        [own, parent] = [firstEntries(scratch, count), candidate];
      if (own.symbols.length < SHORTEST_SHARED) break;
    }
    const chain = parent ? parent.chain + 1 : 0;
    if (own.symbols.length >= SHORTEST_SHARED && chain < LONGEST_CHAIN) {
      const added = {
        index,
        chain,
        whole: parent ? overlay(own, parent.whole) : row,
      };
      for (const key of keys) {
        const [first = added, , latest = first] = buckets.get(key) ?? [];
        buckets.set(key, [first, latest, added]);
      }
    }
    const { symbols, values } = own;
    return {
      symbols,
      values,
      otherwise: row.otherwise,
      parent: parent?.index ?? -1,
    };
  });
}

interface Parent {
  readonly index: number;
  /** How many parents it has above it. */
  readonly chain: number;
  /** Every entry that it holds or inherits. */
  readonly whole: PackedRow;
}

function packed({ symbols, values, otherwise }: Row): PackedRow {
  const typed = (numbers: ArrayLike<number>): Int32Array =>
    numbers instanceof Int32Array ? numbers : Int32Array.from(numbers);
  return { symbols: typed(symbols), values: typed(values), otherwise };
}

function firstEntries(
  { symbols, values, otherwise }: PackedRow,
  count: number,
): PackedRow {
  return {
    symbols: symbols.slice(0, count),
    values: values.slice(0, count),
    otherwise,
  };
}

/** The entries of `row`, and for every other symbol what `under` gives. */
export function overlay(row: PackedRow, under: PackedRow): PackedRow {
  const symbols = new Int32Array(row.symbols.length + under.symbols.length);
  const values = new Int32Array(symbols.length);
  let count = 0;
  for (
    let own = 0, other = 0;
    own < row.symbols.length || other < under.symbols.length;
    count++
  ) {
    const mine = symbolAt(row.symbols, own);
    const theirs = symbolAt(under.symbols, other);
    symbols[count] = Math.min(mine, theirs);
    values[count] = mine <= theirs ? row.values[own++]! : under.values[other]!;
    if (theirs <= mine) other++;
  }
  return {
    symbols: symbols.subarray(0, count),
    values: values.subarray(0, count),
    otherwise: under.otherwise,
  };
}

/** Past its end, a row has a symbol above every other. */
function symbolAt(symbols: Int32Array, index: number): number {
  return index < symbols.length ? symbols[index]! : 0x3fffffff;
}

/** Two hashes of each entry, and the least of each. */
function leastHashes({ symbols, values }: PackedRow): number[] {
  let first = 0x3fffffff;
  let second = 0x3fffffff;
  for (let index = 0; index < symbols.length; index++) {
    const entry = Math.imul(values[index]!, 0x10001) + symbols[index]! + 1;
    first = Math.min(first, Math.imul(entry, 0x9e3779b1) >>> 2);
    second = Math.min(second, Math.imul(entry, 0x85ebca6b) >>> 2);
  }
  return [first, second];
}

/** Writes what `row` must hold itself, given `parent`, and gives the count. It stops at `most`. */
function differences(
  { symbols, values, otherwise }: PackedRow,
  parent: PackedRow,
  firstOptional: number,
  most: number,
  into: PackedRow,
): number {
  let count = 0;
  let own = 0;
  let other = 0;
  while (
    count < most &&
    (own < symbols.length || other < parent.symbols.length)
  ) {
    const mine = symbolAt(symbols, own);
    const theirs = symbolAt(parent.symbols, other);
    const value = mine <= theirs ? values[own++]! : otherwise;
    if (theirs <= mine && parent.values[other++] === value) continue;
    if (theirs < mine && theirs >= firstOptional) continue;
    into.symbols[count] = Math.min(mine, theirs);
    into.values[count++] = value;
  }
  return count;
}

/** Beyond this many tries a row goes to the end, which keeps the packing linear. */
const MOST_TRIES = 400;

/** For each row, an offset at which its entries fall on no other row's. */
export function displaceRows(rows: readonly PackedRow[]): Int32Array {
  const offsets = new Int32Array(rows.length);
  const order = rows
    .map((_, index) => index)
    .sort((a, b) => rows[b]!.symbols.length - rows[a]!.symbols.length);
  let taken = new Uint8Array(1024);
  let end = 0;
  let from = 0;
  let size = Infinity;
  for (const index of order) {
    const { symbols } = rows[index]!;
    if (symbols.length === 0) break;
    // Much shorter rows get another chance at the gaps that longer ones passed over.
    if (symbols.length * 2 <= size) [from, size] = [0, symbols.length];
    let offset = Math.max(from - symbols[0]!, 0);
    const last = offset + MOST_TRIES;
    while (offset < last && collides(taken, symbols, offset)) offset++;
    from = offset + symbols[0]!;
    if (offset === last) offset = Math.max(end - symbols[0]!, 0);
    from = Math.min(from, end);
    end = Math.max(end, offset + symbols.at(-1)! + 1);
    if (end > taken.length) {
      const larger = new Uint8Array(end * 2);
      larger.set(taken);
      taken = larger;
    }
    for (let entry = 0; entry < symbols.length; entry++) {
      taken[offset + symbols[entry]!] = 1;
    }
    offsets[index] = offset;
  }
  return offsets;
}

function collides(
  taken: Uint8Array,
  symbols: Int32Array,
  offset: number,
): boolean {
  for (let entry = 0; entry < symbols.length; entry++) {
    const place = offset + symbols[entry]!;
    if (place < taken.length && taken[place] === 1) return true;
  }
  return false;
}
