import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describeNeeding, findProgram } from "../support/needs.js";
import { parserOf } from "../support/parser.js";
import { allInputs } from "../support/random-grammar.js";
import { factsOf, sketch, thrownBy } from "./support.js";

/** What Bison's C parser does on each input: its marks, `!offset` for each error, and the result. */
function bisonTraces(rules, inputs) {
  const folder = mkdtempSync(join(tmpdir(), "gen-parser-recovery-"));
  const grammar = `%{
#include <stdio.h>
#include <string.h>
static char line[64]; static int next, last;
static int yylex(void) { last = next; return line[next] == '\\n' ? 0 : line[next++]; }
static void yyerror(const char *message) { printf("!%d", last); }
#define mark(text) printf(text)
%}
%%
${rules}
%%
int main(void) {
  while (fgets(line, sizeof line, stdin)) { next = 0; puts(yyparse() ? "-" : "+"); }
}`;
  try {
    writeFileSync(join(folder, "g.y"), grammar);
    execFileSync("bison", ["-Wnone", "-o", "g.c", "g.y"], { cwd: folder });
    execFileSync("cc", ["-o", "g", "g.c"], { cwd: folder });
    const input = inputs.map((text) => `${text}\n`).join("");
    return execFileSync(join(folder, "g"), { input, encoding: "utf8" })
      .trimEnd()
      .split("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The same for our parser. */
function traceOf(parser, text) {
  const marks = [];
  const { value, errors } = parser.parseTolerant(text, { context: marks });
  const reported = errors.filter(({ found }) => found);
  return {
    marks: marks.join(""),
    errors: reported.map(({ start }) => start),
    accepted: value !== undefined && !errors.some((error) => error.repair),
  };
}

function readTrace(trace) {
  return {
    marks: trace.replace(/!\d+|[+-]$/g, ""),
    errors: [...trace.matchAll(/!(\d+)/g)].map(([, at]) => Number(at)),
    accepted: trace.endsWith("+"),
  };
}

const STATEMENTS = (recovery) => `
list : %empty { mark("L"); } | list stmt { mark("l"); } ;
stmt : expr ';' { mark("s"); } | ${recovery} ;
expr : expr 'n' { mark("e"); } | 'n' | '(' expr ')' { mark("p"); } | '(' error ')' { mark("P"); } ;`;

const GRAMMARS = {
  "the three-token rule": STATEMENTS(`error ';' { mark("E"); }`),
  yyerrok: STATEMENTS(`error ';' { mark("E"); yyerrok; }`),
  "a bare error": STATEMENTS(`error { mark("E"); }`),
  yyclearin: STATEMENTS(`error { mark("E"); yyclearin; }`),
  YYERROR: STATEMENTS(
    `error ';' { mark("E"); } | ')' 'n' { mark("Y"); YYERROR; } | ')' 'n' ';'`,
  ),
};

const hasTools = findProgram("bison") && findProgram("cc");
describeNeeding("Bison and a C compiler", hasTools, "error rules", () => {
  const inputs = allInputs([..."n;()"], 5).map((input) => input.join(""));

  test.each(Object.entries(GRAMMARS))("%s as in Bison", (_, rules) => {
    const ours = rules.replace(/mark\(/g, "$context.push(");
    const parser = parserOf(`%%\ntop : list { $$ = 1; } ;${ours}`);
    const traces = bisonTraces(`top : list ;${rules}`, inputs);
    const differing = inputs.filter((text, index) => {
      const [ours, bisons] = [traceOf(parser, text), readTrace(traces[index])];
      if (bisons.accepted) return !isDeepStrictEqual(ours, bisons);
      // Where Bison gives up at the end of the input, a repair finishes the parse.
      return ours.accepted || !isDeepStrictEqual(ours.errors, bisons.errors);
    });
    expect(differing.slice(0, 5)).toEqual([]);
  });
});

describe.each(["lalr", "ll1"])("error rules under %s", (algorithm) => {
  const grammar = (recovery) => `
%token <number> NUM /[0-9]+/ { $$ = Number($text); }
%skip / +/
%%
program : stmt* ;
stmt : "say" sum ';' { $$ = $2; } | '{' stmt* '}' { $$ = $2; } | ${recovery} ;
sum : NUM ('+' NUM)* { if ($1 > 99) $error("too big", @1); if ($1 === 13) YYERROR; $$ = $1 + $2.length; } ;`;
  const parser = parserOf(grammar(`error ';' { $$ = $1.found; yyerrok; }`), {
    algorithm,
  });

  test("the action sees the error, and the parse goes on", () => {
    const text = "say 1; say + 2; { say 3+4; say 5 6; say 7; } 8; say 9;";
    const { value, errors } = parser.parseTolerant(text);
    expect(value).toEqual([1, "'+'", [4, "NUM", 7], "NUM", 9]);
    expect(errors.map(({ start }) => start)).toEqual([11, 33, 45]);
    expect(factsOf(errors[0])).toEqual(
      factsOf(thrownBy(() => parser.parse(text))),
    );
  });

  test("$error throws in parse, and is noted in parseTolerant", () => {
    const text = "say 1; say 100; say 2;";
    const facts = { reason: "too big", start: 11, end: 14, column: 12 };
    expect(thrownBy(() => parser.parse(text))).toMatchObject(facts);
    expect(parser.parseTolerant(text)).toMatchObject({
      value: [1, 100, 2],
      errors: [facts],
    });
  });

  test("a wrong token comes before an action's error about what it follows", () => {
    const text = "say 100 }; say 2;";
    const error = thrownBy(() => parser.parse(text));
    expect(error.found).toBe("'}'");
    expect(factsOf(parser.parseTolerant(text).errors[0])).toEqual(
      factsOf(error),
    );
  });

  test("YYERROR hands over to the error rule", () => {
    const { value, errors } = parser.parseTolerant("say 13+1; say 2;");
    expect(value).toEqual(["", 2]);
    expect(errors).toMatchObject([{ start: 4, end: 8 }]);
  });

  test("a rule on which yacc would go round for ever ends", () => {
    for (const action of ["yyerrok;", "YYERROR;"]) {
      const looping = parserOf(grammar(`error { ${action} }`), { algorithm });
      expect(looping.parseTolerant("say 1; + + say 2;").errors[0].start).toBe(
        7,
      );
    }
  });

  test("the tree shows what the token error covers", () => {
    const trees = parserOf(grammar(`error ';'`), { algorithm, tree: true });
    const { value } = trees.parseTolerant("say + 1; say 2;");
    expect(sketch(value)).toBe(
      "(program (stmt say + 1 ;) (stmt say (sum 2) ;))",
    );
    expect(value.children[0].children[0]).toMatchObject({
      type: "error",
      start: 0,
      end: 7,
      error: { found: "'+'" },
    });
  });
});
