/** Picks the readings that win out of the steps of a run that has followed several moves. */
import { groupBy } from "../collections/maps.js";
import type { Grammar } from "../grammar/grammar.js";
import { nodesOfMoves, type Move } from "../grammar/parse-tree.js";
import { winningTrees } from "./ambiguity.js";

/** A sentence with more readings than this counts as one that stays ambiguous. */
const MOST_READINGS = 50;

interface Step<Stack> {
  readonly from: Stack;
  readonly move: Move;
  readonly stack: Stack;
}

/** The moves from some point of a run to its end. */
interface Trail {
  readonly move: Move;
  readonly rest?: Trail;
}

/**
 * The moves of every winning reading, or nothing if the sentence stays ambiguous. `levels` has the
 * steps on each token, and `last` is the stack that accepted.
 */
export function winningMoves<Stack>(
  grammar: Grammar,
  levels: readonly (readonly Step<Stack>[])[],
  last: Stack,
): Move[] | undefined {
  const readings = readingsOf(levels, last);
  if (!readings || readings.length === 1) return readings?.[0];
  // The last node is the end of the input, and the one before it is the root.
  const trees = readings.map((moves) => nodesOfMoves(grammar, moves).at(-2)!);
  const winners = winningTrees(grammar, trees);
  if (winners.length === 0) return undefined;
  return readings.filter((_, at) => winners.includes(trees[at]!)).flat();
}

/**
 * Lists every sequence of moves that ends in `last`, by following the steps backwards. Every step was
 * reached from the start, so each such path is a whole parse.
 */
function readingsOf<Stack>(
  levels: readonly (readonly Step<Stack>[])[],
  last: Stack,
): Move[][] | undefined {
  // By how many tokens have been shifted, and by stack: the steps that lead there.
  const arrivals = [...levels, []].map((steps, at) =>
    groupBy(
      [
        ...(levels[at - 1] ?? []).filter(({ move }) => move.kind === "shift"),
        ...steps.filter(({ move }) => move.kind !== "shift"),
      ],
      ({ stack }) => stack,
    ),
  );
  const readings: Move[][] = [];
  const open: [number, Stack, Trail?][] = [[levels.length, last]];
  for (let next; (next = open.pop());) {
    const [shifted, stack, rest] = next;
    const steps = arrivals[shifted]!.get(stack) ?? [];
    for (const { from, move } of steps)
      open.push([
        shifted - Number(move.kind === "shift"),
        from,
        { move, rest },
      ]);
    if (steps.length === 0) readings.push(movesOf(rest));
    if (readings.length + open.length > MOST_READINGS) return undefined;
  }
  return readings;
}

function movesOf(trail: Trail | undefined): Move[] {
  const moves: Move[] = [];
  for (; trail; trail = trail.rest) moves.push(trail.move);
  return moves;
}
