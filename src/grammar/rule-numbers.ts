import type { Grammar, RuleId } from "./grammar.js";

/** By rule, the number that people see: 0 for `$accept`, the author's from 1 as written, then the helpers'. */
export function ruleNumbers({ rules, symbols, starts }: Grammar): number[] {
  const isHelper = (rule: RuleId): number =>
    symbols[rules[rule]!.lhs]!.helper ? 1 : 0;
  const numbers = rules.map(() => 0);
  [...rules.keys()]
    .slice(starts.length)
    .sort((a, b) => isHelper(a) - isHelper(b))
    .forEach((rule, index) => (numbers[rule] = index + 1));
  return numbers;
}
