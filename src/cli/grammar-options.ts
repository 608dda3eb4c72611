/** What the commands that read a grammar have in common. */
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
import { ALGORITHMS } from "../grammar/grammar.js";
import { offer, readCount } from "./arguments.js";
import { Failure } from "./command.js";
import { Fault } from "./failure.js";
import { readTextFile } from "./read.js";
import { printDiagnostics } from "./terminal.js";

export const GRAMMAR_OPERAND = {
  grammar: { about: "The grammar file" },
} as const;

export const ALGORITHM_FLAG = {
  algorithm: {
    type: "string",
    short: "a",
    choices: ALGORITHMS,
    about: "The table construction; overrides the grammar's choice",
  },
} as const;

export const LIMIT_FLAG = {
  limit: {
    type: "list",
    about: `Raise a limit, as NAME=N. Names: ${Object.keys(DEFAULT_LIMITS).join(", ")}`,
  },
} as const;

export const LEXER_FLAG = {
  lexer: { type: "string", about: "The lexer file of a Jison grammar" },
} as const;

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

export function readSources(grammarPath: string, lexerPath?: string): Sources {
  const { fileName, text } = readTextFile(grammarPath);
  if (lexerPath === undefined) return { fileName, text };
  const lexer = readTextFile(lexerPath);
  return {
    fileName,
    text,
    lexerFileName: lexer.fileName,
    lexerText: lexer.text,
  };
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
  reportDiagnostics(locate(problems, sources));
}
