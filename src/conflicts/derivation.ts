/**
 * Turns the moves that a search found into a parse tree over tokens. A search shifts whole
 * nonterminals and starts in the middle of the input, so this adds the input before the conflict,
 * and expands each nonterminal by its shortest derivation.
 */
import { END, type SymbolId } from "../grammar/grammar.js";
import { type Move, type Node, nodesOfMoves } from "../grammar/parse-tree.js";
import { shortestParse } from "../grammar/sentences.js";
import { withoutMarkers } from "./markers.js";
import { reduction, shift } from "./search/parser-pairs.js";
import type { SearchSpace } from "./search/search-space.js";

/**
 * A larger example is given up. No one could read it, and a grammar's shortest sentence can be
 * exponentially long.
 */
const MOST_NODES = 50_000;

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

/**
 * The moves run from the conflict, where `token` is next, to acceptance. Undefined if the tree is
 * too large.
 */
export function derive(
  space: SearchSpace,
  found: readonly Move[],
  token: SymbolId,
): Derivation | undefined {
  const moves = withoutMarkers(space.grammar, found);
  const stack = prefixOf(space, moves);
  const before = expand(space, stack.map(shift));
  const firstShift = moves.findIndex(({ kind }) => kind === "shift");
  const after = expand(space, [
    ...moves.slice(0, firstShift),
    ...beginningWith(space, moves[firstShift]!.id, token),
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

/** The symbols that must already be on the stack for these moves to be possible. */
function prefixOf(
  { grammar }: SearchSpace,
  moves: readonly Move[],
): SymbolId[] {
  const pieces: SymbolId[][] = [];
  let height = 0;
  for (const move of moves) {
    const rhs = move.kind === "reduce" ? grammar.rules[move.id]!.rhs : [];
    const missing = Math.max(0, rhs.length - height);
    pieces.push(rhs.slice(0, missing));
    height += missing - rhs.length + 1;
  }
  return pieces.reverse().flat();
}

/** Replaces the shift of each nonterminal by the moves for its shortest input. */
function expand(
  space: SearchSpace,
  moves: readonly Move[],
): Move[] | undefined {
  const expanded: Move[] = [];
  for (const move of moves) {
    const parts =
      move.kind === "reduce"
        ? [move]
        : shortestParse(space.grammar, space.shortest, move.id);
    for (const part of parts) {
      space.budget.spend(part.kind === "reduce" ? 1 / 2 : 1 / 4);
      if (expanded.push(part) > MOST_NODES) return undefined;
    }
  }
  return expanded;
}

/** The moves for the shortest input of `goal` that begin by shifting `token`. */
function beginningWith(
  space: SearchSpace,
  goal: SymbolId,
  token: SymbolId,
): Move[] {
  const { rules } = space.grammar;
  const best = space.shortestBeginningWith(token);
  const pieces: Move[][] = [];
  for (let symbol = goal; symbol !== token;) {
    const { rule } = best.get(symbol)!;
    const { rhs } = rules[rule]!;
    pieces.push([...rhs.slice(1).map(shift), reduction(rule)]);
    symbol = rhs[0]!;
  }
  return [shift(token), ...pieces.reverse().flat()];
}
