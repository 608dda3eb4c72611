import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import { add, addAll, emptySet, type TokenSet } from "../grammar/token-set.js";
import { groupBy } from "./group-by.js";

/** The useful rules that start with each symbol. */
export function rulesByFirstSymbol(
  grammar: Grammar,
): Map<SymbolId | undefined, RuleId[]> {
  const useful = [...grammar.rules.keys()].filter(
    (rule) => grammar.rules[rule]!.useful,
  );
  return groupBy(useful, (rule) => grammar.rules[rule]!.rhs[0]);
}

/**
 * By symbol, the tokens that an LR parser can shift as its very first move in reading it. That is
 * FIRST, less the tokens that come only after an empty reduction.
 */
export function leftCorners(grammar: Grammar): TokenSet[] {
  const corners = grammar.symbols.map(() => emptySet(grammar.terminalCount));
  const starting = rulesByFirstSymbol(grammar);
  const changed = new Set<SymbolId>();
  for (let token = 0; token < grammar.terminalCount; token++) {
    add(corners[token]!, token);
    changed.add(token);
  }
  for (const symbol of changed) {
    changed.delete(symbol);
    for (const rule of starting.get(symbol) ?? []) {
      const { lhs } = grammar.rules[rule]!;
      if (addAll(corners[lhs]!, corners[symbol]!)) changed.add(lhs);
    }
  }
  return corners;
}
