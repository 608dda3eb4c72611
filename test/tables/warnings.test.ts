import { buildTable } from "../../src/tables/build.js";
import { tableWarnings } from "../../src/tables/warnings.js";
import { grammarOf } from "../support/grammar.js";
import { randomGrammar } from "../support/random-grammar.js";
import { runTable, seeds, shortInputs } from "./run-table.js";

function warningsOf(text, algorithm = "lalr") {
  return tableWarnings(buildTable(grammarOf(text), algorithm)).map(
    ({ message, span }) => [text.slice(span.start, span.end), message],
  );
}

describe("merged states", () => {
  const RULES = "%% S : 'a' A 'a' | 'b' A 'b' ; A : 'a' | 'a' 'a' ;";
  const CROSSED = `%%
    S : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' | B 'f' ; A : 'c' ; B : 'c' ;`;

  test.each(["left", "nonassoc"])("a shift lost to %%%s", (kind) => {
    expect(warningsOf(`%${kind} 'a' ${RULES}`)[0]).toEqual([
      "'a'",
      "LALR's merging of states makes the parser reject `'a'` after `'b' 'a'`, where the grammar allows it",
    ]);
  });

  test("nothing under IELR, nor where the shift wins", () => {
    expect(warningsOf(`%left 'a' ${RULES}`, "ielr")).toEqual([]);
    expect(warningsOf(`%right 'a' ${RULES}`)).toEqual([]);
  });

  test("a conflict only once %expect-rr has silenced it", () => {
    expect(warningsOf(CROSSED)).toEqual([]);
    expect(warningsOf(`%expect-rr 2 ${CROSSED}`)).toEqual([
      ["'c'", expect.stringContaining("reject `'e'` after `'a' 'c'`")],
    ]);
  });

  test("no random grammar loses a sentence without a warning", () => {
    let losing = 0;
    for (const seed of seeds(400)) {
      const text = randomGrammar(seed, { precedence: true, tokens: 2 });
      const grammar = grammarOf(text);
      const lalr = buildTable(grammar, "lalr");
      if (lalr.reduceReduce > 0 || lalr.resolutions.length === 0) continue;
      const canonical = buildTable(grammar, "lr1");
      const loses = shortInputs(grammar, 6).some(
        (input) =>
          runTable(canonical, input).tree && !runTable(lalr, input).tree,
      );
      if (!loses) continue;
      losing++;
      const warned = tableWarnings(lalr).some(({ message }) =>
        message.includes("merging"),
      );
      expect({ text, warned }).toEqual({ text, warned: true });
    }
    expect(losing).toBeGreaterThan(2);
  });
});

describe("precedence", () => {
  test("that settles nothing, once for each line", () => {
    const text = `%left '+' '(' ')' %precedence NEG %precedence IDLE
      %% E : E '+' E | '(' E ')' %prec IDLE | '-' E %prec NEG | 'n' ;`;
    expect(warningsOf(text)).toEqual([
      ["'('", "the precedence of `'('` and `')'` is never used"],
      ["IDLE", "the precedence of `IDLE` is never used"],
    ]);
  });

  test("is not called idle while its token is in conflict", () => {
    expect(warningsOf("%left '+' %% E : E O E | 'n' ; O : '+' ;")).toEqual([]);
  });

  test("a %prec on a rule that is in no conflict", () => {
    const text = "%left '+' %% E : E '+' E | '(' E ')' %prec '+' | 'n' ;";
    expect(warningsOf(text)).toEqual([
      ["%prec '+'", "this `%prec` is never used"],
    ]);
  });

  test("under LL(1)", () => {
    expect(warningsOf("%left 'a' %left 'b' %% S : 'a' 'b' ;", "ll1")).toEqual([
      ["'a'", "precedence has no effect on an LL(1) parser"],
    ]);
  });
});

describe("rules that are never used", () => {
  const TWINS = "%% S : A | B ; A : 'a' ; B : 'a' ;";

  test("behind a shift that precedence removes", () => {
    expect(
      warningsOf("%left 'b' %left 'a' %% S : A 'b' | 'a' 'b' ; A : 'a' ;"),
    ).toEqual([["'a' 'b'", "the parser never uses `S : 'a' 'b'`"]]);
  });

  test("the loser of an expected conflict", () => {
    expect(warningsOf(`%expect-rr 1 ${TWINS}`)).toEqual([
      ["'a'", "the parser never uses `B : 'a'`"],
    ]);
    expect(warningsOf(`%expect-rr 1 ${TWINS}`, "ll1")).toEqual([
      ["B", "the parser never uses `S : B`"],
    ]);
  });

  test("not while the conflict is an error", () => {
    expect(warningsOf(TWINS)).toEqual([]);
  });
});
