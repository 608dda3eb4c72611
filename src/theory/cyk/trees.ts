/**
 * Reads trees out of a chart. The trees of a node are numbered from 0, and that number is a tree's
 * rank. A node has several ways to derive its stretch of input: a symbol has one for each rule, and
 * an item one for each place to split. The ways take consecutive ranges of ranks, and within a way
 * the rank is divided among the parts as the digits of a number are. Where there are endless trees,
 * the way that first found the node comes first, so each step lowers the rank or gets nearer a leaf.
 */
import type { Span } from "../../diagnostics/problem.js";
import {
  type Grammar,
  isTerminal,
  type SymbolId,
} from "../../grammar/grammar.js";
import { type Chart, ENDLESS, type NodeId } from "./chart.js";
import type { Node } from "../../grammar/parse-tree.js";

interface Part {
  readonly node: NodeId;
  readonly from: number;
  readonly to: number;
}

/** Ranks are below this, so counts may be capped at it. */
const MANY = 2 ** 31;
/** What a node of a tree costs in steps, for the memory that it takes. */
const NODE_COST = 20;

/** The first trees of `start` over the whole input, `most` at most. */
export function firstTrees(
  chart: Chart,
  start: SymbolId,
  length: number,
  most: number,
): Node[] {
  const root = { node: start, from: 0, to: length };
  return Array.from(
    { length: Math.min(most, countOf(chart, root)) },
    (_, rank) => treeAt(chart, root, rank),
  );
}

function countOf({ cell }: Chart, { node, from, to }: Part): number {
  const count = cell(from, to).get(node) ?? 0n;
  return count === ENDLESS || count > MANY ? MANY : Number(count);
}

function treeAt(chart: Chart, root: Part, rank: number): Node {
  const top: Node[] = [];
  const pending = [{ part: root, rank, into: top }];
  for (let task; (task = pending.pop());) {
    chart.spend(NODE_COST);
    const { node, from, to } = task.part;
    const chosen = choose(chart, task.part, task.rank);
    let { into } = task;
    if (!chart.items.has(node)) {
      const rule = chart.items.get(chosen.way[0]?.node ?? -1)?.rule;
      task.into.push({ symbol: node, rule, from, to, children: (into = []) });
    }
    let rest = chosen.rank;
    for (const part of chosen.way.toReversed()) {
      const count = countOf(chart, part);
      pending.push({ part, rank: rest % count, into });
      rest = Math.floor(rest / count);
    }
  }
  return top[0]!;
}

/** The way that holds the tree of this rank, and its rank within the way. */
function choose(
  chart: Chart,
  part: Part,
  rankInAll: number,
): { way: readonly Part[]; rank: number } {
  let rank = rankInAll;
  for (const way of groundedFirst(chart, part, waysOf(chart, part))) {
    const count = way.reduce(
      (product, each) => product * countOf(chart, each),
      1,
    );
    if (rank < count) return { way, rank };
    rank -= count;
  }
  throw new RangeError("the chart has fewer trees than it counts");
}

function waysOf(chart: Chart, { node, from, to }: Part): Part[][] {
  const { grammar, items, completed } = chart;
  const item = items.get(node);
  if (item ? item.before === undefined : isTerminal(grammar, node)) return [[]];
  const ways = item
    ? Array.from({ length: to - from + 1 }, (_, taken) => [
        { node: item.before!, from, to: to - taken },
        { node: item.symbol!, from: to - taken, to },
      ])
    : grammar.symbols[node]!.rules.map((rule) => [
        { node: completed[rule]!, from, to },
      ]);
  chart.spend(ways.length);
  return ways.filter((way) => way.every((part) => countOf(chart, part) > 0));
}

/** On a cycle, puts first the ways that use only nodes found before this one, as those end. */
function groundedFirst(
  chart: Chart,
  { node, from, to }: Part,
  ways: Part[][],
): Part[][] {
  const cell = chart.cell(from, to);
  if (cell.get(node) !== ENDLESS) return ways;
  chart.spend(cell.size);
  const order = [...cell.keys()];
  const earlier = new Set(order.slice(0, order.indexOf(node)));
  const isGrounded = (way: readonly Part[]): boolean =>
    way.every(
      (part) => part.from !== from || part.to !== to || earlier.has(part.node),
    );
  return [
    ...ways.filter(isGrounded),
    ...ways.filter((way) => !isGrounded(way)),
  ];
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
