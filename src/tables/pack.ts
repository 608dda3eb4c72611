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

/** A symbol that is not among a row's own is looked up in its parent, and so on. */
export interface SharedRow extends Row {
  /** An earlier row, or -1. */
  readonly parent: number;
}

/** Rows shorter than this are not worth a second look-up. */
const SHORTEST_SHARED = 8;
const LONGEST_CHAIN = 3;
const HASH_SEEDS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];

/** Symbols from `firstOptional` up are only ever looked up in rows that have them, as gotos are. */
export function shareRows(
  rows: readonly Row[],
  firstOptional: number,
): SharedRow[] {
  const chains: number[] = [];
  // For each row that may be a parent: every entry that it holds or inherits.
  const wholes = new Map<number, Row>();
  const shared: SharedRow[] = [];
  // Rows with the same least hash of an entry probably have most entries in common.
  const buckets = new Map<number, number[]>();
  for (const [index, row] of rows.entries()) {
    const keys = row.symbols.length < SHORTEST_SHARED ? [] : leastHashes(row);
    let best: SharedRow = { ...row, parent: -1 };
    for (const parent of new Set(keys.flatMap((k) => buckets.get(k) ?? []))) {
      if (best.symbols.length < 3) break;
      const most = Math.min(best.symbols.length, row.symbols.length * 0.7);
      const own = differences(row, wholes.get(parent)!, firstOptional, most);
      if (own) best = { ...own, parent };
    }
    shared.push(best);
    chains.push(best.parent < 0 ? 0 : chains[best.parent]! + 1);
    if (best.symbols.length < SHORTEST_SHARED) continue;
    if (chains[index]! >= LONGEST_CHAIN) continue;
    wholes.set(
      index,
      best.parent < 0 ? row : overlay(best, wholes.get(best.parent)!),
    );
    for (const key of keys) {
      const [first = index, , latest = first] = buckets.get(key) ?? [];
      buckets.set(key, [first, latest, index]);
    }
  }
  return shared;
}

/** The entries of `row`, and for every other symbol what `under` gives. */
export function overlay(row: Row, under: Row): Row {
  const symbols: number[] = [];
  const values: number[] = [];
  for (
    let own = 0, other = 0;
    own < row.symbols.length || other < under.symbols.length;
  ) {
    const mine = symbolAt(row, own);
    const theirs = symbolAt(under, other);
    symbols.push(Math.min(mine, theirs));
    values.push(mine <= theirs ? row.values[own++]! : under.values[other]!);
    if (theirs <= mine) other++;
  }
  return { symbols, values, otherwise: under.otherwise };
}

/** Past its end, a row has a symbol above every other. */
function symbolAt({ symbols }: Row, index: number): number {
  return index < symbols.length ? symbols[index]! : 0x3fffffff;
}

function leastHashes({ symbols, values }: Row): number[] {
  return HASH_SEEDS.map((seed) => leastHash(symbols, values, seed));
}

function leastHash(
  symbols: ArrayLike<number>,
  values: ArrayLike<number>,
  seed: number,
): number {
  let least = 0x3fffffff;
  for (let index = 0; index < symbols.length; index++) {
    const entry = Math.imul(values[index]!, 0x10001) + symbols[index]! + 1;
    const hash = Math.imul(entry, seed) >>> 2;
    if (hash < least) least = hash;
  }
  return least;
}

/** What `row` must hold itself, given `parent`, if that is fewer than `most` entries. */
function differences(
  row: Row,
  parent: Row,
  firstOptional: number,
  most: number,
): Row | undefined {
  const symbols: number[] = [];
  const values: number[] = [];
  const ownCount = row.symbols.length;
  const parentCount = parent.symbols.length;
  let own = 0;
  let other = 0;
  while (own < ownCount || other < parentCount) {
    const mine = symbolAt(row, own);
    const theirs = symbolAt(parent, other);
    const value = mine <= theirs ? row.values[own++]! : row.otherwise;
    if (theirs <= mine && parent.values[other++] === value) continue;
    if (theirs < mine && theirs >= firstOptional) continue;
    values.push(value);
    if (symbols.push(Math.min(mine, theirs)) >= most) return undefined;
  }
  return { symbols, values, otherwise: row.otherwise };
}

/** Beyond this many tries a row goes to the end, which keeps the packing linear. */
const MOST_TRIES = 400;

/** For each row, an offset at which its entries fall on no other row's. */
export function displaceRows(rows: readonly Row[]): Int32Array {
  const offsets = new Int32Array(rows.length);
  const order = rows
    .map((_, index) => index)
    .sort((a, b) => rows[b]!.symbols.length - rows[a]!.symbols.length);
  const taken = new Set<number>();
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
    for (let entry = 0; entry < symbols.length; entry++) {
      taken.add(offset + symbols[entry]!);
    }
    end = Math.max(end, offset + symbols[symbols.length - 1]! + 1);
    offsets[index] = offset;
  }
  return offsets;
}

function collides(
  taken: ReadonlySet<number>,
  symbols: ArrayLike<number>,
  offset: number,
): boolean {
  for (let entry = 0; entry < symbols.length; entry++) {
    if (taken.has(offset + symbols[entry]!)) return true;
  }
  return false;
}
