/** A grammar file as JavaScript for another tool: what the bundler plugins and Jest share. */
import { existsSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import {
  type Diagnostic,
  formatDiagnostic,
  type Sources,
} from "../diagnostics/diagnostic.js";
import type { Emission } from "../emit/output/files.js";
import { besideGrammar } from "../emit/output/paths.js";
import {
  inlineMapUrl,
  sourceMapOf,
  withMapUrl,
} from "../emit/output/source-map.js";
import { traceModule } from "../emit/output/traced.js";
import { hasLexBlock } from "../jison/dialect.js";
import { compile } from "../pipeline/compile.js";
import { decodeFile } from "../pipeline/decode.js";
import type { Dialect } from "../pipeline/dialect.js";
import { analyzeOptions } from "../pipeline/options.js";
import { diagnosticsOf } from "../pipeline/problems.js";
import type { TransformOptions } from "./options.js";

interface GrammarFile {
  readonly sources: Sources;
  readonly warnings: readonly Diagnostic[];
}

/** A Jison grammar with no `%lex` block takes its lexer from NAME.jisonlex beside it. */
export function readGrammarFile(fileName: string): GrammarFile {
  const { text, diagnostics } = decodeFile(fileName, readFileSync(fileName));
  const lexerFileName = besideGrammar(fileName, ".jisonlex");
  if (hasLexBlock(text) || !existsSync(lexerFileName)) {
    return { sources: { fileName, text }, warnings: diagnostics };
  }
  const lexer = decodeFile(lexerFileName, readFileSync(lexerFileName));
  return {
    sources: { fileName, text, lexerFileName, lexerText: lexer.text },
    warnings: [...diagnostics, ...lexer.diagnostics],
  };
}

interface Transformed {
  /** Absent if there is an error among the `diagnostics`. */
  readonly output?: { code: string; map: string; emission: Emission };
  readonly diagnostics: readonly Diagnostic[];
}

export function transformGrammar(
  dialect: Dialect,
  { sources, warnings }: GrammarFile,
  { format, bundled }: { format: "esm" | "commonjs"; bundled?: boolean },
  options: TransformOptions,
): Transformed {
  const { emission, problems } = compile(dialect, sources, {
    ...analyzeOptions(options),
    allowConflicts: options.allowConflicts,
    format,
    bundled,
  });
  const diagnostics = [...warnings, ...diagnosticsOf(problems, sources)];
  if (!emission) return { diagnostics };
  const traced = traceModule(emission.module);
  const map = sourceMapOf(traced, sources, (name) => name);
  if (emission.format !== "ts") {
    return { output: { code: traced.code, map, emission }, diagnostics };
  }
  const stripped = transformSync(withMapUrl(traced.code, inlineMapUrl(map)), {
    loader: "ts",
    format: format === "esm" ? "esm" : "cjs",
    platform: "node",
    target: "es2022",
    sourcemap: "external",
  });
  return {
    output: { code: stripped.code, map: stripped.map, emission },
    diagnostics,
  };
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
