import type { SymbolId } from "./grammar.js";

/** A set of terminals, one bit each. Sets that are combined have the same length. */
export type TokenSet = Uint32Array;

export function emptySet(terminalCount: number): TokenSet {
  return new Uint32Array((terminalCount + 31) >>> 5);
}

/**
 * By token, the set of just that token. Separate sets would take quadratic memory. So there are 32 arrays
 * of twice a set's length, each with one bit set in its middle word, and every set is a subarray of one of
 * them.
 */
export function singletons(terminalCount: number): TokenSet[] {
  const { length } = emptySet(terminalCount);
  const strips = Array.from({ length: 32 }, (_, bit) =>
    new Uint32Array(2 * length).fill(1 << bit, length, length + 1),
  );
  return Array.from({ length: terminalCount }, (_, token) => {
    const start = length - (token >>> 5);
    return strips[token & 31]!.subarray(start, start + length);
  });
}

export function has(set: TokenSet, token: SymbolId): boolean {
  return (set[token >>> 5]! & (1 << token)) !== 0;
}

export function add(set: TokenSet, token: SymbolId): void {
  set[token >>> 5]! |= 1 << token;
}

export function remove(set: TokenSet, token: SymbolId): void {
  set[token >>> 5]! &= ~(1 << token);
}

/** Adds `source` to `target`, and says whether that changed it. */
export function addAll(target: TokenSet, source: TokenSet): boolean {
  let added = 0;
  for (let word = 0; word < target.length; word++) {
    added |= source[word]! & ~target[word]!;
    target[word]! |= source[word]!;
  }
  return added !== 0;
}

export function sizeOf(set: TokenSet): number {
  let size = 0;
  for (let word = 0; word < set.length; word++) {
    let bits = set[word]!;
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    size += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return size;
}

/** The members in ascending order. */
export function membersOf(set: TokenSet): SymbolId[] {
  const members: SymbolId[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]! | 0; bits !== 0; bits &= bits - 1) {
      members.push(word * 32 + 31 - Math.clz32(bits & -bits));
    }
  }
  return members;
}
