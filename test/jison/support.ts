import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import { locate } from "../../src/diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { hasErrors } from "../../src/diagnostics/problem.js";
import { emitJison } from "../../src/jison/emit.js";
import { readJison } from "../../src/jison/read.js";
import { buildTable } from "../../src/tables/build.js";

const require = createRequire(import.meta.url);
const jison = require("jison");
jison.print = () => {};

/** A lexer that skips white space, ends with `EOF`, and makes a token of each other character. */
export const CHARACTERS = String.raw`%lex
%%
\s+ /* skip */
<<EOF>> return 'EOF';
. return yytext;
/lex
`;

/** Options: `lexerText`, `algorithm`, and those of `emitJison`. */
export function build(
  text,
  { lexerText, algorithm = "lalr", ...options } = {},
) {
  const sources = { fileName: "g", text, lexerFileName: "l", lexerText };
  const { jison, problems } = readJison(sources, DEFAULT_LIMITS);
  const table = hasErrors(problems)
    ? undefined
    : buildTable(jison.grammar, algorithm);
  const emitted =
    table && emitJison(jison, table, { format: "commonjs", ...options });
  const diagnostics = locate(
    [...problems, ...(emitted?.problems ?? [])],
    sources,
  );
  const { emission } = emitted ?? {};
  return { ...emission, table, code: emission?.module.code, diagnostics };
}

export function load(code, format = "commonjs") {
  const module = { exports: {} };
  const script =
    format === "commonjs"
      ? code
      : `"use strict";${transformSync(code, { format: "cjs", logLevel: "silent" }).code}`;
  new Function("module", "exports", "require", script)(
    module,
    module.exports,
    require,
  );
  return module.exports;
}

export function ours(text, options = {}) {
  const { code, diagnostics } = build(text, options);
  if (!code)
    throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return load(code, options.format);
}

export function theirs(text, { algorithm = "lalr" } = {}) {
  const options = { type: algorithm.replace("lr1", "lr"), "token-stack": true };
  return load(new jison.Generator(text, options).generate());
}

/**
 * All that a parse shows: its value or its error, and what was given to `yy.log`, as it was then.
 * The line in a parse error's message differs on purpose.
 */
export function outcome(module, input, ...parameters) {
  const calls = [];
  module.parser.yy.log = (...values) => {
    if (calls.push(JSON.stringify(values)) > 500) throw new Error("a loop");
  };
  try {
    return { value: JSON.stringify(module.parse(input, ...parameters)), calls };
  } catch (error) {
    const message = error.message.replace(/^(Parse error on line) \d+/, "$1");
    return { message, hash: JSON.stringify(error.hash), calls };
  }
}

/**
 * Holds our parser against Jison's on each input. The first must be accepted, so that a grammar
 * that is itself at fault cannot pass. Options: those of `build`, and `prepare(module)`.
 */
export function expectAgreement(text, inputs, { prepare, ...options } = {}) {
  // Ours runs first, so that it finds no global that Jison's has made.
  const modules = [ours(text, options), theirs(text, options)];
  const [actual, expected] = modules.map((module) => {
    prepare?.(module);
    const { symbols_, terminals_, productions_ } = module.parser;
    const outcomes = inputs.map((input) => ({
      input,
      ...outcome(module, input),
    }));
    return {
      outcomes,
      members: JSON.stringify([symbols_, terminals_, productions_]),
    };
  });
  expect(expected.outcomes[0].message).toBeUndefined();
  expect(actual).toEqual(expected);
}

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
