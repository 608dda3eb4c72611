import { tableLines } from "../../src/report/textbook-tables.js";
import { itemSetLines, setLines } from "../../src/report/textbook.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";

/** Rows of a printed table, without their padding. */
function rowsOf(text, algorithm) {
  const lines = [...tableLines(buildTable(grammarOf(text), algorithm))];
  const rule = lines.findIndex((line) => line.startsWith("--"));
  return lines.slice(rule + 1).map((line) => line.replace(/ +/g, " "));
}

test("FIRST and FOLLOW of the usual expression grammar", () => {
  const grammar = grammarOf(`%token id %%
    E : T E2 ; E2 : '+' T E2 | ; T : F T2 ; T2 : '*' F T2 | ; F : '(' E ')' | id ;`);
  expect([...setLines(grammar)]).toEqual([
    "FIRST(E)  = { id, '(' }",
    "FIRST(E2) = { '+', ε }",
    "FIRST(T)  = { id, '(' }",
    "FIRST(T2) = { '*', ε }",
    "FIRST(F)  = { id, '(' }",
    "",
    "FOLLOW(E)  = { ')', $end }",
    "FOLLOW(E2) = { ')', $end }",
    "FOLLOW(T)  = { '+', ')', $end }",
    "FOLLOW(T2) = { '+', ')', $end }",
    "FOLLOW(F)  = { '+', '*', ')', $end }",
  ]);
});

test.each([
  ["lr0", ["  C : 'd' •"]],
  ["lalr", ["  C : 'd' •  { 'c', 'd', $end }"]],
  ["lr1", ["  C : 'd' •  { 'c', 'd' }", "  C : 'd' •  { $end }"]],
])("items under %s", (algorithm, expected) => {
  const grammar = grammarOf("%% S : C C ; C : 'c' C | 'd' ;");
  const lines = [...itemSetLines(buildTable(grammar, algorithm))];
  expect(lines.filter((line) => line.includes("'d' •"))).toEqual(expected);
});

test("ACTION and GOTO, with a conflict and an error from %nonassoc", () => {
  expect(
    rowsOf("%nonassoc '<' %% E : E '<' E | E '!' | 'n' ;", "lalr"),
  ).toEqual([
    "0 | s1 | 2",
    "1 | r3 r3 r3 |",
    "2 | s4 s5 s3 |",
    "3 | acc |",
    "4 | s1 | 6",
    "5 | r2 r2 r2 |",
    "6 | err s5/r1 r1 |",
  ]);
});

test("the LL(1) table, with the winner of a conflict first", () => {
  expect(rowsOf("%% S : 'i' S E | 'x' ; E : %empty | 'e' S ;", "ll1")).toEqual([
    "S | 1 2",
    "E | 4/3 3",
  ]);
});

test("columns line up under wide characters", () => {
  const table = buildTable(grammarOf(`%% S : "加" | 'b' ;`), "ll1");
  expect([...tableLines(table)].slice(-3)).toEqual([
    `  | "加"  'b'  $end`,
    "--+----------------",
    "S | 1     2",
  ]);
});
