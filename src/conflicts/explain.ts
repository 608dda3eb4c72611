/**
 * Explains a table's conflicts. It groups them by cause, searches for a verdict on each, chooses
 * examples, and tries fixes. docs/architecture.md has an overview.
 */
import { unlessTooLarge } from "../diagnostics/limits.js";
import { compareSpans, type Span } from "../diagnostics/problem.js";
import type { SymbolId } from "../grammar/grammar.js";
import { createSpeller } from "../lexer/spell.js";
import { buildTable } from "../tables/build.js";
import type { LlTable, LrTable, Table } from "../tables/table.js";
import { choiceAdvice, duplicateAdvice, llAdvice, lrAdvice } from "./advice.js";
import { reducedRule, type Cause } from "./conflict.js";
import type { Explanation } from "./explanation.js";
import { leaveLl1 } from "./fixes/algorithm-fixes.js";
import { findFixes } from "./fixes/fixes.js";
import { groupsOf, unexamined, type ConflictGroup } from "./groups.js";
import { llCauses } from "./ll-causes.js";
import { lrCauses } from "./lr-causes.js";
import type { ExplainOptions } from "./options.js";
import { readingsOf } from "./readings.js";
import { investigateLl, investigateLr } from "./verdicts.js";
import { Wording } from "./wording.js";

export type { ExplainOptions };

type Describe = (group: ConflictGroup) => Explanation;

/**
 * One explanation for each cause, in the order of the grammar's text. Left recursion comes first,
 * since it causes other conflicts.
 */
export function explainConflicts(
  table: Table,
  options: ExplainOptions,
): Explanation[] {
  const causes = table.kind === "lr" ? lrCauses(table) : llCauses(table);
  if (causes.length === 0) return [];
  const wording = new Wording(table.grammar);
  const placeOf = ({ cycle, conflicts }: Cause): Span =>
    wording.rule(cycle?.[0] ?? reducedRule(conflicts[0]!)).span;
  causes.sort(
    (a, b) =>
      Number(!a.cycle) - Number(!b.cycle) ||
      compareSpans(placeOf(a), placeOf(b), options.sources),
  );

  const chosen = causes.slice(0, options.explain ? options.inFull : 0);
  const spell =
    chosen[0] && options.lexer && createSpeller(table.grammar, options.lexer);
  const describe: Describe = (group) =>
    explanationOf(group, table, wording, spell);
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
  const groups = groupsOf(causes, investigation);
  const explanations = groups.map(describe);
  const fixes = findFixes(
    table,
    investigation.space,
    groups,
    explanations,
    options,
  );
  const { grammar } = table;
  return explanations.map((explanation, index) => {
    const [group, own] = [groups[index]!, fixes[index]];
    const choice = choiceAdvice(grammar, group, own, options);
    const advice = grammar.glr
      ? [...explanation.advice, ...choice]
      : unlessAdvised(explanation, [
          ...lrAdvice(grammar, group, explanation, own),
          ...choice,
        ]);
    return { ...explanation, fixes: own ?? [], advice };
  });
}

function explainLl(
  table: LlTable,
  causes: readonly Cause[],
  options: ExplainOptions,
  describe: Describe,
): Explanation[] {
  const { sources, limits } = options;
  const written = options.rebuild(sources);
  const lalr =
    written && unlessTooLarge(() => buildTable(written, "lalr", { limits }));
  const isLalr = lalr?.conflicts.length === 0;
  const isUnambiguous = isLalr && lalr.resolutions.length === 0;
  const investigation = unlessTooLarge(() =>
    investigateLl(table, causes, limits, isUnambiguous),
  );
  const groups = investigation
    ? groupsOf(causes, investigation)
    : causes.map(unexamined);
  const fixes = isLalr ? leaveLl1(table, options) : [];
  return groups.map((group) => {
    const explanation = describe(group);
    const advice = llAdvice(table.grammar, group, isLalr && fixes.length === 0);
    return {
      ...explanation,
      fixes,
      advice: unlessAdvised(explanation, advice),
    };
  });
}

/** An explanation that names duplicate alternatives needs no general advice. */
function unlessAdvised(
  { advice }: Explanation,
  general: readonly string[],
): readonly string[] {
  return advice.length > 0 ? advice : general;
}

function explanationOf(
  group: ConflictGroup,
  table: Table,
  wording: Wording,
  spell?: (tokens: readonly SymbolId[]) => string | undefined,
): Explanation {
  const { kind, conflicts, cycle, verdict, lookahead, counterexample } = group;
  const readings = counterexample
    ? readingsOf(table, wording, counterexample, spell)
    : [];
  const movePairs = [
    ...new Set(conflicts.map(({ movePairs }) => movePairs[0]!)),
  ];
  // Many rules may share a helper such as `ID*`, and only the readings know which of them is meant.
  const rules = (cycle ?? movePairs.flatMap((movePair) => movePair.rules))
    .filter((rule) => !wording.isHelperRule(rule))
    .map((rule) => wording.rule(rule));
  const tokens = [
    ...(counterexample ? [counterexample] : []),
    ...conflicts,
  ].map(({ token }) => token);
  const written = new Set(
    cycle ? rules : [...readings.map(({ rule }) => rule), ...rules],
  );
  if (written.size === 0) written.add(wording.rule(cycle![0]!));
  return {
    kind,
    count: conflicts.length,
    verdict,
    ...(verdict === "ambiguous" && { sentence: readings[0]!.example!.tokens }),
    ...(lookahead !== undefined && { lookahead }),
    ...(group.isSettled && { isSettled: true }),
    tokens: [...new Set(tokens)].map((token) => wording.label(token)),
    states: [...new Set(movePairs.flatMap(({ state }) => state ?? []))],
    readings,
    rules: [...written],
    fixes: [],
    advice: duplicateAdvice(table.grammar, group, readings),
  };
}
