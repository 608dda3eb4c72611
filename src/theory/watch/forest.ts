/**
 * Reads trees out of a chart by their rank. A node's ways to derive a stretch are taken in turn,
 * and within a way the rank is split as the digits of a number are. Where there are endless trees
 * the way that first found the node comes first, so each step lowers the rank or gets nearer a leaf.
 */
import { isTerminal, type SymbolId } from "../../grammar/grammar.js";
import { type Chart, ENDLESS, type NodeId } from "./chart.js";
import type { Node } from "./tree.js";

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
