import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { has } from "../../src/grammar/token-set.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { randomGrammar } from "../support/random-grammar.js";
import { runTable, seeds } from "./run-table.js";
import { tokensNamed } from "../support/brute-force.js";

function actionOn({ symbols, errors, reductions }, token) {
  if (symbols.includes(token)) return "shift";
  if (errors.includes(token)) return "error";
  return reductions.find(({ lookahead }) => has(lookahead, token))?.rule;
}

/** Walks both automata in step, which covers inputs of every length. */
function actsLike(table, canonical) {
  const { starts, terminalCount } = table.grammar;
  const pairs = new Map(starts.map((_, id) => [`${id},${id}`, [id, id]]));
  for (const [ours, theirs] of pairs.values()) {
    const state = table.states[ours];
    const model = canonical.states[theirs];
    for (let token = 0; token < terminalCount; token++) {
      const wanted = actionOn(model, token);
      if (wanted !== undefined && wanted !== actionOn(state, token))
        return false;
    }
    model.symbols.forEach((symbol, at) => {
      const target = state.targets[state.symbols.indexOf(symbol)];
      pairs.set(`${target},${model.targets[at]}`, [target, model.targets[at]]);
    });
  }
  return true;
}

test.each([false, true])(
  "acts as canonical LR(1) does on random grammars, precedence %s",
  (precedence) => {
    let lalrDiffers = 0;
    for (const seed of seeds(150)) {
      const starts = seed % 5 === 0 ? 2 : 1;
      const text = randomGrammar(seed, { precedence, starts, nonterminals: 5 });
      const grammar = grammarOf(text);
      const canonical = buildTable(grammar, "lr1");
      const alike = actsLike(buildTable(grammar, "ielr"), canonical);
      expect({ text, alike }).toEqual({ text, alike: true });
      if (!actsLike(buildTable(grammar, "lalr"), canonical)) lalrDiffers++;
    }
    expect(lalrDiffers).toBeGreaterThan(10);
  },
);

test("splits the one state whose merging makes a reduce/reduce conflict", () => {
  const grammar = grammarOf(`%%
    S : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' ; A : 'c' ; B : 'c' ;`);
  const lalr = buildTable(grammar, "lalr");
  const ielr = buildTable(grammar, "ielr");
  expect([lalr.reduceReduce, ielr.reduceReduce]).toEqual([2, 0]);
  expect(ielr.states.length).toBe(lalr.states.length + 1);
});

describe("rules whose contexts combine in exponentially many ways", () => {
  const ids = Array.from({ length: 20 }, (_, at) => at);
  const sides = (own) =>
    ids.map((at) => `C${at} a${own} ${at === own ? "'t'" : ""}`);
  const grammarEndingIn = (last) =>
    grammarOf(`%token ${ids.map((at) => `C${at}`).join(" ")} %%
    S : ${ids.map((at) => `a${at} ${last}`).join(" | ")} ;
    ${ids.map((at) => `a${at} : 'x' | ${sides(at).join(" | ")} ;`).join("\n")}`);

  test("need no splitting where the first rule always wins", () => {
    const grammar = grammarEndingIn("'t'");
    expect(buildTable(grammar, "ielr").states.length).toBe(
      buildTable(grammar, "lalr").states.length,
    );
  });

  test("stop at the limit where any of them may win", () => {
    const limits = { ...DEFAULT_LIMITS, parserStates: 5000 };
    expect(() => buildTable(grammarEndingIn(""), "ielr", { limits })).toThrow(
      "too many contexts",
    );
  });
});

test("keeps a sentence that precedence takes from LALR", () => {
  const grammar = grammarOf(
    `%left 'a' %% S : 'a' A 'a' | 'b' A 'b' ; A : 'a' | 'a' 'a' ;`,
  );
  const input = tokensNamed(grammar, ["'b'", "'a'", "'a'", "'b'"]);
  expect(runTable(buildTable(grammar, "lalr"), input)).toEqual({ errorAt: 2 });
  expect(runTable(buildTable(grammar, "ielr"), input)).toEqual({
    tree: ["S", "'b'", ["A", "'a'", "'a'"], "'b'"],
  });
});
