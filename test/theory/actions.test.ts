/** Transforms that keep actions, held against the parser of the grammar that they were given. */
import { readFileSync } from "node:fs";
import { check } from "../../src/index.js";
import { buildTable } from "../../src/tables/build.js";
import { transform } from "../../src/theory/index.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import {
  allInputs,
  randomGrammar,
  seededRandom,
} from "../support/random-grammar.js";
import { outcome, rulesOf, seeds, transformed } from "./support.js";

const calculator = readFileSync(
  new URL("../../fixtures/calculator/calculator.y", import.meta.url),
  "utf8",
);
const HEAD = "%skip / +/\n%context <unknown[]>\n";

const conflictsOf = (text, algorithm) =>
  buildTable(grammarOf(text), algorithm).conflicts.length;
const messagesOf = ({ diagnostics }) =>
  diagnostics.map(({ message }) => message);

function expectSameOutcomes(source, result, algorithm, inputs) {
  const [before, after] = [
    parserOf(source, { algorithm: "ielr" }),
    parserOf(result, { algorithm }),
  ];
  const input = inputs.find(
    (text) => outcome(before, text) !== outcome(after, text),
  );
  if (input === undefined) return;
  expect({ source, result, input, outcome: outcome(after, input) }).toEqual({
    source,
    result,
    input,
    outcome: outcome(before, input),
  });
}

/** An action that gives, and logs, everything that it can see. */
function telling(label, length) {
  const seen = Array.from({ length }, (_, at) => `$${at + 1}, @${at + 1}`);
  return `{ $context.push(${label}); return [${[label, "@$", ...seen]}]; }`;
}

describe("the calculator under to-ll1", () => {
  test("is LL(1), and computes what it did", async () => {
    const { grammar, isLl1, diagnostics } = await transform(calculator, [
      "to-ll1",
    ]);
    expect([isLl1, diagnostics]).toEqual([true, []]);
    const { parse } = parserOf(grammar, { algorithm: "ll1" });
    const inputs = ["9-3-2", "2^3^2", "-2^2", "2^-1*4", "max(1, 8/2/2) - -1"];
    expect(inputs.map((text) => parse(text))).toEqual([4, 512, -4, 2, 3]);
    expect(parse(`0${"-1".repeat(100_000)}`)).toBe(-100_000);
  });

  test("has one rule for each level after layer-precedence", async () => {
    const result = await transformed(calculator, "layer-precedence");
    expect(result).not.toMatch(/%left|%right|%prec/);
    expect(result).toContain("{ $$ = $base ** $exponent; }");
    expect(rulesOf(result)).toMatchObject({
      expr: ["expr+expr_times", "expr-expr_times", "expr_times"],
      expr_neg: ["-expr_neg", "expr_caret"],
      expr_caret: ["expr_primary^expr_neg", "expr_primary"],
    });
  });
});

describe("random tables of operators", () => {
  const SHAPES = [
    "e O e",
    "e O e",
    "e O e",
    "O e",
    "e O",
    "e O e ':' e",
    "O e %prec P",
  ];

  function operatorGrammar(seed) {
    const random = seededRandom(seed);
    const signs = [..."+*^!"].slice(0, 2 + random(3));
    const levels = [[], [], [], []];
    for (const token of [...signs.map((sign) => `'${sign}'`), "':'", "P"])
      levels[random(4)].push(token);
    const lines = levels
      .filter(({ length }) => length > 0)
      .map(
        (level) =>
          `%${["left", "left", "right", "nonassoc"][random(4)]} ${level.join(" ")}`,
      );
    const shapes = signs.map((sign) =>
      SHAPES[random(SHAPES.length)].replace("O", `'${sign}'`),
    );
    const alternatives = [...shapes, "'n'", "'(' e ')'"].map(
      (shape, label) =>
        `${shape} ${telling(label, shape.replace(/ %prec.*/, "").split(" ").length)}`,
    );
    const expression = (depth) => {
      const shape =
        depth === 0 || random(6) === 0
          ? random(5)
            ? "n"
            : "( e )"
          : shapes[random(shapes.length)];
      return shape
        .replace(/ %prec.*|'/g, "")
        .replace(/e/g, () => expression(Math.max(0, depth - 1)));
    };
    const source = `${HEAD}${lines.join("\n")}\n%%\ne : ${alternatives.join("\n  | ")} ;`;
    return {
      source,
      inputs: Array.from({ length: 30 }, (_, at) => expression(1 + (at % 3))),
    };
  }

  test("layer-precedence gives the LR parser's language and groupings with no declarations", async () => {
    for (const seed of seeds(10)) {
      const { source, inputs } = operatorGrammar(seed);
      const result = await transform(source, ["layer-precedence"]);
      expect([
        source,
        messagesOf(result),
        conflictsOf(result.grammar, "lalr"),
      ]).toEqual([source, [], 0]);
      expect(result.grammar).not.toMatch(/%left|%right|%nonassoc|%prec/);
      expectSameOutcomes(source, result.grammar, "lalr", inputs);
    }
  });

  test("to-ll1 keeps values, locations and the order of actions", async () => {
    let compared = 0;
    for (const seed of seeds(10)) {
      const { source, inputs } = operatorGrammar(seed);
      const result = await transform(source, ["to-ll1"]);
      if (
        !result.isLl1 &&
        !messagesOf(result).some((message) =>
          /binds more loosely/.test(message),
        )
      )
        continue;
      expectSameOutcomes(source, result.grammar, "ll1", inputs);
      compared++;
    }
    expect(compared).toBeGreaterThan(4);
  });
});

test.each(["remove-left-recursion", "left-factor", "to-ll1"])(
  "%s keeps the results of random grammars",
  async (pass) => {
    const inputs = allInputs([..."abc"], 4).map(
      (letters) => ` ${letters.join("  ")} `,
    );
    let compared = 0;
    for (const seed of seeds(70)) {
      let label = 0;
      const source =
        HEAD +
        randomGrammar(seed, { tokens: 3 }).replace(
          /(?<=[:|] )[^|;]+/g,
          (rhs) => {
            const length = rhs.includes("%empty")
              ? 0
              : rhs.trim().split(" ").length;
            return `${rhs}${telling(++label, length)} `;
          },
        );
      if (conflictsOf(source, "ielr") > 0) continue;
      const result = await transform(source, [pass]);
      const algorithm = pass === "to-ll1" ? "ll1" : "ielr";
      if (
        !/_rest|_tail/.test(result.grammar) ||
        result.diagnostics.length > 0 ||
        conflictsOf(result.grammar, algorithm) > 0
      )
        continue;
      expectSameOutcomes(source, result.grammar, algorithm, inputs);
      compared++;
    }
    expect(compared).toBeGreaterThan(2);
  },
);

describe("to-ll1", () => {
  const CASES = {
    "an action that counts on $$ starting as $1": [
      "%% list : %empty { $$ = []; } | list 'a' { $$.push($2); } | list 'b' ;",
      ["", "a b a"],
    ],
    "references by name": [
      "%% sum[all] : sum[left] '+' term { $all = [$left, $term, @left.start]; } | term ; term : 'a'[x] 'b' { $term = $x; } | 'a' ;",
      ["a b + a + a b"],
    ],
    "mid-rule actions": [
      "%% s : s { $$ = [$1]; } 'a' { $$ = [$2, $3]; } | 'b' { $context.push(1); } 'c' | 'b' { $context.push(2); } 'd' ;",
      ["b c a a", "b d"],
    ],
    "inline operators with actions": [
      `%left '+' %left '*' %%
       e : e op e { $$ = $op($1, $3); } | 'a' { $$ = 3; } ;
       %inline op : '+' { return (a, b) => a + b; } | '*' { $$ = (a, b) => a * b // times
       } ;`,
      ["a + a * a + a"],
    ],
    "operators in rules of their own": [
      "%left '-' %right '^' %% e : binary | 'a' ; binary : e '-' e { $$ = [$1, $3]; } | e '^' e { $$ = { [$1]: $3 }; } ;",
      ["a - a ^ a ^ a - a"],
    ],
    "indirect left recursion": [
      "%% p : v | c ; v : 'a' | p '.' 'a' { $$ = [$1, @$]; } ; c : p '(' ')' { $$ = { call: $1 }; } ;",
      ["a . a ( ) ( ) . a"],
    ],
    "alternatives that begin alike only inside other rules": [
      "%% s : x '=' { $$ = [$1]; } | y ; x : 'a' { $$ = 1; } ; y : 'a' '(' ')' { $$ = @$; } ;",
      ["a =", " a ( )"],
    ],
    "EBNF that has to be factored": [
      "%% s : ('a' 'b' | 'a' 'c')* 'd' { $$ = $1; } | 'e'+ 'f' { $$ = $1; } | 'e' 'g' ;",
      ["a b a c d", "d", "e e f", "e g"],
    ],
  };

  test.each(Object.entries(CASES))("keeps %s", async (_, [rules, inputs]) => {
    const source = HEAD + rules;
    const result = await transform(source, ["to-ll1"]);
    expect([result.grammar, result.isLl1, messagesOf(result)]).toEqual([
      result.grammar,
      true,
      [],
    ]);
    expect(inputs.map((text) => outcome(parserOf(source), text))).not.toContain(
      "rejected",
    );
    expectSameOutcomes(source, result.grammar, "ll1", inputs);
  });

  test("does not advise the transform that it has just made", async () => {
    const source = "%% s : a | b ; a : 'x' a 'y' | 'p' ; b : 'x' b 'z' | 'q' ;";
    const { grammar, diagnostics } = await transform(source, ["to-ll1"]);
    const checked = await check(grammar, { algorithm: "ll1" });
    expect(checked.diagnostics[0].details).toContain("to-ll1");
    expect(diagnostics[0].details).not.toContain("to-ll1");
  });

  test("says what remains, in the result's lines", async () => {
    const source = "%% s : 'i' s | 'i' s 'e' s | 'a' ;";
    const { isLl1, diagnostics } = await transform(source, ["to-ll1"]);
    expect(isLl1).toBe(false);
    expect(diagnostics).toMatchObject([
      {
        severity: "warning",
        fileName: "<output>",
        message: expect.stringMatching(/FIRST\/FOLLOW/),
      },
    ]);
  });
});

describe("what cannot be kept is said", () => {
  test.each([
    ["cnf", calculator, /cannot keep the actions/],
    [
      "remove-left-recursion",
      "%% s : n s 'a' { f(); } | 'b' ; n : %empty | 'c' ;",
      /cannot keep the actions/,
    ],
    [
      "remove-left-recursion",
      "%% d : 'a' l ; l : 'b' | l 'b' { f($0); } ;",
      /cannot keep the actions/,
    ],
    ["remove-left-recursion", calculator, /precedence no longer decides/],
    [
      "left-factor",
      "%% s : 'a' { f(); } t 'b' | 'a' t 'c' ; t : 'd' ;",
      /now runs after it/,
    ],
    [
      "layer-precedence",
      "%precedence 'i' %precedence 'e' %% s : 'i' s | 'i' s 'e' s | 'a' ;",
      /cannot be turned into rules/,
    ],
    [
      "layer-precedence",
      "%nonassoc 'a' %% s : s 'a' s | 'a' | %empty %prec 'a' ;",
      /precedence in `s` cannot/,
    ],
    [
      "layer-precedence",
      "%nonassoc 'a' 'b' %% s : s 'a' s | 'b' s | 'b' | s 'b' ;",
      /precedence in `s` cannot/,
    ],
    [
      "layer-precedence",
      "%expect 1 %left '+' %% e : e '+' e | e '!' | 'a' ;",
      /`%expect` is dropped/,
    ],
  ])("%s, case %#", async (pass, source, message) => {
    expect(messagesOf(await transform(source, [pass]))).toContainEqual(
      expect.stringMatching(message),
    );
  });

  test("an atom keeps the precedence that decides where it ends", async () => {
    const source = `${HEAD}%left '-' %precedence ATOM %precedence '(' %%
      l : l e { $$ = [$1, $2]; } | e ;
      e : e '-' e { $$ = [$1, $3]; } | 'a' %prec ATOM | 'a' '(' ')' { $$ = "call"; } | '(' ')' ;`;
    const result = await transformed(source, "layer-precedence");
    expect([conflictsOf(result, "lalr"), result.includes("%left")]).toEqual([
      0,
      false,
    ]);
    expectSameOutcomes(source, result, "lalr", ["a - a ( ) - a ( ) ( ) a"]);
  });

  test("precedence that layers cannot replace goes on working", async () => {
    const source = `${HEAD}%precedence 'i' %precedence 'e' %left '-' %%
      s : 'i' s { $$ = [$2]; } | 'i' s 'e' s { $$ = [$2, $4]; } | x ; x : x '-' x { $$ = [$1, $3]; } | 'a' ;`;
    const result = await transformed(source, "layer-precedence");
    expect([conflictsOf(result, "lalr"), result.includes("%left")]).toEqual([
      0,
      false,
    ]);
    expectSameOutcomes(source, result, "lalr", ["i i a e a - a - a"]);
  });
});

test("union, concat and star rename on clashes, and give values", async () => {
  const one = `${HEAD}%token <number> N /[0-9]+/ { $$ = +$text; } %type <number> e %% e : e[a] '+' N { $$ = $a + $N; } | N ;`;
  const source = `${HEAD}%token N /[a-z]+/ %% e : '<' N t '>' { $e = $N + $t; } ; t : N ;`;
  const parse = async (pass, text) =>
    parserOf(await transformed(one, pass)).parse(text);
  expect(await parse({ name: "union", source }, "1 + 2")).toBe(3);
  expect(await parse({ name: "union", source }, "< a b >")).toBe("ab");
  expect(await parse({ name: "concat", source }, "1 + 2 < a b >")).toEqual([
    3,
    "ab",
  ]);
  expect(
    await parse(
      { name: "concat", source: one.replace(/\$?N\b/g, (name) => `${name}UM`) },
      "1 2 + 3",
    ),
  ).toEqual([1, 5]);
  expect(await parse("star", "1 + 2 3")).toEqual([3, 3]);
});
