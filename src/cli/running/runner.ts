/** A grammar's parser, built in memory and ready for inputs: what `parse` and `test` share. */
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
import { error } from "../../diagnostics/problem.js";
import {
  END,
  type Grammar,
  nameOf,
  type RuleId,
} from "../../grammar/grammar.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { compile } from "../../pipeline/compile.js";
import { dialectOf } from "../../pipeline/dialect.js";
import { typeProblems } from "../../pipeline/typecheck.js";
import { offer } from "../arguments.js";
import { Failure } from "../command.js";
import { readAnalyzeOptions, reportProblems } from "../grammar-options.js";
import { withProgress } from "../terminal.js";
import { readContext } from "./context.js";
import type { RunnerArguments } from "./flags.js";
import {
  FIT,
  isTokenInput,
  withFittingEnd,
  withPlainLineEnds,
  wordsAsTokens,
} from "./input.js";
import { loadEmission } from "./load.js";

interface Runner {
  readonly analysis: Analysis;
  /** Whether values are parse trees. */
  readonly givesTrees: boolean;
  /** If the value is a promise, it is waited for. */
  run(input: Sources): Promise<Outcome>;
}

export type Outcome =
  | { readonly kind: "value"; readonly value: unknown }
  | {
      readonly kind: "error";
      readonly error: InputError;
      readonly diagnostic: Diagnostic;
    }
  | {
      readonly kind: "thrown";
      readonly thrown: unknown;
      readonly diagnostic: Diagnostic;
    };

/** A `ParseError`, or the error of a Jison module. */
interface InputError extends Error {
  readonly start: number;
  readonly end: number;
  readonly reason?: string;
  readonly found?: string;
  readonly expected?: readonly string[];
  readonly hash?: {
    readonly token?: unknown;
    readonly expected?: readonly string[];
  };
}

interface ParserExports {
  parse(text: string, options?: object): unknown;
  parseTokens(tokens: Iterable<object>, options: object): unknown;
  expectedAt(text: string, offset: number, options: object): string[];
  parser: { yy: unknown; performAction(...args: unknown[]): unknown };
}

interface RunnerOptions {
  readonly typecheck: boolean;
  /** Told each rule that is used, by its id in the table's grammar. */
  readonly onRule?: (rule: RuleId) => void;
}

export async function createRunner(
  sources: Sources,
  args: RunnerArguments,
  { typecheck, onRule }: RunnerOptions,
): Promise<Runner> {
  const dialect = await dialectOf(sources);
  const { analysis, emission, problems } = await withProgress((onProgress) =>
    compile(dialect, sources, {
      ...readAnalyzeOptions(args, sources),
      allowConflicts: args["allow-conflicts"],
      format: "commonjs",
      observed: onRule !== undefined,
      onProgress,
    }),
  );
  const inTypes = emission && typecheck ? await typeProblems(analysis) : [];
  reportProblems([...problems, ...inTypes], sources);
  const grammar = analysis.grammar!;
  refuseMisuse(grammar, args);
  const newContext = await readContext(args.context);
  const { exports, blame } = await loadEmission<ParserExports>(
    emission!,
    sources,
  );
  const observe = (move: string, id: number): void => {
    if (move !== "shift") onRule?.(id);
  };
  if (onRule && dialect.name === "jison") observeJison(exports, onRule);
  const parse = grammar.dialect === "jison" ? parseAsJison : parseNatively;
  const parser = { exports, grammar, args, observe, newContext };
  return {
    analysis,
    givesTrees:
      grammar.dialect === "native" &&
      (args.tree || !grammar.userCode.hasActions),
    async run(input) {
      const text = args.exact
        ? input.text
        : withPlainLineEnds(input.text, grammar, sources);
      try {
        const value = parse(parser, text);
        return {
          kind: "value",
          value: value instanceof Promise ? await value : value,
        };
      } catch (thrown) {
        if (thrown instanceof Failure) throw thrown;
        if (isInputError(thrown)) {
          const diagnostic = describeInputError(
            thrown,
            { ...input, text },
            skipHint(thrown, grammar),
          );
          return { kind: "error", error: thrown, diagnostic };
        }
        const diagnostic = blame(
          thrown,
          `while parsing ${input.fileName}`,
          contextHint(thrown, grammar, args),
        );
        return { kind: "thrown", thrown, diagnostic };
      }
    },
  };
}

export function refuseMisuse(
  grammar: Grammar,
  { start, tokens }: RunnerArguments,
): void {
  const starts = grammar.starts.map((symbol) => nameOf(grammar, symbol));
  if (start !== undefined && !starts.includes(start)) {
    throw new Failure(
      `\`${start}\` is not a start symbol; ${offer(start, starts)}`,
    );
  }
  if (tokens && grammar.dialect === "jison") {
    throw new Failure("`--tokens` needs a native grammar");
  }
}

interface Parser {
  readonly exports: ParserExports;
  readonly grammar: Grammar;
  readonly args: RunnerArguments;
  readonly observe: (move: string, id: number) => void;
  readonly newContext: () => unknown;
}

function parseNatively(
  { exports, grammar, args, observe, newContext }: Parser,
  text: string,
): unknown {
  const { start } = args;
  const options = { start, observe, context: newContext() };
  if (args.tokens || isTokenInput(grammar, text)) {
    return exports.parseTokens(wordsAsTokens(text), { ...options, text });
  }
  const fitOf = (candidate: string): number => {
    try {
      const next = exports.expectedAt(candidate, candidate.length, {
        start,
        context: newContext(),
      });
      if (next.includes(grammar.symbols[END]!.displayName)) return FIT.sentence;
      return next.length > 0 ? FIT.unfinished : FIT.wrong;
    } catch {
      return FIT.wrong;
    }
  };
  return exports.parse(
    args.exact ? text : withFittingEnd(text, fitOf),
    options,
  );
}

function parseAsJison({ exports, newContext }: Parser, text: string): unknown {
  exports.parser.yy = newContext() ?? exports.parser.yy;
  return exports.parse(text);
}

/** A Jison parser calls `performAction` at every reduction, with the rule as the fifth argument. */
function observeJison(
  { parser }: ParserExports,
  onRule: (rule: RuleId) => void,
): void {
  const { performAction } = parser;
  parser.performAction = function (...args) {
    onRule(args[4] as RuleId);
    return performAction.apply(this, args);
  };
}

export function isInputError(thrown: unknown): thrown is InputError {
  return (
    thrown instanceof Error &&
    (thrown.name === "ParseError" || "hash" in thrown) &&
    typeof (thrown as InputError).start === "number"
  );
}

function skipHint(
  { found = "" }: InputError,
  { lexicon }: Grammar,
): string | undefined {
  const isBlank = /^U\+00(09|0A|0D|20)$/.test(found);
  if (!isBlank || lexicon.entries.some(({ token }) => token === undefined))
    return undefined;
  return "to pass over white space, add `%skip /\\s+/` to the grammar";
}

function contextHint(
  thrown: unknown,
  { userCode }: Grammar,
  { context }: RunnerArguments,
): string | undefined {
  if (!(thrown instanceof TypeError) || !userCode.contextType || context)
    return undefined;
  return "`$context` is undefined here: give it with `--context FILE`";
}

/** A generated parser's error, as a diagnostic in its input. */
export function describeInputError(
  thrown: InputError,
  input: Sources,
  hint?: string,
): Diagnostic {
  const { start, end, reason, message } = thrown;
  // Jison's message has the place and an excerpt first, and the cause, if any, last.
  const lines = message.split("\n");
  const cause =
    reason ?? (/^-*\^$/.test(lines.at(-1)!) ? lines[0]! : lines.at(-1)!);
  return locate([error({ file: input, start, end }, cause, hint)], input)[0]!;
}
