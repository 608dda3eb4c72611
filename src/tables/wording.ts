import {
  describeRule,
  nameOf,
  type Grammar,
  type RuleId,
} from "../grammar/grammar.js";

/** A rule as a message names it. The author never wrote a helper's rules, only the EBNF behind them. */
export function phraseForRule(grammar: Grammar, rule: RuleId): string {
  const { lhs, rhs } = grammar.rules[rule]!;
  const { helper } = grammar.symbols[lhs]!;
  if (!helper) return `\`${describeRule(grammar, rule)}\``;
  if (helper === "midRule") return "a mid-rule action";
  const name = `\`${nameOf(grammar, lhs)}\``;
  return rhs.length === 0 ? `an empty ${name}` : `an alternative of ${name}`;
}
