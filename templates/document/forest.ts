// The trees that a segment's moves make. They are unpacked when one of their nodes is first asked for.

import { LENGTHS } from "../grammar.js";
import { FIRST_REDUCTION } from "../moves.js";
import { LONG_SHIFT } from "./log.js";
import type { Balance, Segment } from "./segment.js";
import { shapeOf, SYMBOL_TYPES } from "./shapes.js";

/**
 * Trees in postfix order. A tree's last child stands just before it, and `unders` leads to the others.
 * A negative index is a symbol that was on the stack when the segment began: -1 is the top one.
 */
export interface Forest {
  count: number;
  /** A reduction's target, or for a token twice its number, plus one if a repair inserted it. */
  kinds: Int32Array;
  /** It is negative for a tree that starts in an earlier segment. */
  starts: Int32Array;
  ends: Int32Array;
  /** The tree that lies under it on the stack. */
  unders: Int32Array;
  /** The trees that the segment leaves on the stack, from the bottom up. */
  roots: number[];
}

/** A tree starts at its first child that is not empty. An empty one stands where the last token ends. */
export function unpack({ moves }: Segment): Forest {
  const { length } = moves;
  const all = new Int32Array(length * 4);
  const kinds = all.subarray(0, length);
  const starts = all.subarray(length, length * 2);
  const ends = all.subarray(length * 2, length * 3);
  const unders = all.subarray(length * 3);
  let count = 0;
  for (let at = 0, end = 0; at < length; at++) {
    let kind = moves[at]!;
    let start = end;
    let under = count - 1;
    if (kind < 0) {
      for (let left = LENGTHS[FIRST_REDUCTION - kind]!; left > 0; left--) {
        if (under < 0) start = under--;
        else {
          if (starts[under] !== ends[under]) start = starts[under]!;
          under = unders[under]!;
        }
      }
    } else if (kind === LONG_SHIFT) {
      kind = moves[at + 1]! * 2 + moves[at + 4]!;
      start += moves[at + 2]!;
      end = start + moves[at + 3]!;
      at += 4;
    } else {
      start += (kind >> 8) & 255;
      end = start + (kind & 255);
      kind = (kind >> 16) * 2;
    }
    kinds[count] = kind;
    starts[count] = start;
    ends[count] = end;
    unders[count++] = under;
  }
  const roots: number[] = [];
  for (let at = count - 1; at >= 0; at = unders[at]!) roots.push(at);
  return { count, kinds, starts, ends, unders, roots: roots.reverse() };
}

export function balanceOf({ moves }: Segment): Balance {
  let height = 0;
  let floor = 0;
  let list = -1;
  for (let at = 0; at < moves.length; at++, height++) {
    const move = moves[at]!;
    if (move === LONG_SHIFT) at += 4;
    if (move >= 0) continue;
    height -= LENGTHS[FIRST_REDUCTION - move]!;
    if (height > floor) continue;
    const { symbol, parts } = shapeOf(move);
    const appends = !SYMBOL_TYPES[symbol] && parts[0]?.symbol === symbol;
    list = appends && (height < floor || list === symbol) ? symbol : -1;
    floor = height;
  }
  return { takes: -floor | 0, leaves: height - floor, list };
}
