/** A grammar's parser, built in memory and ready for inputs: what `parse` and `test` share. */
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
import { error } from "../../diagnostics/problem.js";
import { DEFAULT_EXPORTS } from "../../emit/exports.js";
import { type Grammar, nameOf, type RuleId } from "../../grammar/grammar.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { compile } from "../../pipeline/compile.js";
import { dialectOf } from "../../pipeline/dialect.js";
import { typeProblems } from "../../pipeline/typecheck.js";
import { offer } from "../arguments.js";
import { Failure } from "../command.js";
import { readAnalyzeOptions, reportProblems } from "../grammar-options.js";
import type { TextFile } from "../read.js";
import { printDiagnostics, withProgress } from "../terminal.js";
import {
  lastLineWarnings,
  lineEndWarnings,
  markWarnings,
  type Scan,
} from "./adjustments.js";
import {
  fitted,
  observeJison,
  type Parser,
  parseDocument,
  type ParserExports,
  parseText,
  parseWords,
  scan,
} from "./calls.js";
import { readContext } from "./context.js";
import type { RunnerArguments } from "./flags.js";
import { isTokenInput, textToParse } from "./input.js";
import { loadEmission } from "./load.js";

interface Runner {
  readonly analysis: Analysis;
  /** Whether values are parse trees. */
  readonly givesTrees: boolean;
  /** If the value is a promise, it is waited for. Warns if the input had to be adjusted. */
  run(input: TextFile, start?: string): Promise<Outcome>;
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
export interface InputError extends Error {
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

interface RunnerOptions {
  readonly typecheck: boolean;
  /** The values are to be documents. */
  readonly document?: boolean;
  /** Told each rule that is used, by its id in the table's grammar. */
  readonly onRule?: (rule: RuleId) => void;
}

export async function createRunner(
  sources: Sources,
  args: RunnerArguments,
  { typecheck, document, onRule }: RunnerOptions,
): Promise<Runner> {
  const dialect = await dialectOf(sources);
  if (document && dialect.name === "jison")
    throw new Failure("`--document` needs a native grammar");
  const { analysis, emission, problems } = await withProgress((onProgress) =>
    compile(dialect, sources, {
      ...readAnalyzeOptions(args, sources),
      allowConflicts: args["allow-conflicts"],
      format: "commonjs",
      exports: [
        ...DEFAULT_EXPORTS,
        ...(document ? ["parseDocument" as const] : []),
      ],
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
  const parserFor = (start = args.start): Parser => {
    refuseMisuse(grammar, { ...args, start });
    return { exports, grammar, args: { ...args, start }, observe, newContext };
  };
  // Trying a text out runs the author's code too, so it gets its own copy of the module and the context.
  let spare: Pick<Parser, "exports" | "newContext"> | undefined;
  const spareOf = async (parser: Parser): Promise<Parser> => {
    spare ??= {
      exports: (await loadEmission<ParserExports>(emission!, sources)).exports,
      newContext: await readContext(args.context),
    };
    return { ...parser, ...spare };
  };
  const scanningRunsCode =
    grammar.userCode.hasHooks ||
    grammar.lexicon.entries.some(({ action }) => action);
  const warnOfAdjusting = async (
    parser: Parser,
    input: TextFile,
    plain: string,
    final: string,
  ): Promise<void> => {
    const isAdjusted = input.hasMark || plain !== input.text;
    const scanner = isAdjusted ? await spareOf(parser) : parser;
    const tokensOf: Scan = (text) => scan(scanner, text);
    const plainFile = { ...input, text: plain };
    const warnings = [
      ...(input.hasMark ? markWarnings(plainFile, tokensOf) : []),
      ...lineEndWarnings(input, plain, tokensOf),
      ...lastLineWarnings(plainFile, final),
    ];
    printDiagnostics(locate(warnings, input));
  };
  return {
    analysis,
    givesTrees:
      grammar.dialect === "native" &&
      (args.tree || !grammar.userCode.hasActions),
    async run(input, start) {
      const parser = parserFor(start);
      const text = textToParse(input, args.exact, grammar, sources);
      const isWords = !document && (args.tokens || isTokenInput(grammar, text));
      const final =
        isWords || args.exact
          ? text
          : fitted(scanningRunsCode ? await spareOf(parser) : parser, text);
      try {
        const parse = document ? parseDocument : parseText;
        let value = (isWords ? parseWords : parse)(parser, final);
        if (value instanceof Promise) value = await value;
        if (!isWords && !args.exact)
          await warnOfAdjusting(parser, input, text, final);
        return { kind: "value", value };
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

export function contextHint(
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
