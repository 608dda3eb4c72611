/**
 * Rules that no input can match, because `%indent` ends every line in `NEWLINE` before it opens a
 * block, closes one or ends the input. What can stand in front of a symbol comes from the FIRST and
 * FOLLOW sets of the grammar read backwards. `DEDENT` is left out of that, as several come in a row.
 */
import { type Problem, placeKey, warning } from "../diagnostics/problem.js";
import { END, ERROR, type Grammar, nameOf, type Rule } from "./grammar.js";
import { firstSets, followSets, nullable } from "./sets.js";
import { has, membersOf, type TokenSet } from "./token-set.js";

export function layoutSlips(grammar: Grammar): Problem[] {
  if (!grammar.lexicon.indent) return [];
  const { newline, indent, dedent } = grammar.lexicon.indent;
  const { rules, starts, symbols } = grammar;
  const backwards: Grammar = {
    ...grammar,
    rules: rules.map((rule) =>
      symbols[rule.lhs]!.helper === "accept"
        ? rule
        : { ...rule, rhs: rule.rhs.filter((s) => s !== dedent).reverse() },
    ),
  };
  const canBeEmpty = nullable(backwards);
  const last = firstSets(backwards, canBeEmpty);
  const before = followSets(backwards);
  const endsLine = (tokens: TokenSet): boolean =>
    [newline, END, ERROR].some((token) => has(tokens, token));
  const followsLine = ({ lhs, rhs }: Rule, index: number): boolean => {
    for (const symbol of rhs.slice(0, index).reverse()) {
      if (endsLine(last[symbol]!)) return true;
      if (symbol !== dedent && !canBeEmpty[symbol]) return false;
    }
    return endsLine(before[lhs]!);
  };

  const name = `\`${nameOf(grammar, newline)}\``;
  const separator = `every line ends in ${name}, the last too, so write it after each line and not between lines`;
  const problems = rules.flatMap((rule) =>
    rule.rhs.flatMap((symbol, index) => {
      if (symbol !== indent && symbol !== dedent) return [];
      if (!rule.useful || followsLine(rule, index)) return [];
      return warning(
        rule.rhsSpans[index] ?? rule.span,
        `this never matches: \`${nameOf(grammar, symbol)}\` comes only after ${name}, which the rules do not allow here`,
        symbol === indent
          ? `write \`${nameOf(grammar, newline)} ${nameOf(grammar, indent)}\``
          : separator,
      );
    }),
  );
  // `parsePrefix` can stop in the middle of a line.
  const mayStop = grammar.exports?.some((each) => each.name === "parsePrefix");
  for (const start of mayStop ? [] : starts) {
    if (endsLine(last[start]!) || membersOf(last[start]!).length === 0)
      continue;
    problems.push(
      warning(
        symbols[start]!.span,
        `the start symbol \`${nameOf(grammar, start)}\` cannot end in ${name}, so \`parse\` rejects every line`,
        separator,
      ),
    );
  }
  // A rule with parameters is reported once, and not for each use.
  return [...new Map(problems.map((p) => [placeKey(p.span), p])).values()];
}
