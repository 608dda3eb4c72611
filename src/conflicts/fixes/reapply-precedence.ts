import type { Limits } from "../../diagnostics/limits.js";
import type { Grammar } from "../../grammar/grammar.js";
import { decide } from "../../tables/decide.js";
import type { LrTable } from "../../tables/table.js";

/**
 * The table of `edited`, if that differs from `table`'s grammar only in precedence and lookahead. The automaton is
 * then the same, except under IELR, so it is enough to apply precedence to it again. A new
 * precedence line renumbers tokens, so symbols are matched by name and keep their old numbers.
 */
export function reapplyPrecedence(
  table: LrTable,
  edited: Grammar,
  limits: Limits,
): LrTable | undefined {
  const { grammar } = table;
  if (
    table.algorithm === "ielr" ||
    grammar.rules.length !== edited.rules.length
  )
    return undefined;
  const symbols = [...grammar.symbols];
  const ids = new Map(symbols.map(({ name }, id) => [name, id]));
  edited.symbols.forEach((symbol, id) => {
    if (!ids.has(symbol.name)) ids.set(symbol.name, symbols.length);
    if (id < edited.terminalCount) symbols[ids.get(symbol.name)!] = symbol;
  });
  const oldIds = edited.symbols.map(({ name }) => ids.get(name)!);
  const isSame = edited.rules.every(({ lhs, rhs }, id) => {
    const rule = grammar.rules[id]!;
    return (
      oldIds[lhs] === rule.lhs &&
      rhs.length === rule.rhs.length &&
      rhs.every((symbol, at) => oldIds[symbol] === rule.rhs[at])
    );
  });
  if (!isSame) return undefined;
  const rules = grammar.rules.map((rule, id) => {
    const symbol = edited.rules[id]!.precedenceSymbol;
    const precedenceSymbol = symbol === undefined ? symbol : oldIds[symbol];
    return precedenceSymbol === rule.precedenceSymbol
      ? rule
      : { ...rule, precedenceSymbol };
  });
  return decide(
    {
      ...table.automaton,
      grammar: { ...grammar, symbols, rules, lookahead: edited.lookahead },
    },
    limits,
  );
}
