import type { SymbolId } from "../grammar/grammar.js";
import { add, emptySet, type TokenSet } from "../grammar/token-set.js";
import { Interner } from "./interner.js";

/** A token set by its number in a `SetPool`. Equal sets have equal numbers. */
export type SetId = number;

export const EMPTY: SetId = 0;

/**
 * Keeps each distinct token set once. An automaton has hundreds of thousands of lookaheads but few
 * different ones, so comparing two becomes comparing numbers, and most unions are remembered.
 */
export class SetPool {
  private readonly sets: TokenSet[] = [];
  private readonly interner = new Interner();
  private readonly scratch: TokenSet;
  /** Recent unions as triples of two operands and the result; a newer one takes an older one's slot. */
  private readonly unions: Int32Array;
  private readonly slotShift: number;

  /** `load` is roughly how many sets will be combined. */
  constructor(terminalCount: number, load: number) {
    this.scratch = emptySet(terminalCount);
    this.slotShift = Math.max(16, Math.clz32(load * 4 + 64));
    this.unions = new Int32Array(3 << (32 - this.slotShift));
    this.internScratch();
  }

  get(id: SetId): TokenSet {
    return this.sets[id]!;
  }

  /** The set of the first `count` of `tokens`. */
  of(tokens: ArrayLike<SymbolId>, count: number): SetId {
    if (count === 0) return EMPTY;
    this.scratch.fill(0);
    for (let at = 0; at < count; at++) add(this.scratch, tokens[at]!);
    return this.internScratch();
  }

  union(a: SetId, b: SetId): SetId {
    if (a === b || b === EMPTY) return a;
    if (a === EMPTY) return b;
    const { unions } = this;
    const hash = Math.imul(Math.imul(a, 0x85ebca6b) + b, 0x9e3779b1);
    const slot = (hash >>> this.slotShift) * 3;
    if (unions[slot] !== a || unions[slot + 1] !== b) {
      unions[slot] = a;
      unions[slot + 1] = b;
      unions[slot + 2] = this.computeUnion(a, b);
    }
    return unions[slot + 2]!;
  }

  intersection(a: SetId, b: SetId): SetId {
    if (a === EMPTY || b === EMPTY) return EMPTY;
    if (a === b) return a;
    const { scratch } = this;
    const left = this.get(a);
    const right = this.get(b);
    for (let word = 0; word < scratch.length; word++) {
      scratch[word] = left[word]! & right[word]!;
    }
    return this.internScratch();
  }

  private computeUnion(a: SetId, b: SetId): SetId {
    const { scratch } = this;
    const left = this.get(a);
    const right = this.get(b);
    let added = 0;
    for (let word = 0; word < scratch.length; word++) {
      added |= right[word]! & ~left[word]!;
      scratch[word] = left[word]! | right[word]!;
    }
    return added === 0 ? a : this.internScratch();
  }

  private internScratch(): SetId {
    const id = this.interner.intern(this.scratch, this.scratch.length);
    if (id === this.sets.length) this.sets.push(this.interner.get(id));
    return id;
  }
}
