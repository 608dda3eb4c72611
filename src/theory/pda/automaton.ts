export const ACCEPTANCES = ["final-state", "empty-stack"] as const;
export type Acceptance = (typeof ACCEPTANCES)[number];

/** A pushdown automaton. Its states and symbols are those that it mentions. */
export interface Automaton {
  readonly start: string;
  /** What the stack holds at first, top first. */
  readonly stack: readonly string[];
  readonly acceptance: Acceptance;
  /** They count only under acceptance by final state. */
  readonly finals: readonly string[];
  readonly moves: readonly Move[];
}

export interface Move {
  readonly from: string;
  /** Absent in an ε-move. */
  readonly read?: string;
  /** Top first. A move that pops nothing applies to any stack, the empty one too. */
  readonly pop: readonly string[];
  readonly to: string;
  /** Top first. */
  readonly push: readonly string[];
}

/** The start state first. */
export function statesOf({ start, finals, moves }: Automaton): Set<string> {
  return new Set([
    start,
    ...moves.flatMap(({ from, to }) => [from, to]),
    ...finals,
  ]);
}

export function inputSymbolsOf({ moves }: Automaton): Set<string> {
  return new Set(moves.flatMap(({ read }) => read ?? []));
}

export function stackSymbolsOf({ stack, moves }: Automaton): Set<string> {
  return new Set([
    ...stack,
    ...moves.flatMap(({ pop, push }) => [...pop, ...push]),
  ]);
}

export function startsWith(
  stack: readonly string[],
  top: readonly string[],
): boolean {
  return top.every((symbol, depth) => symbol === stack[depth]);
}
