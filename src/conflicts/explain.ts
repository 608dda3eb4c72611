/**
 * Explains a table's conflicts: groups them by cause, searches for a verdict on each, picks
 * examples, and tries fixes.
 */
import type { SymbolId } from "../grammar/grammar.js";
import { createSpeller } from "../lexer/spell.js";
import { buildTable } from "../tables/build.js";
import type { LlTable, LrTable, Table } from "../tables/table.js";
import { llAdvice, lrAdvice } from "./advice.js";
import { casesOf, unexamined, type Case } from "./cases.js";
import type { Cause } from "./clash.js";
import type { Explanation } from "./explanation.js";
import { leaveLl1 } from "./fixes/algorithm.js";
import { findFixes } from "./fixes/fixes.js";
import { investigateLl, investigateLr, unlessTooLarge } from "./investigate.js";
import { llCauses } from "./ll-causes.js";
import { lrCauses } from "./lr-causes.js";
import type { ExplainOptions } from "./options.js";
import { readingsOf } from "./readings.js";
import { Wording } from "./wording.js";

export type { ExplainOptions };

type Describe = (item: Case) => Explanation;

/** One explanation for each cause, in the order of the grammar's text. */
export function explainConflicts(
  table: Table,
  options: ExplainOptions,
): Explanation[] {
  const causes = table.kind === "lr" ? lrCauses(table) : llCauses(table);
  if (causes.length === 0) return [];
  const wording = new Wording(table.grammar);
  const placeOf = ({ cycle, clashes }: Cause): number =>
    wording.rule(cycle?.[0] ?? clashes[0]!.forks[0]!.rules[1]).span.start;
  causes.sort((a, b) => placeOf(a) - placeOf(b));

  const chosen = causes.slice(0, options.explain ? options.inFull : 0);
  const spell = chosen[0] && options.lexer && createSpeller(options.lexer);
  const describe: Describe = (item) =>
    explanationOf(item, table, wording, spell);
  const rest = causes.slice(chosen.length).map(unexamined).map(describe);
  if (chosen.length === 0) return rest;
  return table.kind === "lr"
    ? [...explainLr(table, chosen, options, describe), ...rest]
    : [...explainLl(table, chosen, options, describe), ...rest];
}

function explainLr(
  table: LrTable,
  causes: readonly Cause[],
  options: ExplainOptions,
  describe: Describe,
): Explanation[] {
  const investigation = investigateLr(table, causes, options.limits);
  const cases = casesOf(causes, investigation);
  const explanations = cases.map(describe);
  const fixes = findFixes(
    table,
    investigation.space,
    cases,
    explanations,
    options,
  );
  return explanations.map((explanation, index) => ({
    ...explanation,
    fixes: fixes[index] ?? [],
    advice: lrAdvice(table.grammar, cases[index]!, explanation, fixes[index]),
  }));
}

function explainLl(
  table: LlTable,
  causes: readonly Cause[],
  options: ExplainOptions,
  describe: Describe,
): Explanation[] {
  const { source, limits } = options;
  const written = options.rebuild(source);
  const lalr =
    written && unlessTooLarge(() => buildTable(written, "lalr", { limits }));
  const isLalr = lalr?.conflicts.length === 0;
  const isUnambiguous = isLalr && lalr.resolutions.length === 0;
  const investigation = unlessTooLarge(() =>
    investigateLl(table, causes, limits, isUnambiguous),
  );
  const cases = investigation
    ? casesOf(causes, investigation)
    : causes.map(unexamined);
  const fixes = isLalr ? leaveLl1(table, options) : [];
  return cases.map((item) => ({
    ...describe(item),
    fixes,
    advice: llAdvice(table.grammar, item, isLalr && fixes.length === 0),
  }));
}

function explanationOf(
  { kind, clashes, cycle, verdict, lookahead, shown }: Case,
  table: Table,
  wording: Wording,
  spell?: (tokens: readonly SymbolId[]) => string | undefined,
): Explanation {
  const readings = shown ? readingsOf(table, wording, shown, spell) : [];
  const forks = [...new Set(clashes.map(({ forks }) => forks[0]!))];
  // A helper may be shared by many rules, of which only the readings know the one concerned.
  const rules = (cycle ?? forks.flatMap((fork) => fork.rules))
    .filter((rule) => !wording.isHelperRule(rule))
    .map((rule) => wording.rule(rule));
  const tokens = [...(shown ? [shown] : []), ...clashes].map(
    ({ token }) => token,
  );
  const written = new Set(
    cycle ? rules : [...readings.map(({ rule }) => rule), ...rules],
  );
  if (written.size === 0) written.add(wording.rule(cycle![0]!));
  return {
    kind,
    count: clashes.length,
    verdict,
    ...(verdict === "ambiguous" && { sentence: readings[0]!.example!.tokens }),
    ...(lookahead !== undefined && { lookahead }),
    tokens: [...new Set(tokens)].map((token) => wording.label(token)),
    states: [...new Set(forks.flatMap(({ state }) => state ?? []))],
    readings,
    rules: [...written],
    fixes: [],
    advice: [],
  };
}
