import { transformSync } from "esbuild";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { emitModule } from "../../src/emit/emit.js";
import { buildLexer } from "../../src/lexer/build.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "./grammar.js";

/** Gives the unformatted TypeScript for a grammar's text, conflicts or not, from tables that are built once. */
export function emitterOf(text, { algorithm = "lalr", fileName = undefined }) {
  const grammar = grammarOf(text, fileName);
  const { lexer, problems } = buildLexer(grammar, DEFAULT_LIMITS);
  const fault = problems.find(({ severity }) => severity === "error");
  if (fault) throw new Error(fault.message);
  const table = buildTable(grammar, algorithm);
  return (options) => emitModule(table, lexer, { fileName, ...options }).code;
}

export function moduleOf(text, options = {}) {
  return emitterOf(text, options)(options);
}

/** Reading a global is slow in Jest's sandbox, so a module is given those that it reads most as variables. */
const GLOBALS = "Array, Infinity, Int32Array, Map, Math, Number, Object, Set";

/** The exports of a generated module that imports nothing. */
export function load(code) {
  const module = { exports: {} };
  const script = transformSync(code, { loader: "ts", format: "cjs" }).code;
  const body = `"use strict";const { ${GLOBALS} } = globalThis;(() => {${script}\n})();`;
  new Function("module", body)(module);
  return module.exports;
}

/** A loaded parser. Options: `algorithm`, and those of `emitModule`. */
export function parserOf(text, options = {}) {
  return load(moduleOf(text, options));
}
