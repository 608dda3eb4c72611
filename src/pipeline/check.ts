import { explainConflicts } from "../conflicts/explain.js";
import type { Explanation } from "../conflicts/explanation.js";
import type { Diagnostic, Sources } from "../diagnostics/diagnostic.js";
import { hasErrors, type Problem } from "../diagnostics/problem.js";
import { classify } from "../tables/classify.js";
import { isGlr, type Table } from "../tables/table.js";
import { tableWarnings } from "../tables/warnings.js";
import {
  type Analysis,
  analyzeGrammar,
  type AnalyzeOptions,
  tableOptions,
} from "./analyze.js";
import { explainOptions, judgeConflicts, problemsOf } from "./conflicts.js";
import { asWarnings, attempt, diagnosticsOf } from "./problems.js";
import type { CheckResult, Conflict } from "./results.js";
import { problemsWithTokens } from "./tokens.js";
import { typeProblems } from "./typecheck.js";

interface CheckingOptions extends AnalyzeOptions {
  readonly explain: boolean;
  readonly typecheck?: boolean;
  /** An LALR table with more states than this is not compared with the IELR one. */
  readonly mostStatesCompared?: number;
}

export interface Checked {
  readonly analysis: Analysis;
  readonly result: CheckResult;
  readonly explanations: readonly Explanation[];
  /** The explanations as text, if `%expect` or `%glr-parser` covers them and so keeps them out of the diagnostics. */
  readonly expected: readonly Diagnostic[];
}

export async function checkGrammar(
  sources: Sources,
  options: CheckingOptions,
): Promise<Checked> {
  const use = options.typecheck ? "emit" : "check";
  const analysis = await analyzeGrammar(sources, options, use);
  const { algorithm, grammar, table } = analysis;
  const findings = table && examine(analysis, table, options);
  const { explanations = [], classes, expected = [] } = findings ?? {};
  const problems = [
    ...problemsWithTokens(analysis, options.explain),
    ...(findings?.problems ?? []),
    ...(options.typecheck && canEmit(analysis)
      ? await typeProblems(analysis)
      : []),
  ];
  const result: CheckResult = {
    algorithm,
    rules: grammar ? grammar.rules.length - grammar.starts.length : 0,
    ...(table?.kind === "lr" && {
      states: table.states.length,
      shiftReduce: table.shiftReduce,
      reduceReduce: table.reduceReduce,
    }),
    ...(classes && { classes }),
    conflicts: explanations.map(toConflict),
    diagnostics: diagnosticsOf(problems, sources),
  };
  return {
    analysis,
    result,
    explanations,
    expected: diagnosticsOf(expected, sources),
  };
}

interface Findings {
  readonly explanations: readonly Explanation[];
  readonly classes?: CheckResult["classes"];
  readonly problems: readonly Problem[];
  readonly expected: readonly Problem[];
}

function examine(
  analysis: Analysis,
  table: Table,
  options: CheckingOptions,
): Findings {
  const { explain, onProgress } = options;
  const tables = { ...tableOptions(options), reuse: table };
  // The warnings and the classes need further automata. If one of those outgrows a limit, that is only a warning.
  const overruns: Problem[] = [];
  const warnings =
    attempt(overruns, () =>
      tableWarnings(table, tables, options.mostStatesCompared),
    ) ?? [];
  const classes = explain
    ? attempt(overruns, () => classify(analysis.grammar!, tables))
    : undefined;
  onProgress?.("explaining conflicts");
  const explanations =
    attempt(overruns, () =>
      explainConflicts(table, explainOptions(analysis, explain)),
    ) ?? explainConflicts(table, explainOptions(analysis, false));
  const { severity, problems } = judgeConflicts(table);
  // A GLR parser's conflicts are no fault, but an ambiguity that nothing settles fails at run time.
  const isNews = ({ verdict, isSettled }: Explanation): boolean =>
    !!severity || (isGlr(table) && verdict === "ambiguous" && !isSettled);
  const describe = (some: readonly Explanation[]): Problem[] =>
    problemsOf(some, analysis, severity ?? "warning");
  return {
    explanations,
    classes,
    problems: [
      ...problems,
      ...warnings,
      ...asWarnings(overruns.slice(0, 1)),
      ...describe(explanations.filter(isNews)),
    ],
    expected: describe(explanations.filter((each) => !isNews(each))),
  };
}

export function canEmit({ problems, table }: Analysis): boolean {
  const isLeftRecursive =
    table?.kind === "ll" && table.leftRecursion.length > 0;
  return !hasErrors(problems) && !isLeftRecursive;
}

function toConflict(explanation: Explanation): Conflict {
  const { kind, count, verdict, tokens, sentence, lookahead } = explanation;
  return {
    kind,
    count,
    verdict,
    tokens,
    ...(sentence && { sentence }),
    ...(lookahead !== undefined && { lookahead }),
    fixes: explanation.fixes.map(({ message, edits }) => ({ message, edits })),
  };
}
