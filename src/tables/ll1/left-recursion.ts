/**
 * Left recursion as cycles of rules. A rule starts with each symbol that has only nullable ones
 * before it, so hidden recursion is found too. Cycles can be exponentially many: this gives one for
 * each nonterminal that starts with itself, and a shortest one for each group that start with one another.
 */
import { stronglyConnectedComponents } from "../../grammar/components.js";
import {
  isTerminal,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";

interface Corner {
  readonly rule: RuleId;
  readonly from: SymbolId;
  readonly to: SymbolId;
}

export function leftRecursionIn(
  grammar: Grammar,
  nullable: Uint8Array,
): RuleId[][] {
  const corners = leftCorners(grammar, nullable);
  const direct = corners.flatMap((own) => {
    const loop = own.find(({ from, to }) => from === to);
    return loop ? [[loop.rule]] : [];
  });
  const startsWith = corners.map((own) => own.map(({ to }) => to));
  const indirect = stronglyConnectedComponents(startsWith)
    .filter((group) => group.length > 1)
    .map((group) => shortestCycle(group, corners));
  return [...direct, ...indirect].sort((a, b) => a[0]! - b[0]!);
}

/** By nonterminal: the nonterminals that its rules can start with. */
function leftCorners(grammar: Grammar, nullable: Uint8Array): Corner[][] {
  const corners = grammar.symbols.map((): Corner[] => []);
  grammar.rules.forEach(({ lhs: from, rhs, useful }, rule) => {
    if (!useful) return;
    for (const to of rhs) {
      if (!isTerminal(grammar, to)) corners[from]!.push({ rule, from, to });
      if (!nullable[to]) break;
    }
  });
  return corners;
}

/** A shortest cycle through the first nonterminal of a group and at least one other. */
function shortestCycle(
  group: readonly SymbolId[],
  corners: readonly (readonly Corner[])[],
): RuleId[] {
  const start = group.reduce((a, b) => Math.min(a, b));
  const unreached = new Set(group);
  const arrivals = new Map<SymbolId, Corner>();
  const queue = [start];
  for (const symbol of queue) {
    for (const corner of corners[symbol]!) {
      if (corner.to === symbol || !unreached.delete(corner.to)) continue;
      arrivals.set(corner.to, corner);
      queue.push(corner.to);
    }
  }
  const cycle: RuleId[] = [];
  let symbol = start;
  do {
    const { rule, from } = arrivals.get(symbol)!;
    cycle.push(rule);
    symbol = from;
  } while (symbol !== start);
  return cycle.reverse();
}
