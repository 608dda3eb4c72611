/** What must hold of the explanations of any grammar, judged by a parser that shares nothing with them. */
import assert from "node:assert/strict";
import { has } from "../../src/grammar/token-set.js";
import { successor } from "../../src/tables/automaton.js";
import { countTrees, tokensNamed } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { allInputs } from "../support/random-grammar.js";
import { conflictCount, edited, explain, tableOf } from "./support.js";

const treesOf = (grammar, names) =>
  Math.max(
    ...grammar.starts.map((start) =>
      countTrees(grammar, tokensNamed(grammar, names), start),
    ),
  );

const leavesOf = (tree) =>
  tree.rule ? tree.children.flatMap(leavesOf) : [tree.label];

/** Whether some choice at the table's conflicts accepts `names`, with a stack of bounded height. */
function accepts({ grammar, states, conflicts, choices }, names) {
  let stacks = new Set(["0"]);
  for (const token of [...tokensNamed(grammar, names), 0]) {
    const shifted = new Set();
    for (const key of stacks) {
      const stack = key.split(",").map(Number);
      const top = stack.at(-1);
      const target = successor(states[top], token);
      if (target !== undefined) shifted.add(`${key},${target}`);
      const rivals = [...conflicts, ...choices].find(
        (c) => c.state === top && c.token === token,
      );
      for (const { rule, lookahead } of states[top].reductions) {
        if (!has(lookahead, token) && !rivals?.rules.includes(rule)) continue;
        const { lhs, rhs } = grammar.rules[rule];
        const rest = stack.slice(0, stack.length - rhs.length);
        if (rest.length > 10) continue;
        stacks.add([...rest, successor(states[rest.at(-1)], lhs)].join());
      }
    }
    stacks = shifted;
  }
  return stacks.size > 0;
}

/** Throws at the first fault. Gives what a test needs for its tallies. */
export function checkExplanations(text, algorithm) {
  const grammar = grammarOf(text);
  const table = tableOf(text, algorithm);
  const explanations = explain(text, algorithm);
  const sum = explanations.reduce((total, { count }) => total + count, 0);
  assert.equal(sum, conflictCount(table), "the counts add up");
  if (explanations.length === 0) return { explanations, losses: 0 };

  const tokens = grammar.symbols
    .slice(2, grammar.terminalCount)
    .map(({ name }) => name)
    .filter((name) => name.startsWith("'"));
  const sentences = allInputs(tokens, 4).filter(
    (input) => treesOf(grammar, input) > 0,
  );
  const shortestAmbiguous = sentences.find(
    (input) => treesOf(grammar, input) > 1,
  );
  let losses = 0;
  for (const explanation of explanations) {
    checkExamples(grammar, explanation);
    for (const fix of explanation.fixes) {
      const after = tableOf(
        edited(text, fix),
        fix.automatic ? undefined : algorithm,
      );
      losses += checkFix(table, after, explanation, fix, sentences);
    }
  }
  const verdicts = new Set(explanations.map(({ verdict }) => verdict));
  const hasPrecedence = grammar.symbols.some(({ precedence }) => precedence);
  if (shortestAmbiguous && !hasPrecedence) {
    assert(
      verdicts.has("ambiguous") || verdicts.has("undecided"),
      "an ambiguity is not denied",
    );
  }
  if (table.kind === "lr" && !hasPrecedence) {
    const isLr1 = conflictCount(tableOf(text, "lr1")) === 0;
    const areMerged = verdicts.size === 1 && verdicts.has("merged-states");
    assert.equal(areMerged, isLr1, "merged states are what LR(1) lacks");
  }
  return { explanations, shortestAmbiguous, losses };
}

function checkExamples(grammar, { verdict, sentence, readings, tokens }) {
  assert.equal(sentence !== undefined, verdict === "ambiguous");
  if (sentence) {
    assert(treesOf(grammar, sentence) > 1, "the sentence has two trees");
    assert.deepEqual(readings[1].example.tokens, sentence);
    assert.notDeepEqual(readings[0].example.tree, readings[1].example.tree);
  }
  const [mine, yours] = readings.map(({ example }) => example?.tokens);
  if (verdict === "undecided" && mine)
    assert.notDeepEqual(
      mine,
      yours,
      "one input for both moves is an ambiguity",
    );
  for (const { example } of readings) {
    if (!example) continue;
    assert(treesOf(grammar, example.tokens) > 0, "an example is a sentence");
    assert.deepEqual(leavesOf(example.tree), example.tokens);
    assert.equal(example.tokens[example.position] ?? "$end", tokens[0]);
  }
}

/** Gives 1 if the fix loses one of `sentences` without a warning, which only an automatic one must never do. */
function checkFix(table, after, { count }, fix, sentences) {
  assert(
    conflictCount(after) <= conflictCount(table) - count,
    "the conflict is gone",
  );
  if (table.kind !== "lr") return 0;
  assert(after.shiftReduce <= table.shiftReduce, "no conflict is added");
  assert(after.reduceReduce <= table.reduceReduce, "no conflict is added");
  const isLossy = sentences.some(
    (input) => accepts(table, input) && !accepts(after, input),
  );
  assert(!(isLossy && fix.automatic), "an automatic fix keeps the language");
  return isLossy && !fix.message.includes("changes the language") ? 1 : 0;
}
