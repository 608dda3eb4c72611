/**
 * Proves that the two readings of a conflict always part: that no input takes both parsers to the
 * end. It visits every pair that the parsers can reach. To make those finitely many, a stack that
 * grows tall is cut short, after which it may stand on anything. That only adds pairs, so a proof
 * is sound, though one may be missed.
 */
import { END, isTerminal, type SymbolId } from "../../grammar/grammar.js";
import { keyOf, Pairs, type Fork, type Pair } from "./pairs.js";
import type { Space } from "./space.js";

const TALLEST_STACK = 12;
/** The most tokens of lookahead that are worth a number. */
const MOST_LOOKAHEAD = 6;
const STEPS_FOR_NUMBER = 10_000;

export interface Parting {
  /** How many tokens are always enough to choose, if few are. */
  readonly lookahead?: number;
}

export function proveParting(
  space: Space,
  fork: Fork,
  token: SymbolId,
): Parting | undefined {
  const pairs = new Pairs(space);
  const start = pairs.open(fork, [token]);
  if (!neverMeet(pairs, start)) return undefined;
  // The proof stands whether or not a number is found, so the number has steps of its own.
  space.budget.allow(STEPS_FOR_NUMBER);
  return { lookahead: tokensToPart(pairs, start) };
}

function neverMeet(pairs: Pairs, start: Pair): boolean {
  const seen = new Set<string>();
  for (let level: Pair[] | undefined = [start]; level;) {
    if (level.length === 0) return true;
    level = advance(
      pairs,
      level,
      seen,
      (pair, symbol) => !isCommonSubtree(pairs, pair, symbol),
    );
  }
  return false;
}

function tokensToPart(pairs: Pairs, start: Pair): number | undefined {
  let level: Pair[] | undefined = [start];
  for (let count = 1; level && count <= MOST_LOOKAHEAD; count++) {
    level = advance(pairs, level, new Set(), (_, symbol) =>
      isTerminal(pairs.space.grammar, symbol),
    );
    if (level?.length === 0) return count;
  }
  return undefined;
}

/**
 * The pairs that `level` leads to by any reductions and then one shift. Undefined if the parsers
 * may meet, or if the budget runs out.
 */
function advance(
  pairs: Pairs,
  level: readonly Pair[],
  seen: Set<string>,
  mayShift: (pair: Pair, symbol: SymbolId) => boolean,
): Pair[] | undefined {
  const { budget } = pairs.space;
  const shifted: Pair[] = [];
  const queue = [...level];
  for (const reached of queue) {
    budget.spend(1);
    if (budget.exhausted) return undefined;
    const pair = cutShort(pairs, reached);
    if (seen.size === seen.add(keyOf(pair)).size) continue;
    queue.push(...pairs.reductions(pair));
    for (const symbol of pairs.shiftable(pair)) {
      budget.spend(0.5);
      const next = mayShift(pair, symbol) && pairs.shift(pair, symbol);
      if (!next) continue;
      if (symbol === END || next.stacks[0] === next.stacks[1]) return undefined;
      shifted.push(next);
    }
  }
  return shifted;
}

function cutShort({ stacks }: Pairs, pair: Pair): Pair {
  const left = stacks.truncate(pair.stacks[0], TALLEST_STACK);
  const right = stacks.truncate(pair.stacks[1], TALLEST_STACK);
  if (left === pair.stacks[0] && right === pair.stacks[1]) return pair;
  return { ...pair, stacks: [left, right], linked: false };
}

/**
 * Whether `symbol` starts a new rule in the same state on both sides, with no conflict ahead. The
 * parsers would then move alike until that rule ends, just as if they had shifted its left side,
 * which is tried anyway. Leaving these out keeps nested brackets from piling up.
 */
function isCommonSubtree(
  { space }: Pairs,
  { stacks }: Pair,
  symbol: SymbolId,
): boolean {
  const { to } = space.sets.transition(stacks[0].top, symbol)!;
  return (
    to.states.length === 1 &&
    to === space.sets.transition(stacks[1].top, symbol)!.to &&
    symbol !== END &&
    !space.estimate(to).continues &&
    !space.sets.reachesConflict(to.states[0]!)
  );
}
