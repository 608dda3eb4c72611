/**
 * Looks for an ambiguity at a conflict: input after which the two parsers have the same stack
 * again, so that every way of going on gives a sentence with two trees.
 *
 * As in Isradisaikul and Myers' search, both sides shift whole nonterminals and the input before
 * the conflict is chosen only as reductions need it. Unlike theirs it moves over sets of states,
 * not items, so it never guesses which rule it is in, nor which of many contexts.
 */
import type { SymbolId } from "../../grammar/grammar.js";
import { PriorityQueue } from "../../grammar/priority-queue.js";
import { keyOf, Pairs, type Fork, type Pair } from "./pairs.js";
import type { Space } from "./space.js";
import type { Stack } from "./stacks.js";

/** What makes a pair less promising. Any values are correct; these find short examples soon. */
const COST = {
  token: 4,
  move: 1,
  /** Each symbol on a stack, which is yet to be reduced. */
  height: 2,
  /** A shift that starts a new rule, for each side on which it does. */
  descent: 3,
  /** A shift into the same state on both sides: mostly a detour through a common subtree. */
  lockstep: 12,
};

interface Shift {
  readonly symbol: SymbolId;
  readonly penalty: number;
  readonly cost: number;
}

/** A pair to visit, or, with `shifts`, the shifts from it that have yet to be tried. */
interface Task {
  readonly pair: Pair;
  readonly penalty: number;
  readonly shifts?: Shift[];
}

/** A pair with equal stacks, for at least one of `tokens`: its `first` says which. */
export function findAmbiguity(
  space: Space,
  fork: Fork,
  tokens: readonly SymbolId[],
): Pair | undefined {
  const pairs = new Pairs(space);
  const queue = new PriorityQueue<Task>();
  const seen = new Set<string>();
  const visit = (pair: Pair | undefined, penalty: number): void => {
    space.budget.spend(1);
    if (!pair || seen.size === seen.add(keyOf(pair)).size) return;
    queue.push({ pair, penalty }, priorityOf(space, pair) + penalty);
  };

  visit(pairs.open(fork, tokens), 0);
  for (let task; !space.budget.exhausted && (task = queue.pop());) {
    const { pair, penalty } = task;
    if (pair.first && pair.stacks[0] === pair.stacks[1]) return pair;
    const shifts = task.shifts ?? rankShifts(pairs, pair);
    if (task.shifts) {
      const shift = shifts.pop()!;
      visit(pairs.shift(pair, shift.symbol), penalty + shift.penalty);
    } else {
      for (const next of pairs.reductions(pair)) {
        visit(next, penalty + COST.move);
      }
    }
    if (shifts.length === 0) continue;
    const priority = priorityOf(space, pair) + penalty + shifts.at(-1)!.cost;
    queue.push({ pair, penalty, shifts }, priority);
  }
  return undefined;
}

function priorityOf(space: Space, { stacks, length }: Pair): number {
  const [left, right] = stacks;
  const { before } = space.estimate(left.base);
  if (left === right) return COST.token * (length + before);
  const after = Math.max(
    space.estimate(left.top).after,
    space.estimate(right.top).after,
  );
  return (
    COST.token * (length + before + after) +
    COST.height * (left.symbols.length + right.symbols.length)
  );
}

/** The most promising comes last. */
function rankShifts(pairs: Pairs, pair: Pair): Shift[] {
  const { space } = pairs;
  const [left, right] = pair.stacks;
  const shifts = pairs.shiftable(pair).map((symbol) => {
    const penalty = COST.move + penaltyOf(space, left, right, symbol);
    const cost = penalty + COST.token * (space.lengthOf([symbol]) - 1);
    return { symbol, penalty, cost };
  });
  space.budget.spend(shifts.length / 8);
  return shifts.sort((a, b) => b.cost - a.cost || a.symbol - b.symbol);
}

function penaltyOf(
  space: Space,
  left: Stack,
  right: Stack,
  symbol: SymbolId,
): number {
  if (left === right) return 0;
  const mine = space.sets.transition(left.top, symbol)!.to;
  const yours = space.sets.transition(right.top, symbol)!.to;
  const descents =
    Number(!space.estimate(mine).continues) +
    Number(!space.estimate(yours).continues);
  const isDetour = descents === 2 && mine === yours;
  return isDetour ? COST.lockstep : COST.descent * descents;
}
