import { nullable } from "../../src/grammar/sets.js";
import { buildTable } from "../../src/tables/build.js";
import { transform } from "../../src/theory/index.js";
import { Runner } from "../../src/tables/run.js";
import { grammarOf } from "../support/grammar.js";
import { allInputs, randomGrammar } from "../support/random-grammar.js";
import { seeds, transformed, wordsOf } from "./support.js";

const written = ({ rules, starts }) => rules.slice(starts.length);
const isToken = (grammar, id) => id < grammar.terminalCount;
const isUseful = (grammar) => grammar.rules.every(({ useful }) => useful);
const hasNoUnit = (grammar) =>
  written(grammar).every(
    ({ rhs }) => rhs.length !== 1 || isToken(grammar, rhs[0]),
  );
const hasNoEmpty = (grammar) =>
  written(grammar).every(
    ({ lhs, rhs }) =>
      rhs.length > 0 ||
      (grammar.starts.includes(lhs) &&
        !written(grammar).some((rule) => rule.rhs.includes(lhs))),
  );
const isFactored = ({ symbols, rules }) =>
  symbols.every(
    (symbol) =>
      new Set(symbol.rules.map((id) => rules[id].rhs[0])).size ===
      symbol.rules.length,
  );

function hasNoLeftRecursion(grammar) {
  const isNullable = nullable(grammar);
  const cornersOf = (symbol) =>
    grammar.symbols[symbol].rules.flatMap((id) =>
      grammar.rules[id].rhs.filter((_, at, rhs) =>
        rhs.slice(0, at).every((each) => isNullable[each]),
      ),
    );
  return grammar.symbols.every((_, symbol) => {
    const corners = new Set(cornersOf(symbol));
    for (const corner of corners)
      cornersOf(corner).forEach((next) => corners.add(next));
    return !corners.has(symbol);
  });
}

const shapedAs = (pattern) => (grammar) =>
  written(grammar).every(({ rhs }) =>
    pattern.test(rhs.map((id) => (isToken(grammar, id) ? "t" : "N")).join("")),
  );

const FORMS = {
  "remove-useless": [isUseful],
  "remove-empty": [hasNoEmpty],
  "remove-unit": [hasNoUnit],
  simplify: [hasNoEmpty, hasNoUnit, isUseful],
  "remove-left-recursion": [hasNoLeftRecursion],
  "left-factor": [isFactored],
  cnf: [hasNoEmpty, isUseful, shapedAs(/^(t|NN|)$/)],
  gnf: [hasNoEmpty, isUseful, shapedAs(/^(tN*|)$/)],
  "to-ll1": [],
};

describe("random grammars, cyclic and useless rules included", () => {
  const wild = (seed) =>
    randomGrammar(seed, { wild: true, tokens: 3, starts: seed % 5 ? 1 : 2 });

  test.each(Object.entries(FORMS))(
    "%s keeps the words and reaches its form",
    async (pass, checks) => {
      for (const seed of seeds(16)) {
        const source = wild(seed);
        const { grammar: result, isLl1 } = await transform(source, [pass]);
        const grammar = grammarOf(result);
        const missed = checks.filter((check) => !check(grammar)).length;
        const words = (text) =>
          grammar.starts.map((_, entry) => wordsOf(text, 4, entry));
        expect({ source, result, missed, words: words(result) }).toEqual({
          source,
          result,
          missed: 0,
          words: words(source),
        });
        if (pass !== "to-ll1") continue;
        const { conflicts, leftRecursion } = buildTable(grammar, "ll1");
        expect([source, leftRecursion, isLl1]).toEqual([
          source,
          [],
          conflicts.length === 0,
        ]);
      }
    },
  );

  test("layer-precedence keeps what the LR parser accepts, whatever precedence decides", async () => {
    const acceptedBy = (table) => {
      const { symbols, starts } = table.grammar;
      const runner = new Runner(table, "first move");
      const idOf = (letter) =>
        symbols.findIndex(({ literal }) => literal === letter);
      return allInputs([..."abc"], 5)
        .filter((word) =>
          runner.parse({ start: starts[0], tokens: word.map(idOf) }),
        )
        .map((word) => word.join(""));
    };
    let layered = 0;
    for (const seed of seeds(40)) {
      const source = randomGrammar(seed, {
        precedence: true,
        tokens: 3,
        nonterminals: 2,
        alternatives: 4,
        length: 3,
      }).replace("S :", `S : S '${"ab"[seed % 2]}' S |`);
      const before = buildTable(grammarOf(source), "lalr");
      if (before.conflicts.length > 0) continue;
      const result = await transformed(source, "layer-precedence");
      const after = buildTable(grammarOf(result), "lalr");
      expect([source, result, after.conflicts, acceptedBy(after)]).toEqual([
        source,
        result,
        [],
        acceptedBy(before),
      ]);
      if (result.includes("S_primary")) layered++;
    }
    expect(layered).toBeGreaterThan(2);
  });

  test("union, concat and star", async () => {
    const short = (words) =>
      [...new Set(words)].filter(({ length }) => length <= 4).sort();
    const product = (heads, tails) =>
      short(heads.flatMap((head) => tails.map((tail) => head + tail)));
    for (const seed of seeds(6)) {
      const [one, source] = [wild(seed), wild(seed + 1000)];
      const [these, those] = [wordsOf(one, 4), wordsOf(source, 4)];
      const after = async (pass) => wordsOf(await transformed(one, pass), 4);
      expect(await after({ name: "union", source })).toEqual(
        short([...these, ...those]),
      );
      expect(await after({ name: "concat", source })).toEqual(
        product(these, those),
      );
      const once = ["", ...these];
      expect(await after("star")).toEqual(
        [once, once, once, once].reduce(product),
      );
    }
  });
});

test.each(Object.keys(FORMS))(
  "%s takes EBNF, parameters, inline rules and mid-rule actions",
  async (pass) => {
    const source = `
    %start list pairs
    %%
    list : list { mark(); } item? 'c' | separated(item, sign) | ('a' 'b' | 'a' 'c')+ ;
    pairs : pair(item, 'c')* ;
    pair(K, V) : K V | pair(K, V) V ;
    %inline sign : 'b' | 'c' 'c' { $$ = 2; } ;
    item : 'a' | 'b' list 'b' ;`;
    const result = await transformed(source, pass);
    for (const entry of [0, 1])
      expect(wordsOf(result, 5, entry)).toEqual(wordsOf(source, 5, entry));
    expect(FORMS[pass].filter((check) => !check(grammarOf(result)))).toEqual(
      [],
    );
  },
);

describe("size", () => {
  const optional = (count) => {
    const names = [...Array(count).keys()].map((at) => `N${at}`);
    return `%% S : ${names.join(" ")} ; ${names.map((name) => `${name} : "${name}" | %empty ;`).join(" ")}`;
  };

  test("a pass that would blow up stops at the limit", async () => {
    const limits = { transformRules: 5000 };
    const { grammar, diagnostics } = await transform(
      optional(40),
      ["remove-empty"],
      { limits },
    );
    expect(grammar).toBeUndefined();
    expect(diagnostics).toMatchObject([
      {
        severity: "error",
        message:
          "`remove-empty` would make too many rules: the `transformRules` limit is 5000",
        column: 4,
      },
    ]);
  });

  test("the normal forms stay polynomial", async () => {
    const doubling = [...Array(30).keys()].map(
      (at) => `A${at} : A${at + 1} 'a' | A${at + 1} 'b' ;`,
    );
    for (const source of [
      optional(20),
      `%% ${doubling.join(" ")} A30 : 'c' ;`,
    ]) {
      for (const pass of ["cnf", "gnf"]) {
        expect(
          grammarOf(await transformed(source, pass)).rules.length,
        ).toBeLessThan(1000);
      }
    }
  });
});
