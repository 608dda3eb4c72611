import { withTokenContests } from "../conflicts/tokens/contests.js";
import { hasErrors, type Problem } from "../diagnostics/problem.js";
import type { Analysis } from "./analyze.js";
import { explainOptions } from "./conflicts.js";
import { attempt } from "./problems.js";

/**
 * The problems of an analysis, and what its table shows about tokens that compete. A search that
 * outgrows a limit only loses its warnings.
 */
export function problemsWithTokens(
  analysis: Analysis,
  explain: boolean,
): readonly Problem[] {
  const { table, problems } = analysis;
  if (!table || hasErrors(problems)) return problems;
  const options = explainOptions(analysis, explain);
  return (
    attempt([], () => withTokenContests(problems, table, options)) ?? problems
  );
}
