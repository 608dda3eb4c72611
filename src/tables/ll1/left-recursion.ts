/**
 * Left recursion as cycles of rules. A rule starts with each symbol that has only nullable ones
 * before it, so hidden recursion is found too. Cycles can be exponentially many: this gives one for
 * each nonterminal that starts with itself, and a shortest one for each group that start with one another.
 */
import {
  isTerminal,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { Relation } from "../digraph.js";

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
  const startsWith = new Relation(grammar.symbols.length);
  for (const { from, to } of corners.flat()) startsWith.add(from, to);
  const components = startsWith.components();
  const searched = new Set<number>();
  const cycles: RuleId[][] = [];
  corners.forEach((own, symbol) => {
    const direct = own.find(({ to }) => to === symbol);
    if (direct) cycles.push([direct.rule]);
    if (own.length === 0 || searched.has(components[symbol]!)) return;
    searched.add(components[symbol]!);
    const indirect = shortestCycle(symbol, corners, components);
    if (indirect) cycles.push(indirect);
  });
  return cycles;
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

/** A shortest cycle through `start` and at least one other nonterminal. */
function shortestCycle(
  start: SymbolId,
  corners: readonly (readonly Corner[])[],
  components: Int32Array,
): RuleId[] | undefined {
  const arrivals = new Map<SymbolId, Corner | undefined>([[start, undefined]]);
  for (const symbol of arrivals.keys()) {
    for (const corner of corners[symbol]!) {
      if (corner.to === start && symbol !== start) {
        const cycle: RuleId[] = [];
        let step: Corner | undefined = corner;
        for (; step; step = arrivals.get(step.from)) cycle.push(step.rule);
        return cycle.reverse();
      }
      const isInside = components[corner.to] === components[start];
      if (isInside && !arrivals.has(corner.to)) arrivals.set(corner.to, corner);
    }
  }
  return undefined;
}
