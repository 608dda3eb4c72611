/** What a table's conflicts mean for a run: whether they are a fault, and how far to explain them. */
import { explainConflicts, type ExplainOptions } from "../conflicts/explain.js";
import type { Explanation } from "../conflicts/explanation.js";
import type { Problem } from "../diagnostics/problem.js";
import { conflictProblems } from "../report/conflicts.js";
import { checkExpectations } from "../tables/expectations.js";
import type { Table } from "../tables/table.js";
import type { Analysis } from "./analyze.js";
import { asWarnings, attempt } from "./problems.js";

export interface Judgement {
  /** Of the conflicts. Absent if there are none, or if `%expect` covers them. */
  readonly severity?: Problem["severity"];
  /** About `%expect` declarations whose number is wrong. */
  readonly problems: Problem[];
}

/** Jison's dialect allows conflicts, as Jison does. Nothing makes left recursion work under LL(1). */
export function judgeConflicts(
  table: Table,
  allowConflicts = false,
): Judgement {
  const { covered, problems } = checkExpectations(table);
  const isAllowed = allowConflicts || table.grammar.dialect === "jison";
  const canParse = table.kind === "lr" || table.leftRecursion.length === 0;
  const severity = isAllowed && canParse ? "warning" : "error";
  return {
    severity: covered ? undefined : severity,
    problems: isAllowed ? asWarnings(problems) : problems,
  };
}

export function explainOptions(
  analysis: Analysis,
  explain: boolean,
): ExplainOptions {
  const { dialect, sources, lexer, limits } = analysis;
  return {
    explain,
    source: sources.text,
    lexer,
    limits,
    rebuild: (text) =>
      attempt([], () => dialect.reread({ ...sources, text }, limits)),
  };
}

export function problemsOf(
  explanations: readonly Explanation[],
  { sources }: Analysis,
  severity: Problem["severity"],
  inFull?: number,
): Problem[] {
  const { text: source, fileName } = sources;
  return conflictProblems(explanations, { source, fileName, severity, inFull });
}

const CAUSES_IN_FULL = 3;
/** Up to this size, explaining a Jison grammar's conflicts does not hold its generation up. */
const MOST_RULES_EXPLAINED_UNASKED = 100;

/** Conflicts that stop generation are explained, the first few in full. Those let through cost no search. */
export function conflictsInGeneration(
  analysis: Analysis,
  table: Table,
  allowConflicts?: boolean,
): Problem[] {
  const { severity, problems } = judgeConflicts(table, allowConflicts);
  if (!severity) return problems;
  const explain =
    severity === "error" ||
    (!allowConflicts &&
      table.grammar.rules.length <= MOST_RULES_EXPLAINED_UNASKED);
  const inFull = explain ? CAUSES_IN_FULL : 0;
  const explanations = explainConflicts(table, {
    ...explainOptions(analysis, explain),
    inFull,
  });
  return [...problems, ...problemsOf(explanations, analysis, severity, inFull)];
}
