import type { SymbolId } from "../grammar/grammar.js";
import { add, emptySet, type TokenSet } from "../grammar/token-set.js";
import { Interner } from "./interner.js";

/** A token set by its number in a `SetPool`. Equal sets have equal numbers. */
export type SetId = number;

export const EMPTY: SetId = 0;

const UNION = 0;
const INTERSECTION = 1;
const DIFFERENCE = 2;
type Operation = typeof UNION | typeof INTERSECTION | typeof DIFFERENCE;

/**
 * Keeps each distinct token set once. An automaton has hundreds of thousands of lookaheads but few
 * different ones, so comparing two becomes comparing numbers, and most results are remembered.
 */
export class SetPool {
  private readonly sets: TokenSet[] = [];
  private readonly interner = new Interner();
  private readonly scratch: TokenSet;
  /** Recent results as triples: one operand, the other with the operation, and the result. */
  private readonly recent: Int32Array;
  private readonly slotShift: number;

  /** `load` is roughly how many sets will be combined. */
  constructor(terminalCount: number, load: number) {
    this.scratch = emptySet(terminalCount);
    this.slotShift = Math.max(16, Math.clz32(load * 4 + 64));
    this.recent = new Int32Array(3 << (32 - this.slotShift));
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
    return a === EMPTY ? b : this.recall(UNION, a, b);
  }

  intersection(a: SetId, b: SetId): SetId {
    if (a === EMPTY || b === EMPTY) return EMPTY;
    return a === b ? a : this.recall(INTERSECTION, a, b);
  }

  difference(a: SetId, b: SetId): SetId {
    if (a === EMPTY || a === b) return EMPTY;
    return b === EMPTY ? a : this.recall(DIFFERENCE, a, b);
  }

  private recall(operation: Operation, a: SetId, b: SetId): SetId {
    const { recent } = this;
    const tagged = (b << 2) | operation;
    const hash = Math.imul(Math.imul(a, 0x85ebca6b) ^ tagged, 0x9e3779b1);
    const slot = (hash >>> this.slotShift) * 3;
    if (recent[slot] !== a || recent[slot + 1] !== tagged) {
      recent[slot] = a;
      recent[slot + 1] = tagged;
      recent[slot + 2] = this.compute(operation, a, b);
    }
    return recent[slot + 2]!;
  }

  private compute(operation: Operation, a: SetId, b: SetId): SetId {
    const { scratch } = this;
    const left = this.get(a);
    const right = this.get(b);
    let changed = 0;
    for (let word = 0; word < scratch.length; word++) {
      const bits = left[word]!;
      const both = bits & right[word]!;
      const either = bits | right[word]!;
      const without = bits ^ both;
      const result =
        operation === UNION
          ? either
          : operation === DIFFERENCE
            ? without
            : both;
      changed |= result ^ bits;
      scratch[word] = result;
    }
    return changed === 0 ? a : this.internScratch();
  }

  private internScratch(): SetId {
    const id = this.interner.intern(this.scratch, this.scratch.length);
    if (id === this.sets.length) this.sets.push(this.interner.get(id));
    return id;
  }
}
