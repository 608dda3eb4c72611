/** Short sentences for the input box to begin with. */
import {
  ERROR,
  type Grammar,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { shortestDerivations } from "../../grammar/shortest.js";

/** Lengths to aim at, in turn: precedence or a conflict may make the parser reject a sentence. */
const LENGTHS = [11, 6, 0];
const LONGEST = 100;

export function sampleSentences(
  grammar: Grammar,
  start: SymbolId,
): SymbolId[][] {
  const shortest = shortestDerivations(grammar, (token) =>
    token === ERROR ? Infinity : 1,
  );
  if (shortest.length[start]! > LONGEST) return [];
  /** How many tokens a rule adds to the shortest text of its left side. */
  const growth = (rule: RuleId): number => {
    const { lhs, rhs } = grammar.rules[rule]!;
    return rhs.reduce(
      (sum, symbol) => sum + shortest.length[symbol]!,
      -shortest.length[lhs]!,
    );
  };
  return LENGTHS.map((length) => {
    let room = length - shortest.length[start]!;
    const used = new Set<RuleId>();
    // While there is room, each nonterminal takes the first rule that is new and fits.
    return derive(grammar, start, (symbol) => {
      const fits = (rule: RuleId): boolean =>
        !used.has(rule) && growth(rule) <= room;
      const fitting =
        room > 0 ? grammar.symbols[symbol]!.rules.filter(fits) : [];
      const rule =
        fitting.find((each) => growth(each) > 0) ?? shortest.rule[symbol]!;
      used.add(rule);
      room -= growth(rule);
      return rule;
    });
  });
}

/** Expands from the right, so that a left-recursive list fills its items before it grows. */
function derive(
  grammar: Grammar,
  start: SymbolId,
  choose: (symbol: SymbolId) => RuleId,
): SymbolId[] {
  const tokens: SymbolId[] = [];
  const pending = [start];
  for (let symbol; (symbol = pending.pop()) !== undefined;) {
    if (isTerminal(grammar, symbol)) tokens.push(symbol);
    else pending.push(...grammar.rules[choose(symbol)]!.rhs);
  }
  return tokens.reverse();
}
