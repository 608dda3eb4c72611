// The nodes that a segment's moves make, unpacked when one of them is first asked for.

import { LENGTHS } from "../grammar.js";
import { FIRST_REDUCTION } from "../moves.js";
import { LONG_SHIFT } from "./log.js";
import type { Segment } from "./segment.js";

/** Trees in postfix order: a node's last child stands just before it, and `sizes` leads to the others. */
export class Forest {
  /** A reduction's target, or for a token twice its number, plus one if a repair inserted it. */
  readonly kinds: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many nodes each tree has. */
  readonly sizes: Int32Array;
  count = 0;
  /** The nodes that have no parent yet. */
  readonly roots: number[] = [];

  constructor(capacity: number) {
    const all = new Int32Array(capacity * 4);
    const part = (index: number): Int32Array =>
      all.subarray(index * capacity, (index + 1) * capacity);
    this.kinds = part(0);
    this.starts = part(1);
    this.ends = part(2);
    this.sizes = part(3);
  }

  add(kind: number, start: number, end: number, size: number): void {
    const index = this.count++;
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.sizes[index] = size;
    this.roots.push(index);
  }

  /** A node starts at its first child that is not empty. An empty one stands where the last node ends. */
  reduce(reduction: number): void {
    const { roots, starts, ends, sizes } = this;
    const end = this.count > 0 ? ends[this.count - 1]! : 0;
    let start = end;
    let size = 1;
    for (let left = LENGTHS[FIRST_REDUCTION - reduction]!; left > 0; left--) {
      const child = roots.pop()!;
      if (starts[child] !== ends[child]) start = starts[child]!;
      size += sizes[child]!;
    }
    this.add(reduction, start, end, size);
  }
}

export interface Unpacked {
  forest: Forest;
  /**
   * What is left for the whole document to put together, in order: the trees that are complete, by
   * their indexes, and the reductions that take a symbol from an earlier segment.
   */
  loose: number[];
}

const UNPACKED = /* @__PURE__ */ new WeakMap<Segment, Unpacked>();

export function unpack(segment: Segment): Unpacked {
  const known = UNPACKED.get(segment);
  if (known) return known;
  const { moves } = segment;
  const forest = new Forest(moves.length);
  const loose: number[] = [];
  const letGo = (): void => {
    for (const root of forest.roots) loose.push(root);
    forest.roots.length = 0;
  };
  for (let at = 0, end = 0; at < moves.length; at++) {
    const word = moves[at]!;
    if (word === LONG_SHIFT) {
      const start = end + moves[at + 2]!;
      end = start + moves[at + 3]!;
      forest.add(moves[at + 1]! * 2 + moves[at + 4]!, start, end, 1);
      at += 4;
    } else if (word >= 0) {
      const start = end + ((word >> 8) & 255);
      end = start + (word & 255);
      forest.add((word >> 16) * 2, start, end, 1);
    } else if (LENGTHS[FIRST_REDUCTION - word]! <= forest.roots.length) {
      forest.reduce(word);
    } else {
      letGo();
      loose.push(word);
    }
  }
  letGo();
  const unpacked = { forest, loose };
  UNPACKED.set(segment, unpacked);
  return unpacked;
}
