/** Leaving out the states that cannot be reached. */

interface Pruned<State> {
  readonly states: readonly State[];
  /** By new number, the old one. */
  readonly origins: Int32Array;
  /** By old number, the new one. */
  readonly numbers: Int32Array;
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
