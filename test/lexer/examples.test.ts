import { shortestTexts } from "../../src/lexer/examples.js";
import { createSpeller } from "../../src/lexer/spell.js";
import { seededRandom } from "../support/random-grammar.js";
import { lexerOfLexicon, randomLexicon, randomText } from "./random-lexer.js";
import { lexerOf, referenceScanner } from "./scanners.js";

const raw = String.raw;
const fractions = (random) => () => random(1000) / 1000;

function spelled(declarations, names) {
  const { grammar, lexer } = lexerOf(declarations);
  const tokens = names
    .split(" ")
    .map((name) => grammar.symbols.findIndex((symbol) => symbol.name === name));
  return createSpeller(grammar, lexer)(tokens);
}

test.each([
  [raw`%token X /\w+/`, "a"],
  [raw`%token A "a"  %token X /[a-z]+/`, "b"],
  [raw`%token X /-?\d+\.\d+/`, "0.0"],
  [raw`%token X /\d+(?![\w.])/`, "0"],
  [raw`%token X /[a-z]+(?=\()/`, "a"],
  [raw`%token X /"[^"]*"/`, '""'],
  [raw`%token X /\[(=*)\[[^]*?\]\1\]/`, "[[]]"],
  [raw`%token X /(?<=\.)\d+/`, "0"],
  [raw`%token X /(a?){50}a{50}(b+)\2/`, `${"a".repeat(50)}bb`],
  [raw`%token X "Select"i`, "Select"],
  [raw`%token X /aaa/  %token X /b/`, "b"],
])("the shortest text of %s is %s", (declarations, text) => {
  const { grammar, lexer } = lexerOf(declarations);
  expect(
    shortestTexts(lexer).get(
      grammar.symbols.findIndex(({ name }) => name === "X"),
    ).text,
  ).toBe(text);
});

test.each([
  [raw`%token N /\w+/  %token P "+"  %skip /\s+/`, "N P N", "a + a"],
  [raw`%token N /\w+/  %token P "+"`, "N P N", "a+a"],
  [raw`%token N /\w+/`, "N N", undefined],
  [raw`%token N /\w+/  %token SUPPLIED`, "SUPPLIED", undefined],
  [raw`%token N /\w+/  %skip /#.*|\n/`, "N N", "a\na"],
  [raw`%token F /\w+(?=\()/  %token L "("  %skip / /`, "F L", "a("],
  [raw`%token N /(?<=\.)\d+/  %token D "."  %skip / /`, "D N", ".0"],
  [
    raw`%token T /[^<]+/  %skip /</ %push(m)  %mode m { %token N /\w+/  %skip / /  %token C ">" %pop }`,
    "T N N C T",
    "a< a a >a",
  ],
])("%s spells %s as %j", (declarations, names, text) => {
  expect(spelled(declarations, names)).toBe(text);
});

test("random spellings scan as their tokens, and most sentences get one", () => {
  let sentences = 0;
  let found = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const lexicon = randomLexicon(random, false);
    const { grammar, lexer } = lexerOfLexicon(lexicon);
    const scan = referenceScanner({
      entries: lexicon.entries.filter((entry) => lexer.entries.includes(entry)),
    });
    const tokensOf = (text) => scan(text).map(([token]) => token);
    const spell = createSpeller(grammar, lexer);
    for (let count = 0; count < 30; count++) {
      const tokens = tokensOf(randomText(random, false, 1 + random(4)));
      if (tokens.includes(-1)) continue;
      const text = spell(tokens, { random: fractions(random) });
      sentences++;
      if (text === undefined) continue;
      found++;
      expect(tokensOf(text)).toEqual(tokens);
    }
  }
  expect(sentences).toBeGreaterThan(200);
  expect(found / sentences).toBeGreaterThan(0.9);
});
