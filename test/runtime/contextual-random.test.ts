import { buildTable } from "../../src/tables/build.js";
import { countTrees, viableLength } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import {
  allInputs,
  randomGrammar,
  seededRandom,
} from "../support/random-grammar.js";
import { outcomeOf } from "./support.js";

const COUNT = 5 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);
const MATCHES = [
  '"x"',
  '"y"',
  '"xx"',
  '"xy"',
  '"xyx"',
  "/x+/",
  "/[xy]/",
  "/x*y/",
  "/(.)\\1/",
  "/y(?=x)/",
];

/** A random grammar whose tokens overlap, and of which most are contextual. */
function overlapping(seed) {
  const random = seededRandom(seed);
  const matches = [...MATCHES];
  const named = randomGrammar(seed).replace(/'(\w)'/g, "T$1");
  const tokens = /^%token (.*)/.exec(named)[1].split(" ");
  const lines = tokens.map(
    (name) => `%token ${name} ${matches.splice(random(matches.length), 1)}`,
  );
  const contextual = tokens.filter((_, index) => index === 0 || random(4) > 0);
  return named.replace(
    /.*/,
    [...lines, `%contextual ${contextual.join(" ")}`].join("\n"),
  );
}

/** The contract, with `RegExp` for each token and Earley's method to say what fits. */
function bruteForce(grammar, text) {
  const entries = ["literal", "pattern"].flatMap((kind) =>
    grammar.lexicon.entries.filter(({ match }) => match.kind === kind),
  );
  const tokens = [];
  const fits = (token) =>
    viableLength(grammar, [...tokens, token]) > tokens.length;
  for (let start = 0, end = 0; start < text.length; start = end) {
    let best;
    for (const { token, match } of entries) {
      const regExp = new RegExp(match.source ?? match.text, "y");
      regExp.lastIndex = start;
      const takesPart = !grammar.symbols[token].contextual || fits(token);
      if (takesPart && regExp.test(text) && regExp.lastIndex > end)
        [best, end] = [token, regExp.lastIndex];
    }
    if (best === undefined || !fits(best)) return start;
    tokens.push(best);
  }
  return countTrees(grammar, tokens) > 0
    ? tokens.map((token) => grammar.symbols[token].name)
    : text.length;
}

const typesOf = (tree) => tree.children?.flatMap(typesOf) ?? [tree.type];
const TEXTS = allInputs(["x", "y"], 5).map((letters) => letters.join(""));

test.each(["lr0", "slr", "lalr", "ielr", "lr1", "ll1"])(
  "contextual tokens scan as brute force does under %s",
  (algorithm) => {
    for (let seed = 0, done = 0; done < COUNT; seed++) {
      const source = overlapping(seed);
      const grammar = grammarOf(source);
      const table = buildTable(grammar, algorithm);
      if (
        table.conflicts.length ||
        table.leftRecursion?.length ||
        grammar.rules.length < 5
      )
        continue;
      done++;
      const parser = parserOf(source, { algorithm });
      for (const text of TEXTS) {
        const expected = bruteForce(grammar, text);
        const { value, error } = outcomeOf(() => parser.parse(text));
        const tolerant = parser.parseTolerant(text);
        const stream = parser.createParser();
        const streamed = outcomeOf(
          () => ([...text].forEach(stream.write), stream.end()),
        );
        const found = [
          error?.start ?? typesOf(value),
          tolerant.errors[0]?.start ?? typesOf(tolerant.value),
          streamed.error?.start ?? typesOf(streamed.value),
          error?.start ?? [...parser.tokenize(text)].map(({ type }) => type),
        ];
        expect({ source, text, found }).toEqual({
          source,
          text,
          found: Array(4).fill(expected),
        });
      }
    }
  },
);
