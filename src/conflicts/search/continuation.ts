/** Sentences for each reading of a conflict, whether or not the other reading fits them too. */
import { PriorityQueue } from "../../collections/priority-queue.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { derive, type Derivation } from "../derivation.js";
import { complete } from "./completion.js";
import {
  keyOf,
  Pairs,
  traceOf,
  type Fork,
  type Move,
  type Pair,
  type Side,
  type Trace,
} from "./pairs.js";
import type { Space } from "./space.js";

const STEPS_FOR_EXAMPLE = 30_000;

/**
 * A sentence for each of the two moves. If `sharePrefix` is set and some input before the conflict
 * suits both moves, both sentences begin with it.
 */
export function separateExamples(
  space: Space,
  fork: Fork,
  token: SymbolId,
  sharePrefix: boolean,
): (Derivation | undefined)[] {
  space.budget.allow(STEPS_FOR_EXAMPLE);
  const together = sharePrefix ? readTogether(space, fork, token) : undefined;
  const moves =
    (together && completeBoth(space, together)) ??
    ([0, 1] as const).map((side) => {
      space.budget.allow(STEPS_FOR_EXAMPLE);
      const [first] = readAlone(space, fork, side, token);
      return first;
    });
  return moves.map((each) => each && derive(space, each, token));
}

/** Both parsers' moves to the end of a sentence each, after the same input before the conflict. */
export function completeBoth(
  space: Space,
  { base, symbols, moves }: Trace,
): Move[][] | undefined {
  const mine = complete(space, base, symbols[0]!);
  const yours =
    symbols[0] === symbols[1]
      ? mine
      : mine && complete(space, mine.start, [...mine.prefix, ...symbols[1]!]);
  if (!mine || !yours) return undefined;
  return [mine, yours].map((rest, side) => [...moves[side]!, ...rest.moves]);
}

/** The parsers once both have shifted `token`, if any input before the conflict allows that. */
function readTogether(
  space: Space,
  fork: Fork,
  token: SymbolId,
): Trace | undefined {
  const pairs = new Pairs(space);
  const [found] = afterShifts(space, pairs.open(fork, [token]), (pair) => [
    pairs.shift(pair, token),
    ...pairs.reductions(pair),
  ]);
  return found && traceOf(found);
}

/** One parser's moves in sentences that take its side of the fork before `token`, short ones first. */
export function* readAlone(
  space: Space,
  { state, choices }: Fork,
  side: Side,
  token: SymbolId,
): Generator<Move[]> {
  const pairs = new Pairs(space);
  const choice = choices[side];
  // Side 1 parses, and side 0 is kept a copy of it.
  const alone = (pair: Pair | undefined): Pair | undefined =>
    pair && { ...pair, stacks: [pair.stacks[1], pair.stacks[1]], turn: 1 };
  const start = pairs.open({ state, choices: [{ kind: "shift" }, choice] }, [
    token,
  ]);
  const successors = (pair: Pair): (Pair | undefined)[] =>
    [
      ...(pair.first ? pairs.shiftable(pair) : [token]).map((symbol) =>
        pairs.shift(pair, symbol),
      ),
      ...(pair.first || choice.kind !== "shift" ? pairs.reductions(pair) : []),
    ].map(alone);
  for (const pair of afterShifts(space, alone(start)!, successors)) {
    const moves = completeBoth(space, traceOf(pair))?.[1];
    if (moves) yield moves;
  }
}

/** The pairs that have just shifted, nearest first, until the budget runs out. */
function* afterShifts(
  space: Space,
  start: Pair,
  successors: (pair: Pair) => (Pair | undefined)[],
): Generator<Pair> {
  const queue = new PriorityQueue<Pair>();
  const seen = new Set<string>();
  queue.push(start, 0);
  for (let pair; !space.budget.exhausted && (pair = queue.pop());) {
    if (pair.first && pair.side === undefined) yield pair;
    for (const next of successors(pair)) {
      space.budget.spend(1);
      if (!next || seen.size === seen.add(keyOf(next)).size) continue;
      const [left, right] = next.stacks;
      const height = (left.symbols.length + right.symbols.length) / 8;
      const { before } = space.estimate(left.base);
      queue.push(next, next.length + before + height - (next.first ? 2 : 0));
    }
  }
}
