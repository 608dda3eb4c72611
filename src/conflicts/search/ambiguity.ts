/**
 * Looks for an ambiguity at a conflict: input after which the two parsers have the same stack
 * again, so that every way of going on gives a sentence with two trees.
 *
 * As in Isradisaikul and Myers' search, both sides shift whole nonterminals and the input before
 * the conflict is chosen only as reductions need it. Unlike theirs it moves over sets of states,
 * not items, so it never guesses which rule it is in, nor which of many contexts.
 */
import { PriorityQueue } from "../../collections/priority-queue.js";
import { END, type SymbolId } from "../../grammar/grammar.js";
import type { Derivation } from "../derivation.js";
import { choseDifferently, withoutMarks } from "../marks.js";
import { complete } from "./completion.js";
import {
  keyOf,
  Pairs,
  topsOf,
  traceOf,
  type Fork,
  type Pair,
} from "./pairs.js";
import type { Space } from "./space.js";
import { rankShifts } from "./shifts.js";

/** What makes a pair less promising. Any values are correct; they only steer the search. */
interface Costs {
  readonly token: number;
  readonly move: number;
  /** Each symbol on a stack, which is yet to be reduced. */
  readonly height: number;
  /**
   * Each doubling of the number of pairs with the same top states. Without it the search drowns in
   * the endless ways of wrapping one expression in another.
   */
  readonly repetition: number;
}

export type Goal = keyof typeof GOALS;

const GOALS = {
  soonest: { token: 2, move: 0.5, height: 1.5, repetition: 6 },
  shortest: { token: 24, move: 0.5, height: 1.5, repetition: 1 },
} satisfies Record<string, Costs>;

/** A pair to visit, or, with `rank`, the shift from it that is next in line. */
interface Task {
  readonly pair: Pair;
  readonly penalty: number;
  readonly rank?: number;
}

/** A pair with equal stacks, for at least one of `tokens`: its `first` says which. */
export function findAmbiguity(
  space: Space,
  fork: Fork,
  tokens: readonly SymbolId[],
  goal: Goal = "soonest",
): Pair | undefined {
  const costs = GOALS[goal];
  const pairs = new Pairs(space);
  const [choice] = fork.choices;
  const queue = new PriorityQueue<Task>();
  const seen = new Set<string>();
  const repetitions = new Map<string, number>();
  const visit = (pair: Pair | undefined, penalty: number): void => {
    space.budget.spend(1);
    if (!pair) return;

    if (haveMet(pair) && !haveTwoTrees(space, fork, pair)) return;
    const key =
      keyOf(pair) +
      (choice.kind === "mark" && choice.mayNest && haveDrifted(space, pair)
        ? "!"
        : "");
    if (seen.size === seen.add(key).size) return;
    const tops = topsOf(pair);
    const times = (repetitions.get(tops) ?? 0) + 1;
    repetitions.set(tops, times);
    penalty += costs.repetition * Math.log2(times);
    queue.push({ pair, penalty }, priorityOf(space, costs, pair) + penalty);
  };

  visit(pairs.open(fork, tokens), 0);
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
  space: Space,
  fork: Fork,
  { tokens, position, stack, nodes }: Derivation,
): Pair | undefined {
  const pairs = new Pairs(space);
  // A parse that ends with the i-th `$accept` rule starts in state i.
  const start = space.sets.of([nodes.at(-1)!.rule!]);
  const input = [...tokens.slice(position), END];
  let level = [pairs.open(fork, [input[0]!], pairs.stacks.on(start, stack))];
  for (const token of input) {
    const next = space.lookaheads.of([token]);
    const queue = level.map((pair) => ({ ...pair, next }));
    const seen = new Set<string>();
    level = [];
    for (const pair of queue) {
      space.budget.spend(1);
      if (space.budget.exhausted) return undefined;
      if (seen.size === seen.add(keyOf(pair)).size) continue;
      // Side 1 need not start on its reductions until side 0 is ready to shift.
      const isReady = space.sets.transition(pair.stacks[0].top, token);
      queue.push(...pairs.reductions(pair, isReady ? 1 : 0));
      const shifted = pairs.shift(pair, token);
      if (!shifted) continue;
      if (!haveMet(shifted)) level.push(shifted);
      else if (haveTwoTrees(space, fork, shifted)) return traceBack(shifted);
    }
  }
  return undefined;
}

/** The pair at which the stacks first became equal, since that gives the shortest example. */
function traceBack(pair: Pair): Pair {
  return pair.parent && haveMet(pair.parent) ? pair.parent : pair;
}

/** Parsers that meet again have built two trees, unless they began with LL(1) predictions. */
function haveTwoTrees({ grammar }: Space, fork: Fork, pair: Pair): boolean {
  const [choice] = fork.choices;
  return (
    choice.kind !== "mark" ||
    choseDifferently(grammar, choice.lhs, traceOf(pair).moves)
  );
}

function haveMet({ first, stacks }: Pair): boolean {
  return first !== undefined && stacks[0] === stacks[1];
}

/**
 * Whether the sides differ in more than their marks, in what they did up to the last shift. Pairs
 * that do must not be taken for ones that were seen on the way to a single tree.
 */
function haveDrifted({ grammar, budget }: Space, pair: Pair): boolean {
  const [mine, yours] = traceOf(pair).moves.map((all) => {
    budget.spend(all.length / 16);
    const moves = withoutMarks(grammar, all);
    const done = moves.slice(
      0,
      moves.findLastIndex((move) => "shift" in move) + 1,
    );
    return done.map((move) => ("shift" in move ? "" : move.reduce)).join();
  });
  return mine !== yours;
}

function priorityOf(
  space: Space,
  costs: Costs,
  { stacks, length, first }: Pair,
): number {
  const [left, right] = stacks;
  const { before } = space.estimate(left.base);
  if (left === right && first) {
    const rest =
      costs === GOALS.shortest
        ? complete(space, left.base, left.symbols)?.length
        : undefined;
    return costs.token * (length + (rest ?? space.around(left)));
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
