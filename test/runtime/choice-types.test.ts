import { EXPORTS } from "../../src/emit/exports.js";
import { compileErrors } from "../support/compile.js";
import { moduleOf } from "../support/parser.js";
import * as grammars from "./choice-grammars.js";

const WITH_EVERYTHING_ELSE = String.raw`
%token OPEN '<' %push(tag)
%mode tag { %unclosed "open tag" %token CLOSE '>' %pop }
%skip / +/ { void $text; }
%nterm a "an a"
%%
s : (a OPEN CLOSE 'y' | b OPEN CLOSE 'z' | error ';')+ ;
a : 'x' { if (@1.start > 9) $error("late"); } ;
b : 'x' | 'k' %sameline 'k' | 'k' 'k' 'k' ;`;

test("modules with choices compile under the strictest flags", () => {
  const files = {};
  for (const [name, text] of Object.entries({
    ...grammars,
    lookahead: `%lookahead 4 ${WITH_EVERYTHING_ELSE}`,
    glr: `%glr-parser ${WITH_EVERYTHING_ELSE}`,
  })) {
    files[`${name}.ts`] = moduleOf(text, { exports: EXPORTS });
    files[`${name}-tree.ts`] = moduleOf(text, { tree: true });
    for (const only of name === name.toLowerCase() ? EXPORTS : ["parse"])
      files[`${name}-${only}.ts`] = moduleOf(text, { exports: [only] });
  }
  expect(compileErrors(files)).toEqual([]);
});

test("a merge has to fit the type of its rule", () => {
  const wrong = grammars.SUM.replace(
    "second: bigint): bigint",
    "second: bigint): unknown",
  );
  expect(compileErrors({ "p.ts": moduleOf(wrong) })).toEqual([
    expect.stringContaining("'unknown' is not assignable to type 'bigint'"),
  ]);
});
