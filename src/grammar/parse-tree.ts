/** The moves of a parser, and the tree that they build over the grammar's rules, helpers included. */
import type { Grammar, RuleId, SymbolId } from "./grammar.js";

export interface Move {
  /** An LL parser "shifts" a token when it matches it. */
  readonly kind: "shift" | "reduce" | "predict";
  /** The token that is shifted, or the rule that is reduced or predicted. */
  readonly id: SymbolId | RuleId;
}

export interface Node {
  readonly symbol: SymbolId;
  /** Absent for a token. */
  readonly rule?: RuleId;
  /** The node derives the tokens from `from` up to, not including, `to`. */
  readonly from: number;
  readonly to: number;
  readonly children: readonly Node[];
  parent?: Node;
}

/** The nodes that an LR or LL parse builds. Children come before their parent, so the root is last. */
export function nodesOfMoves(grammar: Grammar, moves: Iterable<Move>): Node[] {
  const nodes: Node[] = [];
  const stack: Node[] = [];
  /** The rules that an LL parser has begun, each with the height of the stack at that moment. */
  const predicted: { rule: RuleId; height: number }[] = [];
  let read = 0;
  const push = (node: Node): void => {
    for (const child of node.children) child.parent = node;
    stack.push(node);
    nodes.push(node);
  };
  const reduce = (rule: RuleId): void => {
    const { lhs, rhs } = grammar.rules[rule]!;
    const children = stack.splice(stack.length - rhs.length);
    const from = children[0]?.from ?? read;
    push({ symbol: lhs, rule, from, to: read, children });
  };
  for (const { kind, id } of moves) {
    if (kind === "shift")
      push({ symbol: id, from: read, to: ++read, children: [] });
    else if (kind === "reduce") reduce(id);
    else predicted.push({ rule: id, height: stack.length });
    for (let open; (open = predicted.at(-1)); predicted.pop()) {
      const { rhs } = grammar.rules[open.rule]!;
      if (stack.length - open.height < rhs.length) break;
      reduce(open.rule);
    }
  }
  return nodes;
}
