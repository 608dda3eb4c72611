import { buildTable } from "../../src/tables/build.js";
import { checkExpectations } from "../../src/tables/expectations.js";
import { grammarOf } from "../support/grammar.js";

const DANGLING = "%% S : 'i' S E | 'x' ; E : %empty | 'e' S ;";
const TWINS = "%% S : A | B ; A : 'a' ; B : 'a' ;";

test.each([
  ["lalr", "%% S : 'a' ;", true, []],
  ["lalr", DANGLING, false, []],
  ["lalr", `%expect 1 ${DANGLING}`, true, []],
  ["lalr", `%expect-rr 0 ${DANGLING}`, false, []],
  [
    "lalr",
    `%expect 2 ${DANGLING}`,
    false,
    ["the grammar has 1 shift/reduce conflict, but `%expect` says 2"],
  ],
  [
    "lalr",
    "%expect 1 %% S : 'a' ;",
    true,
    ["the grammar has no shift/reduce conflicts, but `%expect` says 1"],
  ],
  ["lalr", `%expect 0 ${TWINS}`, false, []],
  ["lalr", `%expect-rr 1 ${TWINS}`, true, []],
  ["lalr", "%% S : 'i' S %expect 1 | 'i' S 'e' S | 'x' ;", true, []],
  ["lalr", "%% S : 'i' S %expect 1 | 'i' S 'e' S | 'x' | 'x' ;", false, []],
  ["lalr", "%% S : A | B ; A : 'a' %expect-rr 1 ; B : 'a' ;", true, []],
  [
    "lalr",
    "%% S : 'i' S | 'i' S 'e' S %expect 1 | 'x' ;",
    false,
    ["this rule has no shift/reduce conflicts, but `%expect` says 1"],
  ],
  ["ll1", DANGLING, false, []],
  ["ll1", `%expect 1 ${DANGLING}`, true, []],
  ["ll1", "%expect 1 %% S : 'i' S ('e' S)? | 'x' ;", true, []],
  [
    "ll1",
    `%expect 1 ${TWINS}`,
    false,
    ["the grammar has no FIRST/FOLLOW conflicts, but `%expect` says 1"],
  ],
  ["ll1", `%expect-rr 1 ${TWINS}`, true, []],
  ["ll1", "%expect-rr 1 %% S : S 'a' | 'b' ;", false, []],
])("%s: %s", (algorithm, text, covered, messages) => {
  const result = checkExpectations(buildTable(grammarOf(text), algorithm));
  expect(result.covered).toBe(covered);
  expect(result.problems.map(({ message }) => message)).toEqual(messages);
});
