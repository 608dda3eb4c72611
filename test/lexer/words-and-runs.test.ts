import { moduleOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";
import { lexerOf, referenceScanner, scannersOf } from "./scanners.js";

const raw = String.raw;
const KEYWORDS = Array.from({ length: 60 }, (_, index) =>
  (index * 7919 + 50000).toString(26).replace(/\d/g, "a"),
);

/** Loops that the inline scanner leaves to a `RegExp`, with every kind of character that can end one. */
const RUNS = [
  raw`%skip /#[^\n\r]*/`,
  raw`%skip /;.*/`,
  raw`%token T /\/\*[^]*?\*\//`,
  raw`%token T /"([^"\\]|\\[^])*"/`,
  raw`%token T /\[[^\]^\/\t-]*[\]^-]/`,
  raw`%token T /![^]*/`,
  raw`%token T /\[[^\]]*$/`,
];
const PIECES = [
  ...'#;\n\r\t\u2028 "\\[]^-/*!é0_Z',
  "/*",
  "*/",
  ...KEYWORDS.slice(0, 4),
  KEYWORDS[0].slice(0, -1),
];

test.each(RUNS)("%s scans as RegExp does, beside many keywords", (run) => {
  const grammar = `${run}
    %token NAME /[A-Za-z_]\\w*/ %token NUMBER /0x[0-9]+|[0-9]+/ %skip / +/
    %% s : NAME | NUMBER | ${KEYWORDS.map((word) => `"${word}"`).join(" | ")} ;`;
  const module = moduleOf(grammar);
  expect(module).toContain("position = endOfRun(");
  expect(module).toContain("entry = runAutomaton(scanner, start, ");

  const built = lexerOf(grammar);
  const { inline } = scannersOf(built);
  const reference = referenceScanner(built.lexer);
  const random = seededRandom(1);
  for (let count = 0; count < 200; count++) {
    const text = Array.from(
      { length: random(14) },
      () => PIECES[random(PIECES.length)],
    ).join("");
    expect([text, inline(text)]).toEqual([text, reference(text)]);
  }
});
