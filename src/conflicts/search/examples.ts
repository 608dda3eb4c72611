/** Finds a sentence for each move of a conflict, whether or not the other move can parse it too. */
import { addNew } from "../../collections/maps.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import type { SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import type { MovePair } from "../conflict.js";
import { derive, type Derivation } from "../derivation.js";
import { complete } from "./completion.js";
import {
  keyOf,
  ParserPairs,
  pathOf,
  type ParserPair,
  type Side,
  type SearchPath,
} from "./parser-pairs.js";
import type { SearchSpace } from "./search-space.js";

const STEPS_FOR_EXAMPLE = 30_000;

/**
 * A sentence for each of the two moves. If `sharePrefix` is set and some input before the conflict
 * suits both moves, both sentences begin with it.
 */
export function separateExamples(
  space: SearchSpace,
  movePair: MovePair,
  token: SymbolId,
  sharePrefix: boolean,
): (Derivation | undefined)[] {
  space.budget.allow(STEPS_FOR_EXAMPLE);
  const together = sharePrefix
    ? readTogether(space, movePair, token)
    : undefined;
  const moves =
    (together && completeBoth(space, together)) ??
    ([0, 1] as const).map((side) => {
      space.budget.allow(STEPS_FOR_EXAMPLE);
      const [first] = readAlone(space, movePair, side, token);
      return first;
    });
  return moves.map((each) => each && derive(space, each, token));
}

/**
 * Each parser's moves from the conflict to acceptance. The two sentences have the same input before
 * the conflict.
 */
export function completeBoth(
  space: SearchSpace,
  { base, symbols, moves }: SearchPath,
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
  space: SearchSpace,
  movePair: MovePair,
  token: SymbolId,
): SearchPath | undefined {
  const pairs = new ParserPairs(space);
  const [found] = afterShifts(space, pairs.open(movePair, [token]), (pair) => [
    pairs.shift(pair, token),
    ...pairs.reductions(pair),
  ]);
  return found && pathOf(found);
}

/**
 * The moves of one parser in sentences where it makes its move of the pair before `token`, short
 * sentences first.
 */
export function* readAlone(
  space: SearchSpace,
  { state, choices }: MovePair,
  side: Side,
  token: SymbolId,
): Generator<Move[]> {
  const pairs = new ParserPairs(space);
  const choice = choices[side];
  // The search works on pairs, so side 1 does the parsing and side 0 is kept as a copy of it.
  const alone = (pair: ParserPair | undefined): ParserPair | undefined =>
    pair && { ...pair, stacks: [pair.stacks[1], pair.stacks[1]], turn: 1 };
  const start = pairs.open({ state, choices: [{ kind: "shift" }, choice] }, [
    token,
  ]);
  const successors = (pair: ParserPair): (ParserPair | undefined)[] =>
    [
      ...(pair.first ? pairs.shiftable(pair) : [token]).map((symbol) =>
        pairs.shift(pair, symbol),
      ),
      ...(pair.first || choice.kind !== "shift" ? pairs.reductions(pair) : []),
    ].map(alone);
  for (const pair of afterShifts(space, alone(start)!, successors)) {
    const moves = completeBoth(space, pathOf(pair))?.[1];
    if (moves) yield moves;
  }
}

/** The pairs that have just shifted, nearest first, until the budget runs out. */
function* afterShifts(
  space: SearchSpace,
  start: ParserPair,
  successors: (pair: ParserPair) => (ParserPair | undefined)[],
): Generator<ParserPair> {
  const queue = new PriorityQueue<ParserPair>();
  const seen = new Set<string>();
  queue.push(start, 0);
  for (let pair; !space.budget.exhausted && (pair = queue.pop());) {
    if (pair.first && pair.side === undefined) yield pair;
    for (const next of successors(pair)) {
      space.budget.spend(1);
      if (!next || !addNew(seen, keyOf(next))) continue;
      const [left, right] = next.stacks;
      const height = (left.symbols.length + right.symbols.length) / 8;
      const { before } = space.estimate(left.base);
      queue.push(next, next.length + before + height - (next.first ? 2 : 0));
    }
  }
}
