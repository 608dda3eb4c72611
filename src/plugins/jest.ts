/** Jest's transformer. It cannot wait, so both dialects are loaded beforehand. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { printDiagnostics } from "../cli/terminal.js";
import { besideGrammar } from "../emit/output/paths.js";
import { isJison } from "../jison/dialect.js";
import { jisonDialect } from "../pipeline/jison.js";
import { nativeDialect } from "../pipeline/native.js";
import {
  GRAMMAR_PATH,
  readGrammarFile,
  toolError,
  transformGrammar,
} from "./grammar-file.js";
import type { TransformOptions } from "./options.js";

/** The part of Jest's own options that matters here. */
interface JestOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
  readonly transformerConfig?: TransformOptions;
}

/** As Jest's `dependencyExtractor`, this adds the lexer file and the `%import`s to what a grammar's code imports. */
export function extract(
  text: string,
  path: string,
  importsOf: (text: string) => Set<string>,
): Set<string> {
  const imports = importsOf(text);
  if (!GRAMMAR_PATH.test(path)) return imports;
  for (const [, , specifier] of text.matchAll(/%import\s*(["'])(.+?)\1/g)) {
    // A path with no `./` may be a package's, or beside the grammar.
    imports.add(specifier!);
    if (!/^[./]/.test(specifier!)) imports.add(`./${specifier}`);
  }
  return imports.add(`./${basename(besideGrammar(path, ".jisonlex"))}`);
}

// Jest reads every file as UTF-8 and knows of no lexer file, so the text that it offers is not used.
export default {
  process(
    _text: string,
    path: string,
    jest: JestOptions,
  ): { code: string; map: object } {
    const file = readGrammarFile(path);
    const { output, diagnostics } = transformGrammar(
      isJison(file.sources) ? jisonDialect : nativeDialect,
      file,
      {
        format: jest.supportsStaticESM ? "esm" : "commonjs",
      },
      jest.transformerConfig ?? {},
    );
    if (!output) throw toolError(diagnostics);
    printDiagnostics(diagnostics);
    return { code: output.code, map: output.map };
  },

  extract,

  /** Jest calls this with no arguments for the extractor. */
  getCacheKey(_text?: string, path?: string, jest?: JestOptions): string {
    if (!path || !jest) return manifest.version;
    const { supportsStaticESM, instrument, configString, transformerConfig } =
      jest;
    const settings = [
      supportsStaticESM,
      instrument,
      configString,
      transformerConfig,
    ];
    const { sources, others } = readGrammarFile(path);
    const key = [manifest.version, sources, others, settings];
    return createHash("sha256").update(JSON.stringify(key)).digest("hex");
  },
};
