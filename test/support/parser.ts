import { transformSync } from "esbuild";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { emitModule } from "../../src/emit/emit.js";
import { buildLexer } from "../../src/lexer/build.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "./grammar.js";

/** The unformatted TypeScript for a grammar's text, conflicts or not. */
export function moduleOf(text, { algorithm = "lalr", ...options } = {}) {
  const grammar = grammarOf(text, options.fileName);
  const { lexer, problems } = buildLexer(grammar, DEFAULT_LIMITS);
  const fault = problems.find(({ severity }) => severity === "error");
  if (fault) throw new Error(fault.message);
  return emitModule(buildTable(grammar, algorithm), lexer, options).code;
}

/** The exports of a generated module that imports nothing. */
export function load(code) {
  const module = { exports: {} };
  const script = transformSync(code, { loader: "ts", format: "cjs" }).code;
  new Function("module", `"use strict";${script}`)(module);
  return module.exports;
}

/** A loaded parser. Options: `algorithm`, and those of `emitModule`. */
export function parserOf(text, options = {}) {
  return load(moduleOf(text, options));
}
