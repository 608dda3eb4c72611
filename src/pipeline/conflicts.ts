/** What a table's conflicts mean for a run: whether they are a fault, and how far to explain them. */
import { explainConflicts, type ExplainOptions } from "../conflicts/explain.js";
import type { Explanation, WrittenRule } from "../conflicts/explanation.js";
import {
  compareSpans,
  hasErrors,
  type Problem,
  warning,
} from "../diagnostics/problem.js";
import { cyclicSpans } from "../grammar/validate.js";
import { conflictProblems } from "../report/conflicts.js";
import { conflictCounts } from "../report/counts.js";
import { checkExpectations } from "../tables/expectations.js";
import type { Table } from "../tables/table.js";
import { type Analysis, withLookahead } from "./analyze.js";
import { asWarnings, attempt, type ListedProblem } from "./problems.js";

interface Judgement {
  /** The severity of the conflicts. Absent if there are none, or if `%expect` covers them. */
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
  const { dialect, sources, lexer, limits, lookahead } = analysis;
  return {
    explain,
    sources,
    lexer,
    limits,
    isLookaheadFixed: lookahead !== undefined,
    rebuild: (edited) =>
      withLookahead(
        attempt([], () => dialect.reread(edited, limits)),
        lookahead,
      ),
  };
}

/**
 * A conflict among the rules of a cycle is left out if the cycle is an error already. Other
 * conflicts may come from a cycle or from left recursion too, so they are listed after those.
 */
export function problemsOf(
  explanations: readonly Explanation[],
  { sources, grammar, problems, tree }: Analysis,
  severity: Problem["severity"],
  inFull?: number,
): ListedProblem[] {
  if (explanations.length === 0) return [];
  const cyclic = cyclicSpans(grammar!);
  const isInCycle = ({ span }: WrittenRule): boolean =>
    cyclic.some(
      ({ file, start, end }) =>
        file.fileName === span.file.fileName &&
        start < span.end &&
        span.start < end,
    );
  const shown = explanations.filter(
    ({ rules }) => !hasErrors(problems) || !rules.some(isInCycle),
  );
  const { text: source, fileName } = sources;
  const described = conflictProblems(shown, {
    source,
    fileName,
    imports: tree?.imports?.map(({ file }) => file),
    severity,
    inFull,
  });
  // Left recursion is explained first, so these are the first problems.
  const recursions = described.slice(
    0,
    shown.filter(({ kind }) => kind === "left recursion").length,
  );
  const notBefore = [...cyclic, ...recursions.map(({ span }) => span)]
    .map((span) => ({ ...span, start: span.end }))
    .sort((a, b) => compareSpans(a, b, sources))
    .at(-1);
  return [
    ...recursions,
    ...described
      .slice(recursions.length)
      .map((problem) => ({ ...problem, notBefore })),
  ];
}

const CAUSES_IN_FULL = 3;
/** Up to this size, explaining a Jison grammar's conflicts does not hold its generation up. */
const MOST_RULES_EXPLAINED_UNASKED = 100;

/**
 * Conflicts that stop generation are explained, the first few in full. Allowed ones are only counted,
 * except in a small Jison grammar.
 */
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
  if (!explain) return [...problems, letThrough(analysis, table)];
  const inFull = CAUSES_IN_FULL;
  const explanations = explainConflicts(table, {
    ...explainOptions(analysis, true),
    inFull,
  });
  return [...problems, ...problemsOf(explanations, analysis, severity, inFull)];
}

function letThrough({ sources }: Analysis, table: Table): Problem {
  const rule = table.conflicts[0]!.rules[0]!;
  return warning(
    table.grammar.rules[rule]!.span,
    `${conflictCounts(table)}: the parser reads on where it can, and otherwise takes the earlier rule`,
    `\`gen-parser check ${sources.fileName}\` explains each cause`,
  );
}
