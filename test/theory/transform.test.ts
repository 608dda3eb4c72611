/** Transforms on whole files, through the command. */
import { spawnSync } from "node:child_process";
import { transform } from "../../src/theory/index.js";
import { bison } from "../support/bison.js";
import { project } from "../support/cli.js";
import { describeNeeding, findProgram } from "../support/needs.js";
import { rulesOf, transformed } from "./support.js";

const PASSES = [
  "remove-useless",
  "simplify",
  "remove-left-recursion",
  "left-factor",
  "layer-precedence",
  "cnf",
  "gnf",
  "to-ll1",
  "star",
];

const TYPED = `%{
type Expr = number | { op: string; args: Expr[]; at: number };
%}
%token <number> NUM /[0-9]+/ { $$ = Number($text); }
%skip /\\s+/
%type <Expr> expr
%type <Expr[]> program
%type <string> operator
%left '+' '-'
%left '*'
%%
program : %empty { $$ = []; } | program expr ';' { $$.push($expr); } ;
expr : expr[a] operator expr[b] { return { op: $operator, args: [$a, $b], at: @$.start }; }
     | '[' ('<' NUM | '<' '>')* ']' { $$ = $2.length; }
     | NUM ;
%inline operator : '+' { $$ = "add"; } | '-' | '*' { return "times"; } ;
`;

describe("gen-parser transform", () => {
  const files = project({
    "typed.y": TYPED,
    "else.y": "%% s : 'i' s | 'i' s 'e' s | 'a' ;",
  });

  test("to-ll1 writes a grammar that type-checks and gives the same value", () => {
    expect(files.cli(["transform", "typed.y", "to-ll1", "-o", "ll.y"])).toEqual(
      { status: 0, stdout: "", stderr: "The result is LL(1).\n" },
    );
    const input = " 9 - 3 - 2 * [<1 <>] + 1; 4;";
    const before = files.cli(["parse", "typed.y"], { input });
    expect(JSON.parse(before.stdout)).toMatchObject([{ op: "add", at: 1 }, 4]);
    expect(
      files.cli(["parse", "ll.y", "-a", "ll1", "--typecheck"], { input }),
    ).toEqual(before);
  });

  test("a result that is not LL(1) is printed, with what remains", () => {
    const { status, stdout, stderr } = files.cli([
      "transform",
      "else.y",
      "to-ll1",
    ]);
    expect([status, Object.keys(rulesOf(stdout))]).toEqual([
      0,
      ["s", "s_tail"],
    ]);
    expect(stderr).toMatch(
      /^<output>:\d+:\d+: warning: FIRST\/FOLLOW[^]*The result is not LL\(1\)/,
    );
  });

  test.each([
    [["left-facter"], /did you mean `left-factor`/],
    [["union"], /needs a second grammar/],
    [["union", "typed.y", "-o", "typed.y"], /typed\.y/],
  ])("wrong usage: %j", (words, message) => {
    expect(files.cli(["transform", "else.y", ...words])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(files.read("typed.y")).toBe(TYPED);
  });
});

test("of a Jison grammar, the rules and the precedence are taken", async () => {
  const source =
    '%lex\n%%\n[0-9]+ return "N";\n"+" return "+";\n/lex\n%left "+"\n%%\ne : e "+" e { $$ = $1 + $3 } | "N" ;';
  const { grammar, isLl1, diagnostics } = await transform(source, ["to-ll1"]);
  expect([isLl1, diagnostics.map(({ severity }) => severity)]).toEqual([
    true,
    ["warning"],
  ]);
  expect(rulesOf(grammar).e_rest).toEqual(["+e_primarye_rest", "ε"]);
});

describeNeeding(
  "Bison",
  bison,
  "a grammar that was valid Bison stays so",
  () => {
    const SOURCES = {
      C: `%{
#include <stdio.h>
%}
%union { double number; char *name; }
%token <number> NUM "number"
%token ID END 0
%type <number> expr orphan <name> ID
%destructor { free($$); } ID orphan
%expect 0
%left '+' MINUS
%precedence NEG
%right '^'
%%
lines : %empty | lines expr '\\n' { printf("%g\\n", $expr); } | lines error END ;
expr : expr[a] '+' expr[b] { $$ = $a + $b; } | expr MINUS expr { $$ = $1 - $3; }
     | MINUS expr %prec NEG { $$ = -$2; } | expr '^' expr { $$ = pow($1, $3); }
     | ID { $$ = get($1); } | ID '(' ')' { $$ = call($1); } | "number" ;
orphan : NUM ;
%%
int main(void) { return yyparse(); }
`,
      typed:
        "%token <number> NUM\n%type <number> e\n%left '-'\n%%\nl : l e { log(@$, $2); } | %empty ;\ne : e '-' e { $$ = $1 - $3; } | NUM ;",
      "typed only in its references":
        "%{\n#include <x.h>\n%}\n%%\nl : l 'a' { $<n>$ = $<n>1 + 1; } | 'b' { $<n>$ = 0; } ;",
      untyped:
        "%token NUM\n%left '-'\n%%\ne : e '-' e { $$ = [$1, $3, @1]; } | NUM | NUM '!' { $$ = $1; } ;",
    };

    test.each(Object.entries(SOURCES))("%s", async (_, source) => {
      const files = project();
      for (const pass of [
        ...PASSES,
        { name: "union", source },
        { name: "concat", source },
      ]) {
        const result = await transformed(source, pass);
        files.write("g.y", result);
        const env = { LC_ALL: "C", M4: findProgram("true") };
        const { stderr } = spawnSync(bison, ["-fno-caret", "g.y"], {
          cwd: files.path(),
          encoding: "utf8",
          env,
        });
        const faults = stderr
          .split("\n")
          .filter((line) => /error|not defined/.test(line));
        expect({ result, faults }).toEqual({ result, faults: [] });
      }
    });

    test("with its C actions", async () => {
      expect(await transformed(SOURCES.C, "to-ll1")).toContain(
        "<number>{ $$ = $<number>0 - $2; }",
      );
    });
  },
);
