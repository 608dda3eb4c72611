/** A grammar file as JavaScript for another tool: what the bundler plugins and Jest share. */
import { existsSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { importReader, importsOf } from "../files/imports.js";
import {
  type Diagnostic,
  formatDiagnostic,
  type Sources,
} from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { chosenExports } from "../emit/exports.js";
import type { Emission } from "../emit/output/files.js";
import { besideGrammar } from "../emit/output/paths.js";
import { movesByLine, sourceMapOf } from "../emit/output/source-map.js";
import {
  type Move,
  retrace,
  scriptLineStarts,
  type TracedCode,
  traceModule,
} from "../emit/output/traced.js";
import { hasLexBlock } from "../jison/dialect.js";
import { compile } from "../pipeline/compile.js";
import { decodeFile } from "../pipeline/decode.js";
import type { Dialect, ModuleOptions } from "../pipeline/dialect.js";
import { analyzeOptions } from "../pipeline/options.js";
import { diagnosticsOf } from "../pipeline/problems.js";
import type { TransformOptions } from "./options.js";

/** An import with a query, such as Vite's `?raw`, does not match, and is left to the bundler. */
export const GRAMMAR_PATH = /\.(y|jison)$/;

interface GrammarFile {
  readonly sources: Sources;
  readonly warnings: readonly Diagnostic[];
  /** The other files that it is made of: its lexer file, or the grammars that it imports. */
  readonly others: readonly SourceFile[];
  /** Where one of those was looked for, and not found. */
  readonly missing: readonly string[];
}

/** A Jison grammar with no `%lex` block takes its lexer from NAME.jisonlex beside it. */
export function readGrammarFile(fileName: string): GrammarFile {
  const { text, diagnostics } = decodeFile(fileName, readFileSync(fileName));
  const lexerFileName = besideGrammar(fileName, ".jisonlex");
  const sources = { fileName, text, readImport: importReader(fileName) };
  const { found, missing } = importsOf(sources);
  const alone = { sources, warnings: diagnostics, others: found, missing };
  if (hasLexBlock(text)) return alone;
  if (!existsSync(lexerFileName))
    return { ...alone, missing: [...missing, lexerFileName] };
  const lexer = decodeFile(lexerFileName, readFileSync(lexerFileName));
  return {
    sources: { fileName, text, lexerFileName, lexerText: lexer.text },
    warnings: [...diagnostics, ...lexer.diagnostics],
    others: [{ fileName: lexerFileName, text: lexer.text }],
    missing: [],
  };
}

interface SourceMap {
  version: number;
  sources: string[];
  names: string[];
  mappings: string;
}

interface Transformed {
  /** Absent if there is an error among the `diagnostics`. */
  readonly output?: { code: string; map: SourceMap; emission: Emission };
  readonly diagnostics: readonly Diagnostic[];
}

export function transformGrammar(
  dialect: Dialect,
  { sources, warnings }: GrammarFile,
  wanted: ModuleOptions & { format: "esm" | "commonjs" },
  options: TransformOptions,
): Transformed {
  const { emission, problems } = compile(dialect, sources, {
    ...analyzeOptions(options),
    allowConflicts: options.allowConflicts,
    exports: chosenExports(options.exports),
    ...wanted,
  });
  const diagnostics = [...warnings, ...diagnosticsOf(problems, sources)];
  if (!emission) return { diagnostics };
  const { code, origins } = emission.module;
  // The `return $$` that ends an action is not the author's, and must not count in coverage.
  const written = origins.filter(({ kind }) => kind !== "result");
  let traced = traceModule({ code, origins: written });
  if (emission.format === "ts") traced = withoutTypes(traced, wanted.format);
  const map = JSON.parse(sourceMapOf(traced, sources, (name) => name));
  return { output: { code: traced.code, map, emission }, diagnostics };
}

/** If esbuild joined the two maps itself, it would credit the runtime's code to the action before it. */
function withoutTypes(
  traced: TracedCode,
  format: "esm" | "commonjs",
): TracedCode {
  const { code, map } = transformSync(traced.code, {
    loader: "ts",
    format: format === "esm" ? "esm" : "cjs",
    platform: "node",
    target: "es2022",
    sourcemap: "external",
  });
  const starts = scriptLineStarts(code);
  return retrace(traced, code, () =>
    movesByLine(traced.code, map).flatMap((moves, line) =>
      moves.map(([column, from]): Move => [starts[line]! + column, from]),
    ),
  );
}

/** An error that every tool can show: `loc` and `id` place it in Vite's overlay and Rollup's log. */
export function toolError(diagnostics: readonly Diagnostic[]): Error {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const { fileName, line, column } = errors[0]!;
  const message = errors.map((error) => formatDiagnostic(error)).join("\n");
  return Object.assign(new Error(message), {
    id: fileName,
    loc: { file: fileName, line, column: column - 1 },
    stack: message,
  });
}
