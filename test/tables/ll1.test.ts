import { describeRule, nameOf } from "../../src/grammar/grammar.js";
import { buildTable } from "../../src/tables/build.js";
import { countTrees } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { runTable, shortInputs } from "./run-table.js";

const tableOf = (text) => buildTable(grammarOf(text), "ll1");

function conflictsOf(text) {
  const { grammar, conflicts } = tableOf(text);
  return conflicts.map(({ kind, token, rules }) => [
    kind,
    nameOf(grammar, token),
    ...rules.map((rule) => describeRule(grammar, rule)),
  ]);
}

function cyclesOf(text) {
  const { grammar, leftRecursion } = tableOf(text);
  return leftRecursion.map((cycle) =>
    cycle.map((rule) => describeRule(grammar, rule)),
  );
}

describe("conflicts", () => {
  test("two alternatives that start alike", () => {
    expect(conflictsOf("%% S : A 'b' | 'a' 'c' ; A : 'a' ;")).toEqual([
      ["FIRST/FIRST", "'a'", "S : A 'b'", "S : 'a' 'c'"],
    ]);
  });

  test("a dangling else goes to the rule that takes it, even if that is the later one", () => {
    expect(conflictsOf("%% S : 'i' S E | 'x' ; E : %empty | 'e' S ;")).toEqual([
      ["FIRST/FOLLOW", "'e'", "E : 'e' S", "E : %empty"],
    ]);
  });

  test("start symbols do not compete", () => {
    expect(conflictsOf("%start S T %% S : 'a' ; T : 'a' 'b' ;")).toEqual([]);
  });

  test("useless rules take no part", () => {
    const text = "%% S : 'a' | 'a' U ; U : U 'b' ; V : 'a' | 'a' ;";
    expect([conflictsOf(text), cyclesOf(text)]).toEqual([[], []]);
  });
});

describe("left recursion", () => {
  test("direct, once for each nonterminal", () => {
    expect(
      cyclesOf("%% E : E '+' T | E '-' T | T ; T : T '*' | 'n' ;"),
    ).toEqual([["E : E '+' T"], ["T : T '*'"]]);
  });

  test("indirect", () => {
    expect(cyclesOf("%% S : A 'a' | 'x' ; A : B 'b' ; B : S 'c' ;")).toEqual([
      ["S : A 'a'", "A : B 'b'", "B : S 'c'"],
    ]);
  });

  test("hidden behind a symbol that can be empty", () => {
    expect(cyclesOf("%% S : N S 'a' | 'x' ; N : %empty | 'n' ;")).toEqual([
      ["S : N S 'a'"],
    ]);
  });
});

describe("lists", () => {
  test.each([
    "%% S : 'a'+ 'b'* ;",
    "%% S : separated('a', 'b') 'c' ;",
    "%% S : separated1('a'+, 'b') ;",
    "%% S : ('a' S 'b' | 'c')* ;",
    "%% S : X+ ; %inline X : 'a' | 'b' 'c' ;",
  ])("become loops with the same language: %s", (text) => {
    const written = grammarOf(text);
    const table = buildTable(written, "ll1");
    expect([table.conflicts, table.leftRecursion]).toEqual([[], []]);
    const inputs = shortInputs(written, 5);
    expect(inputs.filter((input) => runTable(table, input).tree)).toEqual(
      inputs.filter((input) => countTrees(written, input) > 0),
    );
  });

  test("rules keep their numbers and their semantics", () => {
    const written = grammarOf("%% S : 'a'+ ;");
    const { grammar } = buildTable(written, "ll1");
    const loops = grammar.rules.flatMap(({ loop }, rule) =>
      loop ? [[loop, describeRule(grammar, rule)]] : [],
    );
    expect(loops).toEqual([
      ["enter", "'a'+ : 'a' 'a'+'"],
      ["repeat", "'a'+' : 'a' 'a'+'"],
      ["exit", "'a'+' : %empty"],
    ]);
    written.rules.forEach(({ semantics }, rule) => {
      expect(grammar.rules[rule].semantics).toBe(semantics);
    });
  });
});
