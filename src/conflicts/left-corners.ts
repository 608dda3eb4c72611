import { groupBy } from "../collections/maps.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import { firstSets } from "../grammar/sets.js";
import type { TokenSet } from "../grammar/token-set.js";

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
  return firstSets(grammar, new Uint8Array(grammar.symbols.length));
}
