import { generate } from "../../src/index.js";
import { load } from "../support/parser.js";

const grammarWith = (
  action,
  { before = "", rhs = "N[a] N", after = "" } = {},
) =>
  `${before}\n%token <number> N /[0-9]/ { $$ = Number($text); }\n%%\ns : ${rhs} { ${action} } ;\n${after}`;

async function resultOf(text, format = false) {
  const { code, diagnostics } = await generate(text, { format });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual(
    [],
  );
  return load(code).parse("12");
}

async function faultsOf(text) {
  const { diagnostics } = await generate(text, { format: false });
  return diagnostics.map(({ start, end, message }) => [
    text.slice(start, end),
    message,
  ]);
}

test.each([
  ["$$ = [7].map(($a) => $a + $1);", [8]],
  ["$$ = [7].map(($1) => $1 + $a);", [8]],
  ["$$ = 'x'.replace(/(x)/, ($0, $1) => $1 + $2) + $1;", "x21"],
  ["{ const $2 = 5; $$ = $2; } $$ += $2;", 7],
  ["[7].forEach(($$) => { $s = $$; });", 7],
  ["[7].forEach(() => { $$ = $2; });", 2],
  ["$$ = { $1, $a, $2 };", { $1: 1, $a: 1, $2: 2 }],
  ["$$ = Object.keys({ $1() {}, x: $a });", ["$1", "x"]],
  ["const $machine = 3; yyerrok; $$ = $machine;", 3],
  [
    "const $$at = 3, $1at = 4; $$ = [$$at, $1at, @$.end, @1.end];",
    [3, 4, 2, 1],
  ],
  ["const $_1 = 3; void $-1; $$ = $_1;", 3],
  ["const $error = 3, $context = 4; $$ = $error + $context;", 7],
  ["a: { if ($1 === 1) break a; return 7; }", 1],
  ["$$ = [...(function* () { yield arguments.length + $2; })()];", [2]],
  ["$$ = { arguments: 3, f() { return this.arguments; } }.f();", 3],
  ["$$ = 3 // the end\n", 3],
  ["$$ = `a\rb\r\n  ${$1}`;\r// c\r$$ += 'd';", "a\nb\n  1d"],
])("the action %j means what it does in JavaScript", async (action, value) => {
  expect(await resultOf(grammarWith(action))).toEqual(value);
});

test.each([
  ["%{ const $machine = 3; %}", "yyerrok; $$ = $machine;"],
  ["%{ const x = 3 %} %{ /* c */ (() => {})() %}", "$$ = x;"],
  ["%{ { var Int32Array = 3; } %}", "$$ = Int32Array;"],
  ['%{ "use strict"; // c\n%}', '"use strict"; $$ = 3;'],
  [
    '%{ import type A from "a"; import { type Token } from "b"; %}',
    "$$ = 3 as A | Token;",
  ],
  [
    "%{ export function f(): 3; export function f() { return 3; } export type f = 3; %}",
    "$$ = f();",
  ],
  ["%type <\n  | 3 // first\n  | '//' // second\n> s", "$$ = 3;"],
])("%j goes into the module", async (before, action) => {
  expect(await resultOf(grammarWith(action, { before }))).toBe(3);
});

test("a token's action may have a `$text` of its own", async () => {
  const text =
    "%token N /\\d/ { const $text = 0; $$ += $text; }\n%%\ns : N N ;";
  expect(await resultOf(text)).toBe("10");
});

test("an action too long for the formatter still gives a module", async () => {
  const sum = Array(5000).fill("$1").join(" + ");
  expect(await resultOf(grammarWith(`$$ = ${sum};`), true)).toBe(5000);
});

test.each(
  [
    ["const $1 = 5;", {}, "$1", "`$1` cannot be declared"],
    ["let $$ = 5;", {}, "$$", "`$$` cannot be declared"],
    ["{ var $a; }", {}, "$a", "`$a` cannot be declared"],
    ["$$ = (@1) => 1;", {}, "@1", "`@1` cannot be declared"],
    ["$$ = () => this;", {}, "this", "an action has no `this`"],
    ["$$ = arguments[0];", {}, "arguments", "an action has no `arguments`"],
    ["$$ = await $1;", {}, "a", "reserved word 'await'"],
    ["$$ = $<1 2>1;", {}, " ", "syntax error in a type"],
    ["", { rhs: "N <a b>{ } N" }, " ", "syntax error in a type"],
    ["", { before: "%type <1) | (2> s" }, ")", "syntax error in a type"],
    ["", { before: "%type <A; let b> s" }, ";", "the type should end here"],
    ["", { before: "%{#!/bin/node\n%}" }, "#!", "cannot have a `#!` line"],
    [
      "",
      { before: "%{ let x; %}", after: "%%\nlet x;" },
      "x",
      "already been declared",
    ],
    [
      "",
      { before: "%{ export default 1; %} %{ export default 2; %}" },
      "export",
      "`default` is exported twice",
    ],
    [
      "",
      { before: '%{ let z; export { z as "parse" }; %}' },
      '"parse"',
      "exports `parse` itself",
    ],
    [
      "",
      { before: "%{ let globalThis; %}" },
      "globalThis",
      "needs `globalThis`",
    ],
    [
      `$$ = ${"[".repeat(9000)}${"]".repeat(9000)};`,
      {},
      " ",
      "nested too deeply",
    ],
  ].map(([action, parts, place, message]) => [
    message,
    grammarWith(action, parts),
    place,
  ]),
)("refused: %s", async (message, text, place) => {
  expect(await faultsOf(text)).toEqual([
    [place, expect.stringContaining(message)],
  ]);
});

test("code is not left out of a tree's module in silence", async () => {
  expect(await faultsOf("%{ export const a = 1; %}\n%%\ns : 'a' ;")).toEqual([
    ["e", expect.stringContaining("this code is left out")],
  ]);
});
