import { buildTable } from "../../src/tables/build.js";
import { classify } from "../../src/tables/classify.js";
import {
  countTrees,
  tokensNamed,
  viableLength,
} from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { randomGrammar } from "../support/random-grammar.js";
import { runTable, seeds, shortInputs } from "./run-table.js";

const CLASS_OF = {
  ll1: "ll1",
  lr0: "lr0",
  slr: "slr",
  lalr: "lalr",
  ielr: "lr1",
  lr1: "lr1",
};

function isDeterministic({ conflicts, leftRecursion = [] }) {
  return conflicts.length === 0 && leftRecursion.length === 0;
}

test("the recogniser counts trees", () => {
  const sums = grammarOf("%% S : S S | 'a' ;");
  const [a] = tokensNamed(sums, ["'a'"]);
  const counts = [0, 1, 2, 3, 4, 5, 6].map((length) =>
    countTrees(sums, Array(length).fill(a)),
  );
  expect(counts).toEqual([0, 1, 1, 2, 5, 14, 42]);
  expect(countTrees(grammarOf("%% S : A A A ; A : 'a' | ;"), [a])).toBe(3);
  expect(countTrees(grammarOf("%% S : S | 'a' ;"), [a])).toBe(Infinity);
});

test("a table without conflicts accepts the sentences, and stops at the first wrong token", () => {
  const tried = new Map(Object.keys(CLASS_OF).map((name) => [name, 0]));
  for (const seed of seeds(150)) {
    const starts = seed % 4 === 0 ? 2 : 1;
    const text = randomGrammar(seed, { starts, tokens: 3 });
    const grammar = grammarOf(text);
    const classes = classify(grammar);
    const tables = [];
    for (const [algorithm, name] of Object.entries(CLASS_OF)) {
      const table = buildTable(grammar, algorithm);
      const membership = isDeterministic(table) ? "yes" : "no";
      expect([text, name, classes[name]]).toEqual([text, name, membership]);
      if (membership === "no") continue;
      tables.push(table);
      tried.set(algorithm, tried.get(algorithm) + 1);
    }
    if (tables.length === 0) continue;
    const entry = seed % 8 === 0 ? 1 : 0;
    const start = grammar.starts[entry];
    const faults = shortInputs(grammar, 5).flatMap((input) => {
      const trees = countTrees(grammar, input, start);
      const errorAt = trees ? undefined : viableLength(grammar, input, start);
      return tables
        .filter((table) => {
          const result = runTable(table, input, entry);
          return trees > 1 || result.loops || result.errorAt !== errorAt;
        })
        .map(({ algorithm }) => ({ text, algorithm, input }));
    });
    expect(faults).toEqual([]);
  }
  expect(Math.min(...tried.values())).toBeGreaterThan(10);
});

test("a table with conflicts accepts nothing but sentences", () => {
  let accepted = 0;
  for (const seed of seeds(60)) {
    const text = randomGrammar(seed, { precedence: true, tokens: 3 });
    const grammar = grammarOf(text);
    for (const algorithm of ["ll1", "lr0", "slr"]) {
      const table = buildTable(grammar, algorithm);
      if (table.leftRecursion?.length > 0) continue;
      const inputs = shortInputs(grammar, 4).filter(
        (input) => runTable(table, input).tree,
      );
      accepted += inputs.length;
      const strangers = inputs.filter((input) => !countTrees(grammar, input));
      expect({ text, strangers }).toEqual({ text, strangers: [] });
    }
  }
  expect(accepted).toBeGreaterThan(100);
});
