import { LimitError } from "../../src/diagnostics/limits.js";
import { hasErrors } from "../../src/diagnostics/problem.js";
import { isJison } from "../../src/jison/dialect.js";
import { mutate } from "../support/mutate.js";
import { seededRandom } from "../support/random-grammar.js";
import { build, CHARACTERS, load } from "./support.js";

const lines = (text, options) =>
  build(text, options)
    .diagnostics.sort((a, b) => a.start - b.start)
    .map(
      ({ fileName, line, column, severity, message }) =>
        `${fileName}:${line}:${column} ${severity}: ${message}`,
    );

test.each([
  [{ fileName: "a.jison" }, true],
  [{ lexerText: "" }, true],
  [{ jison: true }, true],
  [{ text: CHARACTERS }, true],
  [{ text: '/* JSON */ {\n// Rules\n"bnf": {} }' }, true],
  [{ text: '%lex-param {a}\n#include "x/lex.h"' }, false],
  [{ text: '// { "a"\n%%\ns : { "a" } ;' }, false],
])("whether %j is in the dialect", (sources, expected) => {
  expect(isJison({ fileName: "a.y", text: "", ...sources })).toBe(expected);
});

test.each([
  ["", "g:1:1 error: the grammar has no rules"],
  ['{ "bnf": {} }', "g:1:1 error: the grammar has no rules"],
  ["s : a ;", "g:1:1 error: expected a declaration, found `s`"],
  ["%start t\n%%\ns : ;", "g:1:8 error: the start symbol `t` has no rules"],
  ["%%\ns : { a ;", "g:2:5 error: this `{` is never closed"],
  ["%lex\n%%\n", "g:1:1 error: this `%lex` is never closed"],
  ["%%\ns : a { @b } ;", "g:2:9 error: `@b` stands for no symbol of this rule"],
  [
    "%%\ns : a { $2 } ;",
    "g:2:9 warning: `$2` lies beyond the rule, so it is undefined",
  ],
  ["%%\ns : a* ;", "g:2:6 warning: `*` is ignored, as in Jison"],
  [
    "%%\ns : a %prec b ;",
    "g:2:7 warning: `b` has no precedence, so this `%prec` is ignored",
  ],
  [
    "%%\ns : a ;\nt : a ;",
    "g:3:1 warning: `t` is unreachable from the start symbol `s`",
  ],
  [
    `${CHARACTERS}%%\ns : AB ;`,
    "g:8:5 warning: `AB` has no rules, and the lexer never returns it",
  ],
  [
    `${CHARACTERS}%%\ns : AB BC CD DE EF ;`,
    "g:8:5 warning: the lexer never returns `AB`, nor 4 more tokens of this rule",
  ],
  [
    "%{ let parser; %}\n%%\ns : ;",
    "g:1:8 error: syntax error where the code is joined: identifier 'parser' has already been declared",
  ],
])("%j", (text, expected) => expect(lines(text)).toEqual([expected]));

test("every faulty rule is reported in one run", () => {
  expect(lines("%ebnf\n%%\ns : ( a ;\nt b ;\nu : { 1 2 } ;")).toEqual([
    "g:3:9 error: expected a symbol, `|` or `)`, found `;`",
    "g:4:3 error: expected `:` after `t`, found `b`",
    "g:5:8 error: syntax error in an action: missing semicolon",
  ]);
});

test("faults of a lexer file are placed in that file", () => {
  const lexerText = `a {b}\nb {a}\n%x one\n%%\n{a} ;\n<ome>"x" ;\n[z-a] ;\n("x" ;\n{c}# ;\n"y" 1 2\n"z"`;
  expect(lines("%%\ns : ;", { lexerText })).toEqual([
    "l:2:3 error: the macro `a` contains itself",
    "l:6:2 error: `ome` is not a start condition",
    "l:7:1 error: this pattern is not valid: range out of order in character class",
    "l:8:1 error: this `(` is never closed",
    "l:9:1 warning: `c` is not a macro, so `{c}` matches itself",
    "l:9:4 warning: `#` is ignored, as in Jison",
    "l:10:6 error: syntax error in an action: missing semicolon",
    "l:11:1 error: this pattern has no action",
  ]);
});

test("code that only a script can hold is refused for a module", () => {
  const text = "%%\ns : { with (yy) log(); } ;";
  expect(lines(text)).toEqual([]);
  expect(lines(text, { format: "esm" })).toEqual([
    "g:2:7 error: this code cannot run in an ES module: 'with' in strict mode",
  ]);
});

test("an unclosed string is reported, however many escapes follow it", () => {
  const lexerText = `%%\n'${"\\".repeat(200)} ;`;
  expect(lines("%%\ns : ;", { lexerText })).toEqual([
    "l:2:1 error: this `'` is never closed",
  ]);
});

test("line ends and a byte-order mark change nothing", () => {
  const words = (text) => build(text).code.match(/\S+/g);
  for (const end of ["\r\n", "\r"]) {
    expect(words(`\uFEFF${EVERYTHING.replaceAll("\n", end)}`)).toEqual(
      words(EVERYTHING),
    );
  }
});

test("nesting and expansion have limits", () => {
  const deep = `${"(".repeat(5000)}a${")".repeat(5000)}`;
  expect(() => build(`%ebnf\n%%\ns : ${deep} ;`)).toThrow(LimitError);
  expect(() => build("%%\ns : ;", { lexerText: `%%\n${deep} ;` })).toThrow(
    LimitError,
  );
  const doubling = Array.from(
    { length: 60 },
    (_, n) => `m${n} {m${n + 1}}{m${n + 1}}\n`,
  );
  const lexerText = `${doubling.join("")}m60 "a"\n%%\n{m0} ;`;
  expect(lines("%%\ns : ;", { lexerText })[0]).toContain("longer than 1000000");
});

const EVERYTHING = String.raw`%{ var count = 0; function f(x) { return x; } %}
%lex
%options flex ranges
%x str
digit [0-9]
number {digit}+("."{digit}+)?
%{ var seen; %}
%%
\s+ /* skip */
{number}/![a-z] return 'N';
\" this.begin('str');
<str>[^"\p{Cc}]* { yytext = f(yytext); return "S"; }
<*>'"'|<<EOF>> %{ this.popState(); %}
. return yytext
%%
lexer.extra = 1;
/lex
%ebnf
%left '+' P
%parse-param p
%start s
%%
s : e[a] (',' e)* S? { return [$a, @2, $-1]; } | error ;
e : e '+' e %prec P -> $1 + $e2
  | N { count++; } ('a' | %empty)+[x] {{ $$ = () => $x.y = 010; }} ;
%%
exports.f = f;
`;

test("a mutated grammar ends in an error or in a module that can be loaded", () => {
  const random = seededRandom(1);
  let loaded = 0;
  for (let round = 0; round < 150; round++) {
    const text = round === 0 ? EVERYTHING : mutate(EVERYTHING, random);
    const format = round % 2 ? "esm" : "commonjs";
    const { code, diagnostics } = build(text, { format });
    expect([text, Boolean(code)]).toEqual([text, !hasErrors(diagnostics)]);
    expect(
      diagnostics.filter(({ start, end }) => !(start >= 0 && start <= end)),
    ).toEqual([]);
    // A changed code block may fail when it runs; that is the author's to answer for.
    const blocks = [
      /%\{ var count.*/,
      /%%\nlexer\.[^]*?\/lex/,
      /;\n%%\nexports[^]*/,
    ];
    if (
      !code ||
      blocks.some(
        (block) => block.exec(text)?.[0] !== block.exec(EVERYTHING)[0],
      )
    )
      continue;
    try {
      expect(load(code, format).parse).toBeInstanceOf(Function);
    } catch (thrown) {
      if (thrown.name !== "ReferenceError")
        throw new Error(text, { cause: thrown });
    }
    loaded++;
  }
  expect(loaded).toBeGreaterThan(15);
});
