/** What the commands that read a grammar have in common. */
import { existsSync } from "node:fs";
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../diagnostics/diagnostic.js";
import {
  DEFAULT_LIMITS,
  LimitError,
  type Limits,
} from "../diagnostics/limits.js";
import { hasErrors, type Problem } from "../diagnostics/problem.js";
import { type Algorithm, ALGORITHMS } from "../grammar/grammar.js";
import type { AnalyzeOptions } from "../pipeline/analyze.js";
import { isJison } from "../jison/dialect.js";
import { diagnosticsOf } from "../pipeline/problems.js";
import { offer, readCount } from "./arguments.js";
import { Failure } from "./command.js";
import { Fault } from "./failure.js";
import {
  type ImportOptions,
  importReader,
  importsOf,
} from "../files/imports.js";
import { readTextFile } from "./read.js";
import { printDiagnostics } from "./terminal.js";

export const GRAMMAR_OPERAND = {
  grammar: { about: "The grammar file" },
} as const;

export const LEXER_OPERAND = {
  lexfile: { about: "The same as --lexer", arity: "optional" },
} as const;

export const TABLE_FLAGS = {
  algorithm: {
    type: "string",
    short: "a",
    choices: ALGORITHMS,
    about: "The table construction; overrides the grammar's choice",
  },
  lookahead: {
    type: "count",
    about: "Decide conflicts by looking at up to this many tokens",
  },
} as const;

export const OUTPUT_FLAG = {
  output: {
    type: "string",
    short: "o",
    about: "The file to write; without it, standard output",
  },
} as const;

export const LIMIT_FLAG = {
  limit: {
    type: "list",
    about: `Raise a limit, as NAME=N. Names: ${Object.keys(DEFAULT_LIMITS).join(", ")}`,
  },
} as const;

export const JISON_FLAGS = {
  jison: { type: "boolean", about: "Read the grammar in Jison's dialect" },
  lexer: { type: "string", about: "The lexer file of a Jison grammar" },
} as const;

export const TREE_FLAG = {
  tree: {
    type: "boolean",
    about:
      "Leave out every action, type and code block, and build a parse tree",
  },
} as const;

export const ALLOW_CONFLICTS_FLAG = {
  "allow-conflicts": {
    type: "boolean",
    about: "Settle conflicts as yacc does, with a warning",
  },
} as const;

export const TYPECHECK_FLAG = {
  typecheck: {
    type: "boolean",
    about: "Type-check the actions under the project's tsconfig.json",
  },
} as const;

/** The analysis that the flags ask for. Jison's dialect has no parse tree. */
export function readAnalyzeOptions(
  args: {
    algorithm?: Algorithm;
    lookahead?: number;
    limit: readonly string[];
    tree?: boolean;
  },
  sources: Sources,
): AnalyzeOptions {
  const { algorithm, lookahead, tree } = args;
  if (lookahead === 0) throw new Failure("`--lookahead` must be at least 1");
  if (tree && isJison(sources)) {
    throw new Failure(
      `\`--tree\` needs a native grammar, and ${sources.fileName} is in Jison's dialect`,
    );
  }
  return { algorithm, lookahead, tree, limits: readLimits(args.limit) };
}

/** The limits that the values of `--limit` ask for. */
export function readLimits(settings: readonly string[]): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const setting of settings) {
    const [, name = setting, value] = /^(.*?)=(.*)$/s.exec(setting) ?? [];
    if (!Object.hasOwn(limits, name)) {
      const advice = offer(name, Object.keys(limits));
      throw new Failure(`there is no limit \`${name}\`; ${advice}`);
    }
    if (value === undefined) {
      throw new Failure(`give the limit a value, as in \`--limit ${name}=N\``);
    }
    limits[name as keyof Limits] = readCount(`--limit ${name}`, value);
  }
  return limits;
}

interface GrammarFiles {
  readonly grammar: string;
  readonly lexer?: string;
  readonly lexfile?: string;
  readonly jison?: boolean;
}

/** The lexer file, given by the flag or, as Jison has it, after the grammar. */
export function lexerPath({
  lexer,
  lexfile,
}: GrammarFiles): string | undefined {
  if (lexfile === undefined || lexfile === lexer) return lexer;
  // A module that does not exist yet was surely meant as the output.
  if (
    lexer !== undefined ||
    (/\.[cm]?[jt]s$/.test(lexfile) && !existsSync(lexfile))
  ) {
    throw new Failure(
      `\`${lexfile}\` is one too many: after the grammar there may only be a Jison lexer file; to generate a parser, write \`gen-parser GRAMMAR -o OUT\``,
    );
  }
  return lexfile;
}

export function readSources(
  args: GrammarFiles,
  options?: ImportOptions,
): Sources {
  const path = lexerPath(args);
  const file = readTextFile(args.grammar);
  const readImport = importReader(file.fileName, options);
  const grammar = { ...file, jison: args.jison, readImport };
  if (path === undefined) return grammar;
  const { fileName, text } = readTextFile(path);
  return { ...grammar, lexerFileName: fileName, lexerText: text };
}

/** The paths of all the files that a grammar is made of. */
export function inputsOf(sources: Sources): string[] {
  const { fileName, lexerFileName } = sources;
  const imported = importsOf(sources).found.map((file) => file.fileName);
  return [fileName, ...(lexerFileName ? [lexerFileName] : []), ...imported];
}

/** Prints warnings and goes on; with an error among them, ends the command. */
export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Fault(diagnostics);
  printDiagnostics(diagnostics);
}

/** Runs `work`, and if it outgrows a limit ends the command with a diagnostic in `sources`. */
export function withinLimits<T>(sources: Sources, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof LimitError)) throw thrown;
    throw new Fault(locate([thrown.problem], sources));
  }
}

export function reportProblems(
  problems: readonly Problem[],
  sources: Sources,
): void {
  reportDiagnostics(diagnosticsOf(problems, sources));
}
