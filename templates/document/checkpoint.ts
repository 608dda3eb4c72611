// All the state of a parse between two segments. Two parses that reach the same checkpoint, with the
// same text ahead, do the same from there on. That is why a segment can be used again.

import { MOVES_AT_FIRST } from "../recovery/state.js";
import { remembersTheSame, type Place } from "../source/source.js";
import type { Segment } from "./segment.js";

export interface Checkpoint {
  offset: number;
  /** The states from the bottom up, ending with the current one. */
  stack: number[];
  /** Absent at the start of the text. */
  place: Place | undefined;
  /** The moves that repairs may still try. */
  allowance: number;
}

/** The checkpoint after the first `count` segments. */
export function checkpointAfter(
  segments: readonly Segment[],
  count: number,
  entryState: number,
): Checkpoint {
  let offset = 0;
  let allowance = MOVES_AT_FIRST;
  for (let index = 0; index < count; index++) {
    offset += segments[index]!.text.length;
    allowance = allowanceAfter(segments[index]!, allowance);
  }
  // The stack is rebuilt from the top down. `replaced` counts the states of a segment that later segments
  // have popped.
  const reversed: number[] = [];
  for (let index = count - 1, replaced = 0; index >= 0; index--) {
    const { needs, leaves } = segments[index]!;
    for (let at = leaves.length - replaced - 1; at >= 0; at--)
      reversed.push(leaves[at]!);
    replaced = Math.max(replaced - leaves.length, 0) + needs.length;
  }
  const stack = count > 0 ? reversed.reverse() : [entryState];
  return { offset, stack, place: segments[count - 1]?.after, allowance };
}

/** Moves a checkpoint over a segment. */
export function advance(checkpoint: Checkpoint, segment: Segment): void {
  const { stack } = checkpoint;
  stack.length -= segment.needs.length;
  for (const state of segment.leaves) stack.push(state);
  checkpoint.offset += segment.text.length;
  checkpoint.place = segment.after;
  checkpoint.allowance = allowanceAfter(segment, checkpoint.allowance);
}

function allowanceAfter(
  { errors, allowance }: Segment,
  before: number,
): number {
  return Math.min(errors ? allowance : before + allowance, MOVES_AT_FIRST);
}

export function isSameCheckpoint(a: Checkpoint, b: Checkpoint): boolean {
  return (
    a.allowance === b.allowance &&
    a.stack.length === b.stack.length &&
    remembersTheSame(a.place!, b.place!) &&
    endsWith(a.stack, b.stack)
  );
}

/**
 * Whether a segment that was parsed from `old` would be parsed alike from `now`. The stacks may differ
 * under the states that it looked at, as they do after a new opening bracket. A repair looks at it all.
 */
export function canReuse(
  segment: Segment,
  old: Checkpoint,
  now: Checkpoint,
): boolean {
  return (
    !segment.errors &&
    endsWith(now.stack, segment.needs) &&
    remembersTheSame(old.place!, now.place!)
  );
}

function endsWith(stack: number[], top: number[]): boolean {
  const below = stack.length - top.length;
  return top.every((state, index) => state === stack[below + index]);
}
