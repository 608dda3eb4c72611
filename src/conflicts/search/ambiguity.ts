/**
 * Looks for an ambiguity at a conflict. Two parsers make its two moves and then read the same input.
 * If their stacks become equal again, any way of finishing the parse gives a sentence with two
 * trees.
 *
 * This is a best-first search after Isradisaikul and Myers (2015). As in theirs, both parsers shift
 * whole nonterminals, and the input before the conflict is chosen only as reductions need it. Unlike
 * theirs, it moves over sets of states and not over items, so it never has to guess which rule or
 * which context it is in.
 */
import { addNew } from "../../collections/maps.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import { END, type SymbolId } from "../../grammar/grammar.js";
import type { MovePair } from "../conflict.js";
import type { Derivation } from "../derivation.js";
import { choseDifferently, withoutMarkers } from "../markers.js";
import { complete } from "./completion.js";
import {
  keyOf,
  ParserPairs,
  topsOf,
  pathOf,
  type ParserPair,
} from "./parser-pairs.js";
import type { SearchSpace } from "./search-space.js";
import { rankShifts } from "./shift-ranking.js";

/** What makes a pair less promising. Any values are correct; they only steer the search. */
interface Costs {
  readonly token: number;
  readonly move: number;
  /** For each symbol on a stack, since it has yet to be reduced. */
  readonly height: number;
  /**
   * For each doubling of the number of pairs with the same top states. Without it, the search spends
   * all its steps on the endless ways of nesting one expression in another.
   */
  readonly repetition: number;
}

/** Whether to find any ambiguity in few steps, or one with a short sentence. */
export type Goal = keyof typeof GOALS;

const GOALS = {
  soonest: { token: 2, move: 0.5, height: 1.5, repetition: 6 },
  shortest: { token: 24, move: 0.5, height: 1.5, repetition: 1 },
} satisfies Record<string, Costs>;

/**
 * An entry of the queue. Without `rank` it stands for the pair's reductions, and with it for one of
 * the pair's ranked shifts. Each entry queues the next shift, so unpromising shifts are never made.
 */
interface Task {
  readonly pair: ParserPair;
  readonly penalty: number;
  readonly rank?: number;
}

/** A pair of parsers with equal stacks, for at least one of `tokens`. Its `first` says for which. */
export function findAmbiguity(
  space: SearchSpace,
  movePair: MovePair,
  tokens: readonly SymbolId[],
  goal: Goal = "soonest",
): ParserPair | undefined {
  const costs = GOALS[goal];
  const pairs = new ParserPairs(space);
  const [choice] = movePair.choices;
  const queue = new PriorityQueue<Task>();
  const seen = new Set<string>();
  const repetitions = new Map<string, number>();
  const visit = (pair: ParserPair | undefined, penalty: number): void => {
    space.budget.spend(1);
    if (!pair) return;

    if (haveMet(pair) && !haveTwoTrees(space, movePair, pair)) return;
    const isApart =
      choice.kind === "predict" &&
      choice.isLeftRecursive &&
      haveReducedDifferently(space, pair);
    if (!addNew(seen, keyOf(pair) + (isApart ? "!" : ""))) return;
    const tops = topsOf(pair);
    const times = (repetitions.get(tops) ?? 0) + 1;
    repetitions.set(tops, times);
    penalty += costs.repetition * Math.log2(times);
    queue.push({ pair, penalty }, priorityOf(space, costs, pair) + penalty);
  };

  visit(pairs.open(movePair, tokens), 0);
  for (let task; !space.budget.exhausted && (task = queue.pop());) {
    const { pair, penalty, rank = -1 } = task;
    if (haveMet(pair)) return pair;
    const shifts = rankShifts(pairs, pair);
    const [shift, following] = [shifts[rank], shifts[rank + 1]];
    if (shift) {
      visit(
        pairs.shift(pair, shift.symbol),
        penalty + costs.move + shift.penalty,
      );
    } else {
      for (const next of pairs.reductions(pair))
        visit(next, penalty + costs.move);
    }
    if (!following) continue;
    const priority =
      priorityOf(space, costs, pair) + penalty + following.penalty;
    queue.push({ pair, penalty, rank: rank + 1 }, priority);
  }
  return undefined;
}

/**
 * Looks for an ambiguity in one given sentence, which was made for just one move of the conflict.
 * With the stack and the input fixed there is little to search, so this finds ambiguities that lie
 * too deep for `findAmbiguity`, which has every input to choose from.
 */
export function findAmbiguityIn(
  space: SearchSpace,
  movePair: MovePair,
  { tokens, position, stack, nodes }: Derivation,
): ParserPair | undefined {
  const pairs = new ParserPairs(space);
  // A parse that ends with the i-th `$accept` rule starts in state i.
  const start = space.sets.of([nodes.at(-1)!.rule!]);
  const input = [...tokens.slice(position), END];
  let level = [
    pairs.open(movePair, [input[0]!], pairs.stacks.on(start, stack)),
  ];
  for (const token of input) {
    const next = space.lookaheads.of([token]);
    const queue = level.map((pair) => ({ ...pair, next }));
    const seen = new Set<string>();
    level = [];
    for (const pair of queue) {
      space.budget.spend(1);
      if (space.budget.exhausted) return undefined;
      if (!addNew(seen, keyOf(pair))) continue;
      // Side 1 need not start on its reductions until side 0 is ready to shift.
      const isReady = space.sets.transition(pair.stacks[0].top, token);
      queue.push(...pairs.reductions(pair, isReady ? 1 : 0));
      const shifted = pairs.shift(pair, token);
      if (!shifted) continue;
      if (!haveMet(shifted)) level.push(shifted);
      else if (haveTwoTrees(space, movePair, shifted))
        return firstMeeting(shifted);
    }
  }
  return undefined;
}

/** The pair at which the stacks first became equal, since that gives the shortest example. */
function firstMeeting(pair: ParserPair): ParserPair {
  return pair.parent && haveMet(pair.parent) ? pair.parent : pair;
}

/** Parsers that meet again have built two trees, unless they began with LL(1) predictions. */
function haveTwoTrees(
  { grammar }: SearchSpace,
  movePair: MovePair,
  pair: ParserPair,
): boolean {
  const [choice] = movePair.choices;
  return (
    choice.kind !== "predict" ||
    choseDifferently(grammar, choice.lhs, pathOf(pair).moves)
  );
}

function haveMet({ first, stacks }: ParserPair): boolean {
  return first !== undefined && stacks[0] === stacks[1];
}

/**
 * Whether the parsers made different reductions before their last shift, markers aside. Under left
 * recursion, two parsers can reach the same stacks by building one tree or by building two. This
 * keeps the second kind of pair from being skipped as already seen.
 */
function haveReducedDifferently(
  { grammar, budget }: SearchSpace,
  pair: ParserPair,
): boolean {
  const [mine, yours] = pathOf(pair).moves.map((all) => {
    budget.spend(all.length / 16);
    const moves = withoutMarkers(grammar, all);
    const done = moves.slice(
      0,
      moves.findLastIndex((move) => move.kind === "shift") + 1,
    );
    return done.map((move) => (move.kind === "shift" ? "" : move.id)).join();
  });
  return mine !== yours;
}

/** An estimate of the length of the whole sentence, plus a cost for what is still on the stacks. */
function priorityOf(
  space: SearchSpace,
  costs: Costs,
  { stacks, length, first }: ParserPair,
): number {
  const [left, right] = stacks;
  const { before } = space.estimate(left.base);
  if (left === right && first) {
    const rest =
      costs === GOALS.shortest
        ? complete(space, left.base, left.symbols)?.length
        : undefined;
    return costs.token * (length + (rest ?? space.tokensAround(left)));
  }
  const after = Math.max(
    space.estimate(left.top).after,
    space.estimate(right.top).after,
  );
  return (
    costs.token * (length + before + after) +
    costs.height * (left.symbols.length + right.symbols.length)
  );
}
