import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildTable } from "../../src/tables/build.js";
import { countTrees } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { describeNeeding, findProgram } from "../support/needs.js";
import { parserOf } from "../support/parser.js";
import {
  allInputs,
  randomGrammar,
  seededRandom,
  withEndings,
} from "../support/random-grammar.js";
import { outcomeOf } from "./support.js";

const COUNT = 3 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);

// A value is a set of hashes, one bit for each tree, and a merge is their union. Bison may merge in
// another order, or higher up than where the readings differ, or take one reading twice.
const MIX = `for (a = 0; a < 31; a++) for (b = 0; b < 31; b++)
  if (left >> a & right >> b & 1) set |= 1 << (3 * a + b * b * b + b + 1) % 31;
return set;`;
const C = String.raw`%{
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { printf("%s\n", message); }
static int mix(int left, int right) { int a, b, set = 0; ${MIX} }
static int add(int a, int b) { return a | b; }
static int plus(int a, int b) { return add(a, b); }
static int result;
%}
%define api.value.type {int}
`;
const C_MAIN = String.raw`%%
static char line[99], *next;
static int yylex(void) { return *next == '\n' ? 0 : *next++; }
int main(void) {
  while ((next = fgets(line, 99, stdin))) if (!yyparse()) printf("%d\n", result);
}`;
const JAVASCRIPT = `%{
function mix(left, right) { let a, b, set = 0; ${MIX} }
const add = (a, b) => a | b;
const plus = add;
let result;
%}
`;

const AMBIGUOUS = "syntax is ambiguous";

/** By input: the value that Bison's parser makes, or its error. */
function runBison(text, inputs) {
  const cwd = mkdtempSync(join(tmpdir(), "gen-parser-glr-"));
  try {
    writeFileSync(join(cwd, "g.y"), C + text + C_MAIN);
    execFileSync("bison", ["-Wnone", "-o", "g.c", "g.y"], { cwd });
    execFileSync("cc", ["-w", "-o", "g", "g.c"], { cwd });
    const input = inputs.map((line) => `${line}\n`).join("");
    return execFileSync(join(cwd, "g"), { input, encoding: "utf8" }).split(
      "\n",
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Ambiguous grammars. They have no empty rules, since Bison loops on hidden left recursion. */
function ambiguousGrammars(count) {
  const found = [];
  for (let seed = 0; found.length < count; seed++) {
    const text = randomGrammar(seed, { tokens: 2, length: 2 + (seed % 2) });
    if (text.includes("%empty")) continue;
    const grammar = grammarOf(text);
    if (buildTable(grammar, "lalr").conflicts.length === 0) continue;
    const inputs = allInputs([2, 3], 6).map((input) => ({
      source: input.map((token) => grammar.symbols[token].literal).join(""),
      trees: countTrees(grammar, input),
    }));
    if (inputs.filter(({ trees }) => trees > 1).length < 3) continue;
    found.push([seed, text, inputs]);
  }
  return found;
}

function marked(text, markOf) {
  const rules = withEndings(text, (symbols, number) => {
    const value = symbols.reduce(
      (sum, symbol, at) =>
        /^\w/.test(symbol) ? `mix(${sum}, $${at + 1})` : sum,
      `1 << ${number}`,
    );
    return `${markOf(number)} { $$ = ${value}; }`;
  });
  const start = "top : S { $$ = result = $1; } ;\n";
  return `%glr-parser\n${rules.replace("%start S", "%start top")}${start}`;
}

function compare(text, inputs) {
  const theirs = runBison(
    text,
    inputs.map(({ source }) => source),
  );
  const { parse } = parserOf(JAVASCRIPT + text);
  inputs.forEach(({ source, trees }, index) => {
    const { value, error } = outcomeOf(() => parse(source));
    const isAmbiguous = error?.reason.startsWith("ambiguous");
    const failure = isAmbiguous ? AMBIGUOUS : "syntax error";
    // Bison compares readings as they come, and gives up on two that tie even if a third beats both.
    if (trees > 2 && !error && theirs[index] === AMBIGUOUS) return;
    // It may also stop at an ambiguity in front of a syntax error.
    const wanted = trees === 0 ? "syntax error" : theirs[index];
    expect([source, error ? failure : String(value)]).toEqual([source, wanted]);
  });
}

const hasTools = findProgram("bison") && findProgram("cc");

describeNeeding("Bison and cc", hasTools, "beside Bison's GLR parser", () => {
  describe.each(ambiguousGrammars(COUNT))("seed %i", (seed, text, inputs) => {
    const upTo = (most) => inputs.filter(({ trees }) => trees <= most);

    test("%dprec picks the same tree", () => {
      const markOf = (number) => `%dprec ${1 + ((number * 5 + seed) % 13)}`;
      compare(marked(text, markOf), upTo(50));
    });

    test("%merge joins the same trees", () => {
      compare(
        marked(text, () => "%merge <add>"),
        upTo(50),
      );
    });

    // Among three trees, Bison may merge one that a `%dprec` further down has ruled out.
    test("the two together settle the same pairs", () => {
      const random = seededRandom(seed);
      const markOf = () =>
        ["", "%dprec 1 ", "%dprec 1 ", "%dprec 2 "][random(4)] +
        ["", "%merge <plus>", "%merge <add>", "%merge <add>", "%merge <add>"][
          random(5)
        ];
      compare(marked(text, markOf), upTo(2));
    });
  });
});
