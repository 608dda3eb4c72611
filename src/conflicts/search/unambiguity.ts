/**
 * Proves that a conflict is not an ambiguity: no input takes both parsers to the end. It visits
 * every pair that the parsers can reach. To make those finitely many, a stack that grows tall is
 * truncated, after which anything may lie under it. That only adds pairs, so a proof is sound,
 * though one may be missed.
 */
import { addNew } from "../../collections/maps.js";
import { END, isTerminal, type SymbolId } from "../../grammar/grammar.js";
import { MOST_LOOKAHEAD } from "../../tables/lookahead/proof.js";
import type { MovePair } from "../conflict.js";
import { keyOf, ParserPairs, type ParserPair } from "./parser-pairs.js";
import type { SearchSpace } from "./search-space.js";

const TALLEST_STACK = 12;
const STEPS_FOR_NUMBER = 10_000;

/** How many tokens always decide between the moves, or `Infinity` if few do not. Undefined if there is no proof. */
export function proveUnambiguous(
  space: SearchSpace,
  movePair: MovePair,
  token: SymbolId,
): number | undefined {
  const pairs = new ParserPairs(space);
  const start = pairs.open(movePair, [token]);
  if (!neverMeet(pairs, start)) return undefined;
  // The proof stands whether or not a number is found, so the number has steps of its own.
  space.budget.allow(STEPS_FOR_NUMBER);
  return tokensToDecide(pairs, start);
}

function neverMeet(pairs: ParserPairs, start: ParserPair): boolean {
  const seen = new Set<string>();
  for (let level: ParserPair[] | undefined = [start]; level;) {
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

/** Shifts one token at a time, and counts them until no pair is left. */
function tokensToDecide(pairs: ParserPairs, start: ParserPair): number {
  let level: ParserPair[] | undefined = [start];
  for (let count = 1; level && count <= MOST_LOOKAHEAD; count++) {
    level = advance(pairs, level, new Set(), (_, symbol) =>
      isTerminal(pairs.space.grammar, symbol),
    );
    if (level?.length === 0) return count;
  }
  return Infinity;
}

/**
 * The pairs that `level` leads to by any reductions and then one shift. Undefined if the parsers
 * may meet, or if the budget runs out.
 */
function advance(
  pairs: ParserPairs,
  level: readonly ParserPair[],
  seen: Set<string>,
  mayShift: (pair: ParserPair, symbol: SymbolId) => boolean,
): ParserPair[] | undefined {
  const { budget } = pairs.space;
  const shifted: ParserPair[] = [];
  const queue = [...level];
  for (const reached of queue) {
    budget.spend(1);
    if (budget.exhausted) return undefined;
    const pair = truncated(pairs, reached);
    if (!addNew(seen, keyOf(pair))) continue;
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

function truncated({ stacks }: ParserPairs, pair: ParserPair): ParserPair {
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
  { space }: ParserPairs,
  { stacks }: ParserPair,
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
