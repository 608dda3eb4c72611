/** From text to a table, going on past errors as far as there is something to work on. */
import type { Sources } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import { NO_SPAN, type Problem, warning } from "../diagnostics/problem.js";
import { changedByTree } from "../emit/without-actions.js";
import type { Algorithm, Grammar } from "../grammar/grammar.js";
import { buildTable, type TableOptions } from "../tables/build.js";
import { choiceWarnings } from "../tables/lookahead/warnings.js";
import type { Table } from "../tables/table.js";
import {
  type CodeUse,
  type Dialect,
  dialectOf,
  type Prepared,
  type PrepareOptions,
} from "./dialect.js";
import { attempt } from "./problems.js";

export interface AnalyzeOptions extends PrepareOptions {
  /** Overrides the grammar's own choice. */
  readonly algorithm?: Algorithm;
  /** Overrides the grammar's `%lookahead`. */
  readonly lookahead?: number;
  readonly limits?: Limits;
  /** Leave the author's code out. */
  readonly tree?: boolean;
  /** The table of an earlier text, which saves work if the rules are still the same. */
  readonly reuse?: Table;
  /** Told what is being done, now and then during long work. */
  readonly onProgress?: (status: string) => void;
}

/** Conflicts are in `table`, and not among the `problems`. */
export interface Analysis extends Prepared {
  readonly dialect: Dialect;
  readonly sources: Sources;
  readonly limits: Limits;
  readonly algorithm: Algorithm;
  /** The `lookahead` option, if it was given. It overrides `%lookahead`. */
  readonly lookahead?: number;
  readonly table?: Table;
}

export async function analyzeGrammar(
  sources: Sources,
  options: AnalyzeOptions = {},
  use: CodeUse = "check",
): Promise<Analysis> {
  return analyzeIn(await dialectOf(sources), sources, options, use);
}

export function analyzeIn(
  dialect: Dialect,
  sources: Sources,
  options: AnalyzeOptions,
  use: CodeUse,
): Analysis {
  const { limits = DEFAULT_LIMITS, lookahead, tree } = options;
  const overruns: Problem[] = [];
  const prepared = attempt(overruns, () =>
    dialect.prepare(sources, limits, tree ? "ignore" : use, options),
  );
  const grammar = withLookahead(prepared?.grammar, lookahead);
  const algorithm = options.algorithm ?? grammar?.algorithm?.name ?? "lalr";
  const table =
    grammar && hasSentences(grammar)
      ? attempt(overruns, () =>
          buildTable(grammar, algorithm, tableOptions(options)),
        )
      : undefined;
  const problems = [
    ...(prepared?.problems ?? []),
    ...overruns,
    ...(grammar && tree ? changedByTree(grammar) : []),
    ...(table ? choiceWarnings(table, limits) : []),
    ...(lookahead && dialect.name === "jison" ? [NO_LOOKAHEAD_IN_JISON] : []),
  ];
  const settings = { dialect, sources, limits, algorithm, lookahead };
  return { ...prepared, ...settings, grammar, table, problems };
}

const NO_LOOKAHEAD_IN_JISON = warning(
  NO_SPAN,
  "`lookahead` has no effect on a grammar in Jison's dialect",
);

/** The grammar as if it said `%lookahead count`. */
export function withLookahead(
  grammar: Grammar | undefined,
  count: number | undefined,
): Grammar | undefined {
  if (grammar?.dialect !== "native" || count === undefined) return grammar;
  return { ...grammar, lookahead: { count, span: NO_SPAN } };
}

export function tableOptions({
  limits,
  reuse,
  onProgress,
}: AnalyzeOptions): TableOptions {
  return {
    limits,
    reuse,
    onProgress: (states) => onProgress?.(`building tables: ${states} states`),
  };
}

function hasSentences({ starts, rules }: Grammar): boolean {
  return starts.every((_, acceptRule) => rules[acceptRule]!.useful);
}
