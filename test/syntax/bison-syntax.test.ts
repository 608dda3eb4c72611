import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { corpus, describeNeeding, findProgram } from "../support/needs.js";

const FILES = {
  "directives that mean nothing here": `
    %require "3.2"
    %code requires { #include <stdio.h> }
    %union value { int n; char *s; struct { int a; } *p; }
    %define parse.error verbose
    %define api.location.type {struct place}
    %name-prefix="x"
    %pure_parser
    %param {int a} {int b}
    %locations %debug %verbose
    %initial-action { @$.first = '}'; };
    %token <n> A 300 "a" <s> B 0x200 _("b")
    %destructor { free($$); } <s> <*> <> A
    %printer { fprintf(yyo, "%d", $$); } <n>;
    %%
    s : "a" B | "b" ;
    %%
    int main() { return '%%'; `,
  "loose punctuation": `
    %token A, B
    %%
    s : a b // no semicolon; %% in a comment
    a : A ;; | B ; | ;
    %token C;
    b[x] : C | '{' '%' '"' '\\n' '\\'' '\\x41' 'A' '\\101'
    a : dotted.name-1
    dotted.name-1 : error`,
  "mid-rule actions": `
    %union { int n; }
    %%
    s : { a(); } 'a' <n>{ $$ = 1; }[m] 'b' { $<n>$ = $m; } { f($<n>-1, @m); }
      | 'b' { } %prec 'a' { }
      | 'c' { } %prec 'a' ;`,
  precedence: `
    %left "+" MINUS 400
    %token PLUS "+" END 0 "end of file"
    %nonassoc '<'
    %precedence NEG
    %nterm e
    %%
    s : e END ;
    e : e PLUS e | e MINUS e | e '<' e | e '<' '!' e | MINUS e %prec NEG | e '+' e | 'n' ;`,
  "no default precedence": `
    %no-default-prec
    %left '+' '*'
    %%
    e : e '+' e %prec '+' | e '*' e | 'n' ;`,
  "GLR annotations": `
    %glr-parser
    %%
    s : a %dprec 1 %merge <pick> | b %dprec 2 | %?{ ok() } 'c' ;
    a : 'x' ; b : 'x' ;`,
  "useless rules and predefined tokens": `
    %start s
    %nterm never
    %%
    unreached : 'u' ;
    s : 'a' | loop | never | YYerror YYUNDEF | 'b' YYEOF ;
    loop : loop 'l' ;`,
};

function countsByBison(text) {
  const folder = mkdtempSync(join(tmpdir(), "gen-parser-"));
  try {
    writeFileSync(join(folder, "g.y"), text);
    execFileSync("bison", ["-Wnone", "-v", "g.y"], { cwd: folder });
    const report = readFileSync(join(folder, "g.output"), "utf8");
    const numbers = (pattern) =>
      [...report.matchAll(pattern)].map((found) => Number(found[1]));
    const sum = (pattern) => numbers(pattern).reduce((a, b) => a + b, 0);
    return {
      rules: Math.max(...numbers(/^ +(\d+) +(?:\S+:|\|)/gm)),
      states: numbers(/^State (\d+)$/gm).length,
      shiftReduce: sum(/(\d+) shift\/reduce/g),
      reduceReduce: sum(/(\d+) reduce\/reduce/g),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describeNeeding("Bison", findProgram("bison"), "Bison's syntax", () => {
  test.each(Object.entries(FILES))("%s: the counts are Bison's", (_, text) => {
    const grammar = grammarOf(text);
    const { states, shiftReduce, reduceReduce } = buildTable(grammar, "lalr");
    const rules = grammar.rules.length - 1;
    expect({ rules, states: states.length, shiftReduce, reduceReduce }).toEqual(
      countsByBison(text),
    );
  });
});

describeNeeding("the corpus", corpus, "real grammars", () => {
  test.each(["awk", "jq", "php5", "vitess-sql"])(
    "%s has Bison's count of rules",
    (name) => {
      const known = JSON.parse(
        readFileSync(join(corpus, "bison.json"), "utf8"),
      );
      const grammar = grammarOf(
        readFileSync(join(corpus, "shapes", `${name}.y`), "utf8"),
      );
      expect(grammar.rules.length - 1).toBe(
        known.find((entry) => entry.name === name).rules,
      );
    },
  );
});

test.each([
  ["%{\n#include <x.h>\n%} %% s : 'a' ;", "foreign"],
  ["%{\npackage main\n%} %% s : 'a' ;", "foreign"],
  ["%type <char *> s %% s : 'a' ;", "foreign"],
  ["%% s : 'a' { $$ = $1->next; } ;", "foreign"],
  ["%% s : 'a' ; %%\nint main() {}", "foreign"],
  ["%{\n#include <x.h>\n%} %token A /a/ %% s : A ;", "foreign"],
  ["%union { int n; } %token A /a/ %% s : A ;", "typescript"],
  ["%% s : 'a'+ ;", "typescript"],
  ["%type <number> s %% s : 'a' ;", "typescript"],
  ["%{ import { f } from 'f'; %} %% s : 'a' ;", "typescript"],
  [
    "%{ f(`\n#include <x.h>`); %} %% s : 'a' { f('a->b'); /* a::b */ } ;",
    "unknown",
  ],
])("the language of %j is %s", (text, language) => {
  expect(grammarOf(text).userCode.language).toBe(language);
});
