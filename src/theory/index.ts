/**
 * `gen-parser/theory`: transforms, sampling, parsing with any grammar, and pushdown automata.
 * Every name here is a public promise. A faulty grammar or automaton gives diagnostics; only a
 * call with arguments of the wrong kind throws.
 */
import { sourcesOf } from "../files/imports.js";
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import { NO_SPAN, type Problem, warning } from "../diagnostics/problem.js";
import { nameOf } from "../grammar/grammar.js";
import { dependsOnContext, hasSameLine } from "../grammar/steering.js";
import { withTokensTypedByName } from "../grammar/typed-by-name.js";
import { buildLexer } from "../lexer/build.js";
import { analyzeOptions } from "../pipeline/options.js";
import { attempt, diagnosticsOf } from "../pipeline/problems.js";
import type { GrammarOptions } from "../pipeline/results.js";
import { convertAcceptance as convert } from "./pda/acceptance.js";
import {
  type Acceptance,
  ACCEPTANCES,
  type Automaton,
  type Move,
} from "./pda/automaton.js";
import { conflictingMoves } from "./pda/determinism.js";
import {
  automatonOfGrammar,
  type AutomatonResult,
  grammarTextOf,
} from "./pda/grammar-files.js";
import { type Construction, CONSTRUCTIONS } from "./pda/from-grammar.js";
import { readAutomatonText } from "./pda/read.js";
import { type Configuration, configurationsOf, searchRun } from "./pda/run.js";
import { sampleGrammar, type SampleResult, type Sampling } from "./sample.js";
import { COMBINATIONS, PASSES } from "./transform/passes.js";
import {
  type Combination,
  type PassName,
  type Step,
  transformGrammar,
  type TransformResult,
} from "./transform/transform.js";
import { loadAnyGrammar, parseByCyk, wordOfText } from "./cyk/parse.js";
import { type ParseTree, withoutHelpers } from "./cyk/trees.js";

export { drawAutomaton, printAutomaton } from "./pda/print.js";
export type {
  Acceptance,
  Automaton,
  AutomatonResult,
  Configuration,
  Construction,
  Move,
  ParseTree,
  SampleResult,
  TransformResult,
};

export type SourceOptions = Pick<
  GrammarOptions,
  "fileName" | "readFile" | "lexer" | "limits"
>;
export type LimitOptions = Pick<GrammarOptions, "limits">;

/** A pass by its name, or `union` or `concat` with the text of the second grammar. */
export type Pass =
  | PassName
  | { name: Combination; source: string; fileName?: string | undefined };

/** Rewrites a grammar by `passes`, in order, as `gen-parser transform` does. */
export async function transform(
  source: string,
  passes: readonly Pass[],
  options: SourceOptions = {},
): Promise<TransformResult> {
  const steps = passes.map((pass): Step => {
    if (typeof pass === "string")
      return { name: oneOf("pass", pass, Object.keys(PASSES)) };
    const other = sourcesOf(pass.source, {
      fileName: pass.fileName ?? "other.y",
      readFile: options.readFile,
    });
    return {
      name: oneOf("pass on two grammars", pass.name, COMBINATIONS),
      other,
    };
  });
  return transformGrammar(sourcesOf(source, options), steps, limitsOf(options));
}

export type SampleOptions = SourceOptions &
  Sampling &
  Pick<GrammarOptions, "algorithm" | "lookahead">;

/** Seeded random sentences that the grammar's parser accepts. None of the grammar's code is run. */
export async function sample(
  source: string,
  options: SampleOptions = {},
): Promise<SampleResult> {
  return sampleGrammar(
    sourcesOf(source, options),
    options,
    analyzeOptions(options),
  );
}

export interface GeneralOptions extends SourceOptions {
  /** The start symbol, if not the first. */
  start?: string | undefined;
  /** How many trees to give. The default is 3. */
  trees?: number | undefined;
}

export interface GeneralResult {
  /** How many trees the input has: 0 if it is no sentence. Absent if there is an error among the `diagnostics`. */
  count?: bigint | "infinite";
  trees: ParseTree[];
  diagnostics: Diagnostic[];
}

/** Parses with any grammar, by CYK. A token that has no pattern is written as its name. */
export async function parseGeneral(
  source: string,
  text: string,
  options: GeneralOptions = {},
): Promise<GeneralResult> {
  const [sources, limits] = [sourcesOf(source, options), limitsOf(options)];
  const { grammar, problems } = await loadAnyGrammar(sources, limits);
  const result =
    grammar &&
    attempt(problems, () => {
      const names = grammar.starts.map((symbol) => nameOf(grammar, symbol));
      const name = oneOf("start symbol", options.start ?? names[0]!, names);
      const start = grammar.starts[names.indexOf(name)]!;
      if (
        dependsOnContext(grammar) ||
        hasSameLine(grammar) ||
        grammar.userCode.hasHooks
      )
        problems.push(
          warning(
            NO_SPAN,
            "the text is cut into tokens by the patterns alone, and every guard is taken to hold",
            "`%contextual`, `%indent`, `%insert` and the code that steers the lexer need a generated parser",
          ),
        );
      const { lexer } = buildLexer(withTokensTypedByName(grammar), limits);
      const word = wordOfText(lexer, text);
      if (word.stray) return { count: 0n };
      const most = options.trees ?? 3;
      const { count, trees } = parseByCyk(grammar, start, word, most, limits);
      return {
        count,
        trees: trees.map((tree) => withoutHelpers(grammar, tree, word)),
      };
    });
  return {
    trees: [],
    ...result,
    diagnostics: diagnosticsOf(problems, sources),
  };
}

/** Reads an automaton's text format. */
export function readAutomaton(
  text: string,
  options: Omit<SourceOptions, "lexer" | "readFile"> = {},
): AutomatonResult {
  const sources = sourcesOf(text, {
    fileName: options.fileName ?? "automaton.pda",
  });
  const overruns: Problem[] = [];
  const { automaton, problems = overruns } =
    attempt(overruns, () => readAutomatonText(text, limitsOf(options))) ?? {};
  return {
    ...(automaton && { automaton }),
    diagnostics: diagnosticsOf(problems, sources),
  };
}

/** An automaton for the language of a grammar's first start symbol. The default construction is `top-down`. */
export async function grammarToAutomaton(
  source: string,
  options: SourceOptions & { construction?: Construction | undefined } = {},
): Promise<AutomatonResult> {
  const construction = oneOf(
    "construction",
    options.construction ?? "top-down",
    CONSTRUCTIONS,
  );
  return automatonOfGrammar(
    sourcesOf(source, options),
    construction,
    limitsOf(options),
  );
}

/** The text of a grammar for an automaton's language. It is absent if there is an error among the `diagnostics`. */
export function automatonToGrammar(
  automaton: Automaton,
  options: LimitOptions = {},
): { grammar?: string; diagnostics: Diagnostic[] } {
  const { problems, ...result } = grammarTextOf(automaton, limitsOf(options));
  return { ...result, diagnostics: locate(problems, NO_FILE) };
}

/** An automaton for the same language that accepts in the given way. */
export function convertAcceptance(
  automaton: Automaton,
  acceptance: Acceptance,
): Automaton {
  return convert(automaton, oneOf("acceptance", acceptance, ACCEPTANCES));
}

export interface RunResult {
  /** Absent if a limit was reached, which the `diagnostics` then say. */
  accepted?: boolean;
  /** Those of an accepting run, made as they are asked for. None if there is no such run. */
  configurations: Iterable<Configuration>;
  diagnostics: Diagnostic[];
}

/** Decides whether an automaton accepts `word`, a list of input symbols. */
export function runAutomaton(
  automaton: Automaton,
  word: readonly string[],
  options: LimitOptions = {},
): RunResult {
  const problems: Problem[] = [];
  const search = attempt(problems, () =>
    searchRun(automaton, word, limitsOf(options)),
  );
  const configurations = search?.accepted
    ? { [Symbol.iterator]: () => configurationsOf(automaton, search.moves) }
    : [];
  return {
    ...(search && { accepted: search.accepted }),
    configurations,
    diagnostics: locate(problems, NO_FILE),
  };
}

/** The pairs of moves that can apply at once. A deterministic automaton has none. */
export function* findClashes(automaton: Automaton): Generator<[Move, Move]> {
  for (const [one, other] of conflictingMoves(automaton))
    yield [automaton.moves[one]!, automaton.moves[other]!];
}

const NO_FILE: Sources = { fileName: "<automaton>", text: "" };

function limitsOf({ limits }: LimitOptions): Limits {
  return analyzeOptions({ limits }).limits!;
}

function oneOf<T extends string>(
  what: string,
  value: T,
  choices: readonly string[],
): T {
  if (choices.includes(value)) return value;
  throw new TypeError(
    `there is no ${what} ${JSON.stringify(value)}; choose from ${choices.join(", ")}`,
  );
}
