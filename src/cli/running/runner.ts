/** A grammar's parser, built in memory and ready for inputs: what `parse` and `test` share. */
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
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
import {
  contextHint,
  describeInputError,
  type InputError,
  isInputError,
  skipHint,
} from "./errors.js";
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
  // Testing how an input ends or scans runs the author's code too, so those tests get their own copy of
  // the module and the context.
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
