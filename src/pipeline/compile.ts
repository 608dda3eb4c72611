/** The core of generation, from text to an emitted module. It is synchronous, as Jest requires. */
import type { Sources } from "../diagnostics/diagnostic.js";
import { hasErrors, type Problem } from "../diagnostics/problem.js";
import { shadowingKeywords } from "../tables/fallbacks.js";
import {
  type Analysis,
  analyzeIn,
  type AnalyzeOptions,
  tableOptions,
} from "./analyze.js";
import { conflictsInGeneration } from "./conflicts.js";
import type { Dialect, Emitted, ModuleOptions } from "./dialect.js";
import { attempt } from "./problems.js";
import { problemsWithTokens } from "./tokens.js";

export interface CompileOptions extends AnalyzeOptions, ModuleOptions {
  /** Settle conflicts as yacc does, with a warning. */
  readonly allowConflicts?: boolean;
}

/** `emission` is absent if there is an error among the `problems`. */
interface Compilation extends Emitted {
  readonly analysis: Analysis;
}

export function compile(
  dialect: Dialect,
  sources: Sources,
  options: CompileOptions,
): Compilation {
  const analysis = analyzeIn(dialect, sources, options, "emit");
  const { table, emit } = analysis;
  const overruns: Problem[] = [];
  const conflicts =
    table &&
    attempt(overruns, () =>
      conflictsInGeneration(analysis, table, options.allowConflicts),
    );
  // Under LL(1) this builds another table, and one that outgrows a limit only loses the warnings.
  const shadowing =
    table && attempt([], () => shadowingKeywords(table, tableOptions(options)));
  const found = [
    ...problemsWithTokens(analysis, false),
    ...(conflicts ?? []),
    ...(shadowing ?? []),
    ...overruns,
  ];
  if (!table || !emit || hasErrors(found)) return { analysis, problems: found };
  const emitted = attempt(found, () => emit(table, options));
  const problems = [...found, ...(emitted?.problems ?? [])];
  if (hasErrors(problems)) return { analysis, problems };
  return { analysis, problems, emission: emitted?.emission };
}
