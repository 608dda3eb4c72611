/**
 * Left recursion as cycles of rules. A rule starts with each symbol that has only nullable ones
 * before it, so hidden recursion is found too. Cycles can be exponentially many: this gives one for
 * each nonterminal that starts with itself, and a shortest one for each group that start with one another.
 */
import {
  shortestCycle,
  stronglyConnectedComponents,
} from "../../collections/graphs.js";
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
  const toOthers = (from: SymbolId): Corner[] =>
    corners[from]!.filter(({ to }) => to !== from);
  const indirect = stronglyConnectedComponents(startsWith)
    .filter((group) => group.length > 1)
    .map((group) => shortestCycle(group, toOthers).map(({ rule }) => rule));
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
