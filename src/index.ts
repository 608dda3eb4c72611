import { sourcesOf } from "./files/imports.js";
import { chosenExports } from "./emit/exports.js";
import { besideGrammar } from "./emit/output/paths.js";
import { checkGrammar } from "./pipeline/check.js";
import { generateFiles } from "./pipeline/generate.js";
import { analyzeOptions } from "./pipeline/options.js";
import type {
  CheckOptions,
  CheckResult,
  GenerateOptions,
  GenerateResult,
} from "./pipeline/results.js";

export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Algorithm } from "./grammar/grammar.js";
export type { Conflict } from "./pipeline/results.js";
export type { CheckOptions, CheckResult, GenerateOptions, GenerateResult };

/** Generates a parser as one TypeScript module. For a faulty grammar, `diagnostics` says why there is none. */
export async function generate(
  source: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const sources = sourcesOf(source, options);
  const { files, imports, diagnostics } = await generateFiles(
    sources,
    {
      path: besideGrammar(sources.fileName, ".ts"),
      format: "ts",
      formatted: options.format ?? true,
      hasSideFiles: false,
      sourceMap: false,
    },
    {
      ...analyzeOptions(options),
      allowConflicts: options.allowConflicts,
      exports: chosenExports(options.exports),
    },
  );
  return {
    ...(files && { code: files[0]!.content }),
    ...(imports && { imports }),
    diagnostics,
  };
}

/** Counts, classes, conflicts and diagnostics: the object that `gen-parser check --json` prints. */
export async function check(
  source: string,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const { result } = await checkGrammar(sourcesOf(source, options), {
    ...analyzeOptions(options),
    explain: options.explain ?? true,
  });
  return result;
}
