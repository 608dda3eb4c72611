/** From a parser's moves, in which whole nonterminals are shifted, to a tree over tokens. */
import { END, type SymbolId } from "../grammar/grammar.js";
import {
  type Move as ParserMove,
  type Node,
  nodesOfMoves,
} from "../grammar/parse-tree.js";
import { shortestParse } from "../grammar/sentences.js";
import { withoutMarks } from "./marks.js";
import type { Move } from "./search/pairs.js";
import type { Space } from "./search/space.js";

/** No one can read a larger example, and a grammar's shortest sentence can be astronomical. */
const MOST_NODES = 50_000;

export type { Node };

export interface Derivation {
  /** Without the final `$end`. */
  readonly tokens: readonly SymbolId[];
  /** How many of them come before the conflict. */
  readonly position: number;
  /** The symbols on the parser's stack at the conflict. */
  readonly stack: readonly SymbolId[];
  /** Children before their parents; the last is the `$accept` node. */
  readonly nodes: readonly Node[];
  /** The node made by the move at the conflict. */
  readonly first: Node;
}

/** The moves run from the conflict, with `token` next, to acceptance. */
export function derive(
  space: Space,
  marked: readonly Move[],
  token: SymbolId,
): Derivation | undefined {
  const moves = withoutMarks(space.grammar, marked);
  const stack = prefixOf(space, moves);
  const before = expand(space, stack.map(toShift));
  const firstShift = moves.findIndex((move) => "shift" in move);
  const { shift } = moves[firstShift] as { shift: SymbolId };
  const after = expand(space, [
    ...moves.slice(0, firstShift),
    ...beginningWith(space, shift, token),
    ...moves.slice(firstShift + 1),
  ]);
  if (!before || !after) return undefined;
  const nodes = nodesOfMoves(space.grammar, [...before, ...after]);
  const tokens = nodes.filter((node) => node.rule === undefined);
  const symbols = tokens.map(({ symbol }) => symbol);
  return {
    tokens: symbols.slice(0, symbols.lastIndexOf(END)),
    position: before.filter(({ kind }) => kind === "shift").length,
    stack,
    nodes,
    first: nodes[before.length]!,
  };
}

function toShift(shift: SymbolId): Move {
  return { shift };
}

/** What must be on the stack already for these moves to be possible. */
function prefixOf({ grammar }: Space, moves: readonly Move[]): SymbolId[] {
  const pieces: SymbolId[][] = [];
  let height = 0;
  for (const move of moves) {
    const rhs = "reduce" in move ? grammar.rules[move.reduce]!.rhs : [];
    const missing = Math.max(0, rhs.length - height);
    pieces.push(rhs.slice(0, missing));
    height += missing - rhs.length + 1;
  }
  return pieces.reverse().flat();
}

/** Replaces the shift of each nonterminal by the moves for its shortest input. */
function expand(
  space: Space,
  moves: readonly Move[],
): ParserMove[] | undefined {
  const expanded: ParserMove[] = [];
  for (const move of moves) {
    const parts: Iterable<ParserMove> =
      "reduce" in move
        ? [{ kind: "reduce", id: move.reduce }]
        : shortestParse(space.grammar, space.shortest, move.shift);
    for (const part of parts) {
      space.budget.spend(part.kind === "reduce" ? 1 / 2 : 1 / 4);
      if (expanded.push(part) > MOST_NODES) return undefined;
    }
  }
  return expanded;
}

/** The moves for the shortest input of `goal` that begin by shifting `token`. */
function beginningWith(space: Space, goal: SymbolId, token: SymbolId): Move[] {
  const { rules } = space.grammar;
  const best = space.openings(token);
  const pieces: Move[][] = [];
  for (let symbol = goal; symbol !== token;) {
    const { rule } = best.get(symbol)!;
    const { rhs } = rules[rule]!;
    pieces.push([...rhs.slice(1).map(toShift), { reduce: rule }]);
    symbol = rhs[0]!;
  }
  return [{ shift: token }, ...pieces.reverse().flat()];
}
