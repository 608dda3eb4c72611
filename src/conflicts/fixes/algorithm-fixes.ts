/** Fixes that leave the rules alone and pick a stronger construction. */
import type { LlTable } from "../../tables/table.js";
import type { Conflict } from "../conflict.js";
import type { Edit, Fix } from "../explanation.js";
import type { ExplainOptions } from "../options.js";
import { declare, edited, fixOf, type Source } from "./edits.js";
import { usesOwnAlgorithm, type Trials } from "./trials.js";

/** The weakest construction that does not have these conflicts. */
export function algorithmFixes(
  trials: Trials,
  conflicts: readonly Conflict[],
): Fix[] {
  if (!usesOwnAlgorithm(trials.table)) return [];
  for (const algorithm of ["lalr", "ielr"] as const) {
    if (algorithm === trials.table.algorithm) continue;
    const { edit, action } = choose(trials.source, algorithm);
    const outcome = trials.run([edit]);
    if (!outcome || !trials.succeeded(outcome, conflicts)) continue;
    const meaning = `${algorithm.toUpperCase()} tables keep these places apart, and no rule changes`;
    return [fixOf(action, meaning, trials.withCounts([edit], outcome), true)];
  }
  return [];
}

/** The fix that changes an LL(1) grammar to LALR. The caller knows that it has no conflict there. */
export function leaveLl1(table: LlTable, options: ExplainOptions): Fix[] {
  if (!usesOwnAlgorithm(table)) return [];
  const { edit, action } = choose(
    { text: options.sources.text, grammar: table.grammar },
    "lalr",
  );
  const grammar = options.rebuild(edited(options.sources, [edit]));
  if (grammar?.algorithm?.name !== "lalr") return [];
  const meaning = "the parser works bottom-up, and no rule changes";
  return [fixOf(action, meaning, [edit], false)];
}

/** The edit that makes a grammar ask for `algorithm`. */
function choose(
  source: Source,
  algorithm: "lalr" | "ielr",
): { edit: Edit; action: string } {
  const span = source.grammar.algorithm?.span;
  if (!span) {
    const line = `%define lr.type ${algorithm}`;
    return { edit: declare(source, [line]), action: `Add \`${line}\`` };
  }
  const { start, end } = span;
  const isDefine = source.text.startsWith("%define", start);
  const text = `${isDefine ? "%define lr.type" : "%algorithm"} ${algorithm}`;
  return { edit: { start, end, text }, action: `Write \`${text}\`` };
}
