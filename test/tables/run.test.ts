import { END } from "../../src/grammar/grammar.js";
import { membersOf } from "../../src/grammar/token-set.js";
import { buildTable } from "../../src/tables/build.js";
import { movesInCell, tokensInRow } from "../../src/tables/cells.js";
import { Runner, shiftedStacks } from "../../src/tables/run.js";
import {
  countTrees,
  tokensNamed,
  viableLength,
} from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { randomGrammar } from "../support/random-grammar.js";
import { runTable, seeds, shortInputs } from "./run-table.js";

const stacksAfter = (runner, tokens) =>
  tokens.reduce(
    (stacks, token) => shiftedStacks([...runner.steps(stacks, token)]),
    [runner.start(runner.table.grammar.starts[0])],
  );

test("a cell holds the moves that precedence left, the default first", () => {
  const grammar = grammarOf(
    "%left '*' %nonassoc '<' %% e : e '+' e | e '*' e | e '<' e | 'n' ;",
  );
  const runner = new Runner(buildTable(grammar, "lalr"), "first move");
  const kindsAt = (operator, next) => {
    const [n, first, token] = tokensNamed(grammar, ["'n'", operator, next]);
    const [{ stack }] = runner.steps(stacksAfter(runner, [n, first, n]), END);
    return movesInCell(runner.table, stack.top, token).map(({ kind }) => kind);
  };
  expect(kindsAt("'+'", "'+'")).toEqual(["shift", "reduce"]);
  expect(kindsAt("'*'", "'*'")).toEqual(["reduce"]);
  expect(kindsAt("'*'", "'<'")).toEqual(["shift"]);
  expect(kindsAt("'<'", "'<'")).toEqual([]);
});

test.each(["lalr", "ll1"])(
  "under %s, following every move accepts exactly the sentences",
  (algorithm) => {
    let neededConflict = 0;
    for (const seed of seeds(40)) {
      const text = randomGrammar(seed, { tokens: 2, nonterminals: 3 });
      const grammar = grammarOf(text);
      const table = buildTable(grammar, algorithm);
      if (buildTable(grammar, "ll1").leftRecursion.length > 0) continue;
      const [first, every] = ["first move", "every move"].map(
        (mode) => new Runner(table, mode),
      );
      for (const tokens of shortInputs(grammar, 4)) {
        const sentence = { start: grammar.starts[0], tokens };
        const found = [first, every].map((each) =>
          Boolean(each.parse(sentence)),
        );
        expect([text, tokens, ...found]).toEqual([
          text,
          tokens,
          Boolean(runTable(table, tokens).tree),
          countTrees(grammar, tokens) > 0,
        ]);
        if (found[0] !== found[1]) neededConflict++;
      }
    }
    expect(neededConflict).toBeGreaterThan(0);
  },
);

test.each(["slr", "lalr", "lr1", "ll1"])(
  "under %s, a token can be shifted exactly if some sentence goes on with it",
  (algorithm) => {
    let asked = 0;
    for (const seed of seeds(60)) {
      const text = randomGrammar(seed, { tokens: 3 });
      const grammar = grammarOf(text);
      const table = buildTable(grammar, algorithm);
      if (table.conflicts.length > 0 || table.leftRecursion?.length > 0)
        continue;
      const runner = new Runner(table, "first move");
      for (const input of shortInputs(grammar, 4)) {
        const [stack] = stacksAfter(runner, input.slice(0, -1));
        if (!stack || input.length === 0) continue;
        const fits = viableLength(grammar, input) === input.length;
        expect([text, input, runner.canShift(stack, input.at(-1))]).toEqual([
          text,
          input,
          fits,
        ]);
        const inRow = membersOf(tokensInRow(table, stack.top)).includes(
          input.at(-1),
        );
        if (fits || algorithm === "lr1") expect(inRow).toBe(fits);
        asked++;
      }
    }
    expect(asked).toBeGreaterThan(50);
  },
);

test.each([
  ["lalr", "%start s %% a : a | 'x' ; s : a ;"],
  ["lalr", "%% s : e s 'x' | f 'x' ; e : ; f : ;"],
  ["ll1", "%% s : s 'x' | 'x' ;"],
])("a table that loops rejects: %s, %s", (algorithm, text) => {
  const grammar = grammarOf(text);
  const runner = new Runner(buildTable(grammar, algorithm), "first move");
  const tokens = tokensNamed(grammar, ["'x'"]);
  expect(runTable(runner.table, tokens)).toEqual({ loops: true });
  expect(runner.parse({ start: grammar.starts[0], tokens })).toBeUndefined();
});
