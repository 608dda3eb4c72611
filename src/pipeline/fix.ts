import { applyAutomaticFixes } from "../conflicts/auto-fix.js";
import type { Sources } from "../diagnostics/diagnostic.js";
import { hasErrors } from "../diagnostics/problem.js";
import { analyzeGrammar, type AnalyzeOptions } from "./analyze.js";
import { explainOptions, judgeConflicts } from "./conflicts.js";
import { attempt } from "./problems.js";

/**
 * The grammar's text after the fixes that leave nothing to choose, and what each one did. A grammar
 * with other errors is left alone, and so are conflicts that `%expect` accepts.
 */
export async function fixGrammar(
  sources: Sources,
  options: AnalyzeOptions,
): Promise<{ text: string; messages: string[] }> {
  const analysis = await analyzeGrammar(sources, options, "ignore");
  const { table, problems } = analysis;
  const fixed =
    table && !hasErrors(problems) && judgeConflicts(table).severity
      ? attempt([], () =>
          applyAutomaticFixes(table, explainOptions(analysis, true)),
        )
      : undefined;
  const { text = sources.text, applied = [] } = fixed ?? {};
  return { text, messages: applied.map(({ message }) => message) };
}
