/** Leaving out the states that cannot be reached. */
import type { StateId } from "./table.js";

interface Pruned<State> {
  readonly states: readonly State[];
  /** By new number, the old one. */
  readonly origins: Int32Array;
  /** By old number, the new one. */
  readonly numbers: Int32Array;
}

/** One step of a breadth-first search. */
export function enqueueUnseen(
  targets: Int32Array,
  seen: Uint8Array,
  queue: StateId[],
): void {
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at]!;
    if (seen[target]) continue;
    seen[target] = 1;
    queue.push(target);
  }
}

/** Numbers the states that are left, in their order, and their transitions to match. */
export function closeGaps<State extends { readonly targets: Int32Array }>(
  sparse: readonly (State | undefined)[],
): Pruned<State> {
  const numbers = new Int32Array(sparse.length);
  const origins = new Int32Array(sparse.length);
  const states: State[] = [];
  for (let origin = 0; origin < sparse.length; origin++) {
    if (!sparse[origin]) continue;
    numbers[origin] = states.length;
    origins[states.length] = origin;
    states.push(sparse[origin]!);
  }
  if (states.length === sparse.length) return { states, origins, numbers };
  const renumber = (state: State): State =>
    state.targets.length === 0
      ? state
      : { ...state, targets: state.targets.map((target) => numbers[target]!) };
  return {
    states: states.map(renumber),
    origins: origins.subarray(0, states.length),
    numbers,
  };
}
