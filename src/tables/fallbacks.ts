/**
 * Where `%fallback` does not help. A keyword is read as itself wherever it can be shifted. If a name could
 * stand in the same place, and be followed by a token that cannot follow the keyword, then input that uses
 * the keyword as that name is rejected. Each state is tried on one real stack that leads to it, so what is
 * reported does happen.
 */
import { warning, type Problem } from "../diagnostics/problem.js";
import { nameOf, type SymbolId } from "../grammar/grammar.js";
import { has, membersOf } from "../grammar/token-set.js";
import { successor } from "./automaton.js";
import { buildTable, type TableOptions } from "./build.js";
import { tokensInRow } from "./cells.js";
import { checkExpectations } from "./expectations.js";
import { Runner, shiftedStacks, shortestStacks, type Stack } from "./run.js";
import type { LrTable, Table } from "./table.js";

/** One warning for each such keyword, at a use of the name that it shadows. */
export function shadowingKeywords(
  given: Table,
  options: TableOptions,
): Problem[] {
  const { symbols } = given.grammar;
  const keywords = new Set(
    [...symbols.keys()].filter((id) => symbols[id]!.fallback),
  );
  if (keywords.size === 0 || !checkExpectations(given).covered) return [];
  const table =
    given.kind === "lr" ? given : buildTable(given.grammar, "lalr", options);
  const runner = new Runner(table, "first move");
  const shifted = (stack: Stack, token: SymbolId): Stack[] =>
    shiftedStacks([...runner.steps([stack], token)]);
  const fits = (stack: Stack, token?: SymbolId): boolean =>
    token !== undefined &&
    (runner.canShift(stack, token) || fits(stack, symbols[token]!.fallback));
  const compared = new Set<string>();
  const problems: Problem[] = [];
  for (const [id, stack] of shortestStacks(table)) {
    const state = table.states[id]!;
    const row = tokensInRow(table, id);
    for (const keyword of keywords) {
      const name = symbols[keyword]!.fallback!;
      if (!has(row, keyword) || !has(row, name)) continue;
      // If both call for a reduction, they are compared in the state that it leads to.
      if ((successor(state, keyword) ?? successor(state, name)) === undefined)
        continue;
      const asKeyword = shifted(stack, keyword);
      const [asName] = shifted(stack, name);
      const pair = `${asKeyword.map(({ top }) => top).join()} ${asName?.top}`;
      if (asKeyword.length === 0 || !asName || compared.has(pair)) continue;
      compared.add(pair);
      const lost = membersOf(tokensInRow(table, asName.top)).find(
        (next) =>
          !asKeyword.some((each) => fits(each, next)) &&
          runner.canShift(asName, next),
      );
      if (lost === undefined) continue;
      keywords.delete(keyword);
      problems.push(describe(table, keyword, asName, lost));
    }
  }
  return problems;
}

function describe(
  { grammar, states }: LrTable,
  keyword: SymbolId,
  asName: Stack,
  lost: SymbolId,
): Problem {
  const word = nameOf(grammar, keyword);
  const name = nameOf(grammar, grammar.symbols[keyword]!.fallback!);
  const { rule, dot } = states[asName.top]!.kernel[0]!;
  return warning(
    grammar.rules[rule]!.rhsSpans[dot - 1]!,
    `\`${word}\` can never be this \`${name}\` where it also fits as a keyword, so ${grammar.symbols[lost]!.displayName} cannot follow it there`,
    `write \`(${name} | ${word})\`, so that the token after it decides`,
  );
}
