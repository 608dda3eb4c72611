import { randomGrammar } from "../support/random-grammar.js";
import { checkExplanations } from "./properties.js";

const SMALL = { tokens: 3, nonterminals: 3, length: 3 };

function survey(algorithm, firstSeed, count, options = {}) {
  return Array.from({ length: count }, (_, index) => {
    const text = randomGrammar(firstSeed + index, { ...SMALL, ...options });
    try {
      return checkExplanations(text, algorithm);
    } catch (failure) {
      throw new Error(`${failure.message} in\n${text}`, { cause: failure });
    }
  });
}

function expectAmbiguitiesShown(results, atLeast) {
  const ambiguous = results.filter((result) => result.shortestAmbiguous);
  const shown = ambiguous.filter(({ explanations }) =>
    explanations.some(({ verdict }) => verdict === "ambiguous"),
  );
  expect(ambiguous.length).toBeGreaterThanOrEqual(atLeast);
  expect(shown.length / ambiguous.length).toBeGreaterThanOrEqual(0.95);
}

test("under LALR sentences have two trees, fixes work, and short ambiguities are found", () => {
  const results = survey("lalr", 0, 60);
  expectAmbiguitiesShown(results, 12);
  const fixes = results.flatMap(({ explanations }) =>
    explanations.flatMap(({ fixes }) => fixes),
  );
  expect(fixes.length).toBeGreaterThan(20);
  expect(results.filter(({ losses }) => losses > 0)).toEqual([]);
});

test("the same holds beside precedence", () => {
  expectAmbiguitiesShown(survey("lalr", 100, 15, { precedence: true }), 2);
});

test.each(["lr0", "slr", "ielr", "lr1", "ll1"])(
  "the same holds under %s",
  (algorithm) => {
    expectAmbiguitiesShown(survey(algorithm, 0, 8), 1);
  },
);
