import { describeClasses } from "../../src/report/classes.js";
import { buildTable } from "../../src/tables/build.js";
import { classify } from "../../src/tables/classify.js";
import { grammarOf } from "../support/grammar.js";

const WORDS = { y: "yes", n: "no", p: "with-precedence" };

test.each([
  ["yyyyyy", "%% S : 'a' S 'b' | 'c' ;"],
  ["nyyyyy", "%% S : A 'b' ; A : 'a' ;"],
  ["nynyyy", "%% S : 'a' S 'b' | %empty ;"],
  ["nynyyy", "%% S : 'a'* 'b' | 'c' ;"],
  ["nnyyyy", "%% S : S 'a' | 'b' ;"],
  ["nnnyyy", "%% E : E '+' T | T ; T : T '*' 'n' | 'n' ;"],
  ["nnnnyy", "%% S : L '=' R | R ; L : '*' R | 'i' ; R : L ;"],
  ["nynnyy", "%% S : A 'a' A 'b' | B 'b' B 'a' ; A : ; B : ;"],
  [
    "nnnnny",
    "%% S : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' ; A : 'c' ; B : 'c' ;",
  ],
  ["nnnnnn", "%% S : '0' S '0' | '1' S '1' | %empty ;"],
  ["nnnnnn", "%% E : E '+' E | 'n' ;"],
  ["nnpppp", "%left '+' %% E : E '+' E | 'n' ;"],
  ["nnnnnn", "%left '+' %% E : E '+' E | E '*' E | 'n' ;"],
  ["nnppyy", "%left 'a' %% S : 'a' 'a' | A | 'b' A 'a' ; A : 'a' ;"],
])("%s: %s", (letters, text) => {
  const [simple, ll1, lr0, slr, lalr, lr1] = [...letters].map((l) => WORDS[l]);
  expect(classify(grammarOf(text))).toEqual({
    simple,
    ll1,
    lr0,
    slr,
    lalr,
    lr1,
  });
});

test("one line for each class", () => {
  const classes = classify(grammarOf("%left '+' %% E : E '+' E | 'n' ;"));
  expect(
    describeClasses(classes).map(({ name, verdict }) => `${name}: ${verdict}`),
  ).toEqual([
    "simple grammar: no",
    "LL(1): no",
    "LR(0): only with precedence",
    "SLR(1): only with precedence",
    "LALR(1): only with precedence",
    "LR(1): only with precedence",
  ]);
});

test("a conflict in a state that precedence cuts off does not count against LR(1)", () => {
  const grammar = grammarOf(`%precedence 'a' %right 'b' %%
    S : B | 'b' 'a' S | A ; A : 'b' A A | 'a' B ; B : 'b' | 'b' 'a' ;`);
  expect(buildTable(grammar, "lr1").conflicts).toEqual([]);
  expect(classify(grammar).lr1).toBe("with-precedence");
});
