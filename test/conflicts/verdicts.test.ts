import { readFileSync } from "node:fs";
import { countTrees, tokensNamed } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { explain } from "./support.js";

const summary = (text, algorithm?) =>
  explain(text, algorithm).map(({ count, verdict, sentence, lookahead }) =>
    [count, verdict, sentence?.join(" ") ?? lookahead]
      .filter(Boolean)
      .join(": "),
  );

const MERGED = `%%
s : 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' ;
e : 'x' ;
f : 'x' ;`;

describe("LR", () => {
  test.each([
    [
      "an operator",
      "%token N\n%%\ne : e '-' e | N ;",
      ["1: ambiguous: N '-' N '-' N"],
    ],
    [
      "operators, which are one cause, and a dangling else, which is another",
      "%token N IF ELSE\n%%\ns : IF s | IF s ELSE s | e ;\ne : e '+' e | e '*' e | e '<' e | N ;",
      ["1: ambiguous: IF IF N ELSE N", "9: ambiguous: N '+' N '+' N"],
    ],
    [
      "two rules for one input",
      "%%\ns : a | b ;\na : 'x' ;\nb : 'x' ;",
      ["1: ambiguous: 'x'"],
    ],
    [
      "an ambiguity that only a second start symbol has",
      "%start s t\n%%\ns : 'a' ;\nt : t t | 'b' ;",
      ["1: ambiguous: 'b' 'b' 'b'"],
    ],
    [
      "an example that does without `error`",
      "%%\ne : e '+' e | error | '(' ')' ;",
      ["1: ambiguous: '(' ')' '+' '(' ')' '+' '(' ')'"],
    ],
    [
      "a repetition, which is one cause both before and after its first item",
      "%token ID\n%%\nrules : rule* ;\nrule : ID ':' ID* ;",
      ["2: needs-lookahead: 2"],
    ],
    [
      "a repetition of a group",
      "%token ID STR\n%%\nrules : rule+ ;\nrule : ID ':' (ID | STR)* ;",
      ["2: needs-lookahead: 2"],
    ],
    ["merged states", MERGED, ["2: merged-states"]],
    [
      "LR(3)",
      "%%\ns : a 'x' 'x' 'y' | b 'x' 'x' 'z' ;\na : 'n' ;\nb : 'n' ;",
      ["1: needs-lookahead: 3"],
    ],
    [
      "LR(2) only given the input before the conflict",
      "%%\ns : 'p' a 'x' 'y' | 'p' b 'x' 'z' | 'q' a 'x' 'z' | 'q' b 'x' 'y' ;\na : 'n' ;\nb : 'n' ;",
      ["1: needs-lookahead: 2"],
    ],
    [
      "readings that part after a list",
      "%%\ns : a 'x'+ 'y' | b 'x'+ 'z' ;\na : 'n' ;\nb : 'n' ;",
      ["1: needs-lookahead"],
    ],
    [
      "readings that part after nested brackets",
      "%left '+'\n%%\ns : a '(' e ')' 'y' | b '(' e ')' 'z' ;\na : 'n' ;\nb : 'n' ;\ne : e '+' e | '(' e ')' | 'v' ;",
      ["1: needs-lookahead"],
    ],
    [
      "readings that meet only after a long way",
      `%%\ns : a ${"'x' ".repeat(30)} | b ${"'x' ".repeat(30)} ;\na : 'n' ;\nb : 'n' ;`,
      [`1: ambiguous: 'n'${" 'x'".repeat(30)}`],
    ],
    [
      "palindromes, which no search settles",
      "%%\ns : 'a' s 'a' | %empty ;",
      ["1: undecided"],
    ],
  ])("%s", (_, text, expected) => {
    expect(summary(text)).toEqual(expected);
  });

  test("what LR(1) lacks is due to merging under SLR and LR(0) too", () => {
    const text = "%token ID\n%%\ns : l '=' r | r ;\nl : '*' r | ID ;\nr : l ;";
    expect(summary(text, "slr")).toEqual(["1: merged-states"]);
    expect(summary(text, "lr0")).toEqual(["1: merged-states"]);
    expect(summary(MERGED, "lr1")).toEqual([]);
  });

  test("a conflict is ambiguous if an example for one move also parses with the other", () => {
    const text = readFileSync(new URL("javascript.y", import.meta.url), "utf8");
    const grammar = grammarOf(text);
    const explanations = explain(text, "lalr", { rebuild: () => undefined });
    expect(explanations.map(({ verdict }) => verdict)).toEqual(
      Array(9).fill("ambiguous"),
    );
    for (const { sentence } of explanations)
      expect(
        countTrees(grammar, tokensNamed(grammar, sentence)),
      ).toBeGreaterThan(1);
  });

  test("nothing is claimed of a sentence that is too long to show", () => {
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `a${n} : a${n + 1} a${n + 1} ;`,
    );
    const text = `%%\ne : e '+' e | a0 ;\n${doubling.join("\n")}\na40 : 'x' ;`;
    expect(summary(text)).toEqual(["1: undecided"]);
  });

  test("a long chain of rules does not exhaust the stack", () => {
    const chain = Array.from(
      { length: 12_000 },
      (_, n) => `a${n} : a${n + 1} ;`,
    );
    const text = `%%\ns : s '+' s | a0 ;\n${chain.join("\n")}\na12000 : 'y' ;`;
    expect(explain(text, "lalr", { rebuild: () => undefined })).toMatchObject([
      { verdict: "ambiguous", sentence: ["'y'", "'+'", "'y'", "'+'", "'y'"] },
    ]);
  });

  test("without `explain` causes are listed and nothing is tried", () => {
    const rebuild = () => {
      throw new Error("rebuilt");
    };
    expect(explain(MERGED, "lalr", { explain: false, rebuild })).toMatchObject([
      { count: 2, verdict: "undecided", fixes: [] },
    ]);
  });

  test("`inFull` looks into the first causes only", () => {
    const text = "%%\ns : a | b ;\na : a a | 'a' ;\nb : b b | 'b' ;";
    const verdicts = explain(text, "lalr", { inFull: 1 }).map(
      ({ verdict }) => verdict,
    );
    expect(verdicts).toEqual(["ambiguous", "undecided"]);
  });
});

describe("LL(1)", () => {
  test.each([
    [
      "FIRST/FIRST",
      "s : 'a' 'b' | 'a' 'c' ;",
      "1: needs-lookahead: 2",
      "left-factor",
    ],
    [
      "FIRST/FIRST",
      "s : t 'b' | 'a' 'c' ;\nt : 'a' ;",
      "1: needs-lookahead: 2",
      "to-ll1",
    ],
    ["FIRST/FOLLOW", "s : 'a'* 'a' 'b' ;", "2: needs-lookahead: 2", "to-ll1"],
    [
      "FIRST/FOLLOW",
      "s : 'i' s ('e' s)? | 'x' ;",
      "1: ambiguous: 'i' 'i' 'x' 'e' 'x'",
      "rewrite",
    ],
    [
      "left recursion",
      "e : e '+' 'n' | 'n' ;",
      "1: needs-lookahead",
      "remove-left-recursion",
    ],
    [
      "left recursion",
      "e : e '+' e | 'n' ;",
      "1: ambiguous: 'n' '+' 'n' '+' 'n'",
      "remove-left-recursion",
    ],
  ])("%s in %s", (kind, rules, expected, advice) => {
    const text = `%%\n${rules}`;
    expect(summary(text, "ll1")).toEqual([expected]);
    const [explanation] = explain(text, "ll1");
    expect(explanation.kind).toBe(kind);
    expect(explanation.advice.join()).toContain(advice);
  });

  test("left recursion is shown as its cycle", () => {
    const [{ rules }] = explain("%%\na : b 'x' | 'y' ;\nb : a 'z' ;", "ll1");
    expect(rules.map(({ text }) => text)).toEqual(["a : b 'x'", "b : a 'z'"]);
  });

  test("a left-recursive list is not blamed for the ambiguity of its items", () => {
    const text =
      "%%\nlist : list ',' item | item ;\nitem : a | b ;\na : 'x' ;\nb : 'x' ;";
    const [list, item] = explain(text, "ll1");
    expect(list.verdict).not.toBe("ambiguous");
    expect(item.verdict).toBe("ambiguous");
  });
});

test.each([
  [
    "%left '+'\n%%\ne : e '+' e | 'n' ;",
    /^An LL\(1\) parser does not use precedence.*to-ll1/,
  ],
  ["%%\ne : e '+' e | 'n' ;", /^Decide which reading.*remove-left-recursion/],
  ["%%\ns : 'i' s ('e' s)? | 'x' ;", /dangling `else` no LL\(1\) rules can/],
])("the advice under LL(1) fits %j", (text, advice) => {
  expect(explain(text, "ll1")[0].advice.join(" ")).toMatch(advice);
});

test("a left recursion is explained once, though only some of its conflicts are ambiguous", () => {
  const text = "%%\ne : e '+' 'n' | 'n' | 'n' '+' 'n' | 'x' ;";
  expect(explain(text, "ll1")).toMatchObject([
    { kind: "left recursion", verdict: "ambiguous", count: 2 },
  ]);
});

test.each([
  ["s : e s 'x' | 'y' ;\ne : %empty ;", "undecided", 2],
  ["s : e e t | 'y' ;\nt : s 'x' ;\ne : %empty ;", "undecided", 2],
  ["s : 'a'? s 'x' | 'y' ;", "ambiguous", 4],
])(
  "the hidden left recursion in %j is explained once",
  (rules, verdict, count) => {
    expect(explain(`%%\n${rules}`)).toMatchObject([{ verdict, count }]);
  },
);
