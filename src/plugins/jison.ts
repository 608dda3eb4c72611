/** `gen-parser/jison`: `Generator` and `Parser`, called as those of the `jison` package are. */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import {
  formatDiagnostic,
  type Diagnostic,
} from "../diagnostics/diagnostic.js";
import { hasErrors } from "../diagnostics/problem.js";
import { ALGORITHMS } from "../grammar/grammar.js";
import { literalText } from "../jison/literal.js";
import { compile } from "../pipeline/compile.js";
import type { ModuleOptions } from "../pipeline/dialect.js";
import { jisonDialect } from "../pipeline/jison.js";
import { analyzeOptions } from "../pipeline/options.js";
import { diagnosticsOf } from "../pipeline/problems.js";
import type { GrammarOptions } from "../pipeline/results.js";
import type { LrTable } from "../tables/table.js";

export interface Options extends Pick<GrammarOptions, "fileName" | "limits"> {
  /** The table construction: `lr0`, `slr`, `lalr` (the default), `lr` or `ielr`. */
  type?: string | undefined;
  /** What `generate` writes: `commonjs` (the default), `amd`, `js` or `es`. */
  moduleType?: string | undefined;
  /** The variable that holds the parser. The default is `parser`. */
  moduleName?: string | undefined;
  /** A function, or its text, that a CommonJS module exports as `main` and calls when it is run. */
  moduleMain?: string | ((args: string[]) => unknown) | undefined;
  /** Jison's other options are accepted, and change nothing. */
  [option: string]: unknown;
}

/** Each of these gives the text of a module. */
export type Generating = Record<
  | "generate"
  | "generateModule"
  | "generateCommonJSModule"
  | "generateAMDModule",
  (options?: Options) => string
>;

export interface Generator extends Generating {
  createParser(): Parser;
  /** A lexer to use in place of the grammar's. One from `jison-lex` goes into generated modules too. */
  lexer?: any;
  readonly conflicts: number;
  readonly terminals: string[];
  /** Every warning. Only conflicts are printed. */
  readonly diagnostics: Diagnostic[];
}

export interface Parser extends Generating {
  parse(input: any, ...parameters: any[]): any;
  yy: Record<string, any>;
  lexer: any;
  Parser: new () => Omit<Parser, keyof Generating>;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
}

/** Takes a grammar as text or as an object. For a faulty one, it throws an error with `diagnostics`. */
export interface Maker<Made> {
  new (grammar: string | object, options?: Options): Made;
  (grammar: string | object, options?: Options): Made;
}

const FORMATS = { js: "js", amd: "amd", es: "esm" } as const;

export const Generator = function (grammar, given) {
  const isText = typeof grammar === "string";
  if (!isText && Object(grammar) !== grammar) {
    throw new TypeError("the grammar must be given as a string or an object");
  }
  const own = { ...(grammar as { options?: Options }).options, ...given };
  const { fileName = isText ? "grammar.jison" : "grammar.json", limits } = own;
  const sources = { fileName, text: isText ? grammar : literalText(grammar) };
  // Jison says `lr` for `lr1`, and takes a name that it does not know for the default.
  const algorithm = ALGORITHMS.find((name) =>
    [own.type, `${own.type}1`].includes(name),
  );
  const { analysis, emission, problems } = compile(jisonDialect, sources, {
    ...analyzeOptions({ algorithm, limits }),
    allowConflicts: true,
    format: "commonjs",
  });
  const diagnostics = diagnosticsOf(problems, sources);
  throwErrors(diagnostics);
  const { table, emit } = analysis;
  const ofConflicts = problems.filter(
    (one) => !analysis.problems.includes(one),
  );
  for (const warning of diagnosticsOf(ofConflicts, sources)) {
    Jison.print(formatDiagnostic(warning));
  }

  const write = (
    holder: { lexer?: any },
    format: ModuleOptions["format"],
    options?: Options,
  ): string => {
    const { moduleName: variable, moduleMain } = { ...own, ...options };
    const lexerCode = holder.lexer?.generateModule?.();
    const emitted = emit!(table!, { format, variable, lexerCode });
    throwErrors(diagnosticsOf(emitted.problems, sources));
    const { code } = emitted.emission!.module;
    return format === "commonjs" && moduleMain
      ? code + mainOf(moduleMain)
      : code;
  };
  const withGenerating = <Holder extends { lexer?: any }>(
    holder: Holder,
  ): Holder & Generating =>
    Object.assign<Holder, Generating>(holder, {
      generate(options) {
        const type = { ...own, ...options }.moduleType as keyof typeof FORMATS;
        return write(holder, FORMATS[type] ?? "commonjs", options);
      },
      generateModule: (options) => write(holder, "js", options),
      generateCommonJSModule: (options) => write(holder, "commonjs", options),
      generateAMDModule: (options) => write(holder, "amd", options),
    });
  const { shiftReduce, reduceReduce } = table as LrTable;
  const { symbols, terminalCount } = table!.grammar;
  const generator: Generator = withGenerating({
    lexer: undefined,
    conflicts: shiftReduce + reduceReduce,
    terminals: symbols
      .slice(0, terminalCount)
      .map(({ name }) => name.replace(/^(['"])(.+)\1$/, "$2")),
    diagnostics,
    createParser() {
      const parser = load(emission!.module.code, fileName);
      if (generator.lexer) parser.lexer = generator.lexer;
      return withGenerating(parser);
    },
  });
  return generator;
} as Maker<Generator>;

export const Parser = function (grammar, options) {
  return Generator(grammar, options).createParser();
} as Maker<Parser>;

/** The default export, and what `require` gives. Replace `print` to silence or collect conflicts. */
export const Jison = {
  Generator,
  Parser,
  print: (message: string): void => console.warn(message),
  get Jison() {
    return this;
  },
};

export default Jison;

function throwErrors(diagnostics: Diagnostic[]): void {
  if (!hasErrors(diagnostics)) return;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const message = errors.map((error) => formatDiagnostic(error)).join("\n");
  throw Object.assign(new Error(message), { diagnostics });
}

function mainOf(main: NonNullable<Options["moduleMain"]>): string {
  return `
if (typeof exports !== "undefined") {
  exports.main = ${String(main)};
  if (typeof module !== "undefined" && typeof require !== "undefined" && require.main === module) {
    exports.main(process.argv.slice(1));
  }
}
`;
}

/** Runs a CommonJS module as if it lay where the grammar does. */
function load(code: string, fileName: string): Parser {
  const exports = {} as { parser: Parser };
  const run = new Function("exports", "module", "require", code);
  run(exports, { exports }, createRequire(resolve(fileName)));
  return exports.parser;
}
