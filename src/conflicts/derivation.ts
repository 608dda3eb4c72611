/** From a parser's moves, in which whole nonterminals are shifted, to a tree over tokens. */
import {
  END,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";

import { withoutMarks } from "./marks.js";
import type { Move } from "./search/pairs.js";
import type { Space } from "./search/space.js";

/** No one can read a larger example, and a grammar's shortest sentence can be astronomical. */
const MOST_NODES = 50_000;

export interface Node {
  readonly symbol: SymbolId;
  /** Absent for a token. */
  readonly rule?: RuleId;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Node[];
  parent?: Node;
}

export interface Derivation {
  /** Without the final `$end`. */
  readonly tokens: readonly SymbolId[];
  /** How many of them come before the conflict. */
  readonly position: number;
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
  const before = expand(space, prefixOf(space, moves).map(toShift));
  const firstShift = moves.findIndex((move) => "shift" in move);
  const { shift } = moves[firstShift] as { shift: SymbolId };
  const after = expand(space, [
    ...moves.slice(0, firstShift),
    ...beginningWith(space, shift, token),
    ...moves.slice(firstShift + 1),
  ]);
  if (!before || !after) return undefined;
  const nodes = buildNodes(space, [...before, ...after]);
  const tokens = nodes.filter((node) => node.rule === undefined);
  const symbols = tokens.map(({ symbol }) => symbol);
  return {
    tokens: symbols.slice(0, symbols.lastIndexOf(END)),
    position: before.filter((move) => "shift" in move).length,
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
function expand(space: Space, moves: readonly Move[]): Move[] | undefined {
  const { grammar, shortest } = space;
  const expanded: Move[] = [];
  const pending = moves.toReversed();
  for (let move; (move = pending.pop());) {
    space.budget.spend(1 / 4);
    if (expanded.length > MOST_NODES) return undefined;
    if ("reduce" in move || isTerminal(grammar, move.shift)) {
      expanded.push(move);
      continue;
    }
    const rule = shortest.rule[move.shift]!;
    pending.push({ reduce: rule });
    for (const shift of grammar.rules[rule]!.rhs.toReversed()) {
      pending.push({ shift });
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

/** One node for each move. */
function buildNodes({ grammar }: Space, moves: readonly Move[]): Node[] {
  const stack: Node[] = [];
  let read = 0;
  return moves.map((move) => {
    let node: Node;
    if ("shift" in move) {
      node = { symbol: move.shift, from: read, to: ++read, children: [] };
    } else {
      const { lhs, rhs } = grammar.rules[move.reduce]!;
      const children = stack.splice(stack.length - rhs.length);
      const from = children[0]?.from ?? read;
      node = { symbol: lhs, rule: move.reduce, from, to: read, children };
      for (const child of children) child.parent = node;
    }
    stack.push(node);
    return node;
  });
}
