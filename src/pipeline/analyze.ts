/** From text to a table, going on past errors as far as there is something to work on. */
import type { Sources } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Algorithm, Grammar } from "../grammar/grammar.js";
import { buildTable, type TableOptions } from "../tables/build.js";
import type { Table } from "../tables/table.js";
import {
  type CodeUse,
  type Dialect,
  dialectOf,
  type Prepared,
} from "./dialect.js";
import { attempt } from "./problems.js";

export interface AnalyzeOptions {
  /** Overrides the grammar's own choice. */
  readonly algorithm?: Algorithm;
  readonly limits?: Limits;
  /** Leave the author's code out. */
  readonly tree?: boolean;
  /** Told what is being done, now and then during long work. */
  readonly onProgress?: (status: string) => void;
}

/** Conflicts are in `table`, and not among the `problems`. */
export interface Analysis extends Prepared {
  readonly dialect: Dialect;
  readonly sources: Sources;
  readonly limits: Limits;
  readonly algorithm: Algorithm;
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
  const { limits = DEFAULT_LIMITS, tree } = options;
  const overruns: Problem[] = [];
  const prepared = attempt(overruns, () =>
    dialect.prepare(sources, limits, tree ? "ignore" : use),
  );
  const grammar = prepared?.grammar;
  const algorithm = options.algorithm ?? grammar?.algorithm?.name ?? "lalr";
  const table =
    grammar && hasSentences(grammar)
      ? attempt(overruns, () =>
          buildTable(grammar, algorithm, tableOptions(options)),
        )
      : undefined;
  const problems = [...(prepared?.problems ?? []), ...overruns];
  return { ...prepared, dialect, sources, limits, algorithm, table, problems };
}

export function tableOptions({
  limits,
  onProgress,
}: AnalyzeOptions): TableOptions {
  return {
    limits,
    onProgress: (states) => onProgress?.(`building tables: ${states} states`),
  };
}

function hasSentences({ starts, rules }: Grammar): boolean {
  return starts.every((_, acceptRule) => rules[acceptRule]!.useful);
}
