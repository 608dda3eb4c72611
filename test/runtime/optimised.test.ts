// `parse` has its scanner inside the driver, joins rows, and skips moves and values. The plain parser
// does none of that, and the two must not differ in anything that an author can see.
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import { randomGrammar, seededRandom } from "../support/random-grammar.js";
import { outcomeOf } from "./support.js";

const COUNT = 25 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);

/** What stands for the tokens of a random grammar, and texts of each. */
const TOKENS = {
  "'a'": { name: "NAME", texts: ["x", "whilst", "wh", "while"] },
  "'b'": { name: "NUM", texts: ["0", "12.5", "7e3", "13"] },
  "'c'": { name: '"while"', texts: ["while"] },
  "'d'": { name: "'.'", texts: ["."] },
};
const GAPS = [" ", " ", " ", "", "\n", "#", "(a(b))", " ?", " ("];

function lexicon(random) {
  const sometimes = (line) => (random(2) ? line : "");
  return String.raw`%token NAME /[a-z]+/ ${sometimes("{ $context.push($text); }")}
    %token NUM /(0|[1-9]\d*)(\.\d+)?(e\d+)?/
      { $$ = Number($text); ${sometimes('if ($$ === 13) $error("unlucky");')} }
    %token "while" '.'
    %skip /\s+/
    %skip /#/ ${sometimes('{ $context.push("#"); }')}
    ${sometimes('%fallback NAME "while"')}
    ${sometimes(`%skip "(" %push(note)
    %mode note {
      %skip "(" %push(note)
      %skip ")" %pop
      %skip /[^]/
      %unclosed "open"
    }`)}`;
}

/** Most alternatives get an action, which reads some of their values and notes that it has run. */
function withActions(rules, random) {
  const places = random(2) ? ", @$" : "";
  let number = 0;
  return rules.replace(/([:|])([^:|;]*)(?=[|;])/g, (all, lead, body) => {
    const symbols = body.replace(/%empty|%prec \S+/g, "").match(/\S+/g) ?? [];
    if (random(symbols.length === 1 ? 2 : 5) === 0) return all;
    const read = symbols.flatMap((_, at) => (random(4) ? `$${at + 1}` : []));
    const raise = random(8) ? "" : 'if ($context.length > 5) $error("late");';
    const value = `[${[number++, ...read]}${places}]`;
    return `${lead}${body} { $context.push($$ = ${value}); ${raise} } `;
  });
}

function grammarFor(seed, algorithm) {
  const random = seededRandom(seed);
  const isLl = algorithm === "ll1";
  const [head, rules] = randomGrammar(seed, {
    precedence: !isLl && seed % 3 === 0,
    nonterminals: 5,
    length: 3,
  })
    .replace(/%token.*|%start.*/g, "")
    .split("%%");
  const listed = rules.replace(
    /(?<!%prec )'\w'/g,
    (token) => token + (random(6) ? "" : "*+?"[random(3)]),
  );
  // A chain of unit rules with operators is what joined rows are for.
  const top = isLl
    ? "top : S"
    : "sum : sum '+' term | term ; term : term '*' S | S ; top : sum";
  const all = withActions(
    `${top} ${random(2) ? "YYEOF" : ""} ;${listed}`,
    random,
  );
  const renamed = `${head}%start top\n%%\n${all}`.replace(
    /'[a-d]'/g,
    (token) => TOKENS[token].name,
  );
  return `${lexicon(random)}\n${renamed}`;
}

/** A sentence, or the start of a long one. One in three has a wrong word put in. */
function textFor(grammar, random) {
  const pick = (items) => items[random(items.length)];
  const texts = new Map(
    Object.values(TOKENS).map(({ name, texts }) => [name, texts]),
  );
  const words = [];
  const pending = [grammar.starts[0]];
  for (let steps = 0; pending.length > 0 && steps < 60; steps++) {
    const { name, literal, rules } = grammar.symbols[pending.pop()];
    if (rules.length > 0)
      pending.push(...grammar.rules[pick(rules)].rhs.toReversed());
    else words.push(pick(texts.get(name) ?? [literal ?? ""]));
  }
  if (random(3) === 0) {
    words.splice(
      random(words.length + 1),
      random(2),
      pick(pick([...texts.values()])),
    );
  }
  return words.map((word) => word + (random(4) ? " " : pick(GAPS))).join("");
}

function observe({ parse }, text) {
  const context = [];
  return {
    text,
    ...outcomeOf(() => parse(text, { context, maxDepth: 500 })),
    context,
  };
}

test.each(["lalr", "ielr", "ll1"])(
  "under %s, values, errors and the order of actions are those of the plain parser",
  (algorithm) => {
    const seen = { value: 0, error: 0 };
    for (
      let seed = algorithm === "ielr" ? 1e4 : 0, done = 0;
      done < COUNT;
      seed++
    ) {
      const source = grammarFor(seed, algorithm);
      const grammar = grammarOf(source);
      if (buildTable(grammar, algorithm).leftRecursion?.length) continue;
      done++;
      const options = { algorithm, exports: ["parse"] };
      const optimised = parserOf(source, options);
      const plain = parserOf(source, { ...options, observed: true });
      const random = seededRandom(seed);
      for (let count = 0; count < 40; count++) {
        const text = textFor(grammar, random);
        const expected = observe(plain, text);
        expect({ source, ...observe(optimised, text) }).toEqual({
          source,
          ...expected,
        });
        seen[expected.error ? "error" : "value"]++;
      }
    }
    expect(Math.min(seen.value, seen.error)).toBeGreaterThan(COUNT * 5);
  },
);

/** Twelve levels of operators. A grammar with an `error` rule has no joined rows, so its unit rules are all left. */
const LEVELS = [..."+-*/%^&|<>~@"];
const CHAINED = String.raw`%token NAME /[a-z]+/
  %token PATH /\/[a-z]+\//
  %contextual PATH
  %insert ';' %before YYEOF %newline
  %skip /[ \n]+/
  %%
  all : (e0[items] ';' | error ';')* { $$ = $items; } ;
  ${LEVELS.map(
    (operator, level) => `e${level} : e${level + 1}
      | e${level} '${operator}' e${level + 1} { $context.push($$ = [$1, $2, $3, @$]); } ;`,
  ).join("\n")}
  e12 : NAME | PATH | '(' e0? ')' { if (!$2) $error("empty"); $$ = [$2]; } ;`;

test("chains of unit rules are skipped with no change to values, errors or repairs", () => {
  const optimised = parserOf(CHAINED);
  const plain = parserOf(CHAINED, { observed: true });
  const random = seededRandom(1);
  const pick = (items) => items[random(items.length)];
  const operand = () =>
    pick(["a", "b", "/c/", "(d*e)", "(f", "()"].slice(0, random(8) ? 4 : 6));
  const link = () => (random(20) ? pick([...LEVELS, ";", "\n"]) : pick(" )"));
  const outcomes = (parser, text) => {
    const context = [];
    const { value, errors } = parser.parseTolerant(text, { context });
    const tolerant = { value, context, errors: errors.map(String) };
    const expected = parser.expectedAt(text, text.length, { context: [] });
    return { ...observe(parser, text), tolerant, expected };
  };
  const seen = { value: 0, error: 0 };
  for (let count = 0; count < 20 * COUNT; count++) {
    const parts = Array.from({ length: random(8) }, () => operand() + link());
    const text = parts.join("") + operand();
    const expected = outcomes(plain, text);
    expect(outcomes(optimised, text)).toEqual(expected);
    seen[expected.error ? "error" : "value"]++;
  }
  expect(Math.min(seen.value, seen.error)).toBeGreaterThan(COUNT * 4);
});

test("readings are merged above a chain of unit rules", () => {
  const { parse } = parserOf(`%glr-parser
    %%
    all : sum | error ;
    sum : e0 | sum '#' sum %merge <both> { $$ = "(" + $1 + $3 + ")"; } ;
    ${LEVELS.map((operator, level) => `e${level} : e${level + 1} | e${level} '${operator}' e${level + 1} ;`).join("\n")}
    e12 : 'a' | 'b' | 'c' ;
    %%
    function both(one: string, other: string) { return [one, other].sort().join("|"); }`);
  expect(parse("a#b#c")).toBe("((ab)c)|(a(bc))");
});

test.each([
  ["a plain run", String.raw`%skip /[ \n]+/`],
  ["one at a time", String.raw`%skip / / %skip /\n/`],
  [
    "a run that goes on into a token",
    String.raw`%skip /[ \n]+/ %token ODD /\n +a/`,
  ],
  [
    "a run that swallows the start of a token",
    String.raw`%skip /[ \n]+/ %token ODD /\na/`,
  ],
  ["a run that takes a letter", String.raw`%skip / +a?|\n/`],
  ["pairs", String.raw`%skip /  |\n/ %token ODD / /`],
  [
    "a run that looks ahead",
    String.raw`%skip /[ \n]+(?!b)/ %token ODD /[ \n]/`,
  ],
  ["a run beside a RegExp", String.raw`%skip /[ \n]+/ %token ODD /\n(a+)b\1/`],
  [
    "a run beside a contextual token",
    String.raw`%skip /[ \n]+/ %token ODD /\na/ %contextual ODD`,
  ],
  [
    "a run with an action",
    String.raw`%skip /[ \n]+/ { $context.push($text); }`,
  ],
])("white space is skipped as the plain parser skips it: %s", (_, lexicon) => {
  const odd = lexicon.includes("ODD") ? "| ODD" : "";
  const source = `${lexicon.replaceAll(/ %/g, "\n%")}
    %%
    all : (item { $$ = [$1, @1]; })* ;
    item : 'a' | 'b' %sameline 'a' ${odd} ;`;
  const optimised = parserOf(source, { exports: ["parse"] });
  const plain = parserOf(source, { exports: ["parse"], observed: true });
  const random = seededRandom(2);
  for (let count = 0; count < 12 * COUNT; count++) {
    const characters = Array.from(
      { length: random(9) },
      () => "  \n\naab"[random(7)],
    );
    const text = characters.join("");
    expect(observe(optimised, text)).toEqual(observe(plain, text));
  }
});
