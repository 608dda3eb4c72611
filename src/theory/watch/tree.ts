/** Parse trees over a grammar's own rules, helpers included. */
import type { Span } from "../../diagnostics/problem.js";
import {
  type Grammar,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";

export interface Node {
  readonly symbol: SymbolId;
  /** Absent for a token. */
  readonly rule?: RuleId;
  /** It derives the tokens from `from` up to, not including, `to`. */
  readonly from: number;
  readonly to: number;
  readonly children: readonly Node[];
}

/** What a parser tells its observer. `id` is a token or a rule; `state` is the one that an LR parser enters. */
export interface Move {
  readonly kind: "shift" | "reduce" | "predict";
  readonly id: number;
  readonly state?: number;
}

/** The tree of an accepting run, LR or LL. */
export function treeOfMoves(grammar: Grammar, moves: readonly Move[]): Node {
  const done: Node[] = [];
  const predicted: { rule: RuleId; base: number }[] = [];
  let read = 0;
  const reduce = (rule: RuleId): void => {
    const { lhs, rhs } = grammar.rules[rule]!;
    const children = done.splice(done.length - rhs.length);
    done.push({
      symbol: lhs,
      rule,
      from: children[0]?.from ?? read,
      to: read,
      children,
    });
  };
  for (const { kind, id } of moves) {
    if (kind === "shift")
      done.push({ symbol: id, from: read, to: ++read, children: [] });
    else if (kind === "reduce") reduce(id);
    else predicted.push({ rule: id, base: done.length });
    for (let open; (open = predicted.at(-1)); predicted.pop()) {
      if (done.length - open.base < grammar.rules[open.rule]!.rhs.length) break;
      reduce(open.rule);
    }
  }
  return done[0]!;
}

/** A tree as the generated parser builds it, in which helper rules do not show. */
export interface ParseTree {
  /** A rule's name, or a token as the grammar spells it. */
  type: string;
  /** Of a token. */
  text?: string;
  /** Of a rule. */
  children?: ParseTree[];
}

export function withoutHelpers(
  grammar: Grammar,
  root: Node,
  {
    text,
    tokens,
  }: { text: string; tokens: readonly Pick<Span, "start" | "end">[] },
): ParseTree {
  const textOf = (at: number): string =>
    text.slice(tokens[at]!.start, tokens[at]!.end);
  const top: ParseTree[] = [];
  const pending = [{ node: root, into: top }];
  for (let next; (next = pending.pop());) {
    const { node, into } = next;
    const { name, helper, instanceOf } = grammar.symbols[node.symbol]!;
    const children = helper ? into : [];
    if (isTerminal(grammar, node.symbol))
      into.push({ type: name, text: textOf(node.from) });
    else if (!helper) into.push({ type: instanceOf ?? name, children });
    for (const child of node.children.toReversed())
      pending.push({ node: child, into: children });
  }
  return top[0]!;
}
