import { matchAt } from "../../src/lexer/match.js";
import { examine } from "../support/grammar.js";
import { lexerOf } from "./scanners.js";

/** Every text of up to five of these characters. */
function textsOver(characters) {
  const texts = [""];
  for (const text of texts)
    if (text.length < 5) texts.push(...[...characters].map((c) => text + c));
  return texts;
}

test.each([
  ["/{D}\\.{D}/ %pattern D /[0-9]+/", /[0-9]+\.[0-9]+/y, "1.{D"],
  ["/x{B}+/ %pattern B /a|{C}/ %pattern C /bc/", /x(?:a|bc)+/y, "xabc"],
  ["/{B}{2}/ %pattern B /ab?/", /(?:ab?){2}/y, "ab"],
  ["/x{B}/i %pattern B /a/", /xa/iy, "xXaA"],
  ["/x{B}/ %pattern B /[^a]b/i", /x[^aA][bB]/y, "xXaAB"],
  ["/(x+){B}\\1./ %pattern B /a./is", /(x+)[aA][^]\1./y, "xXA\n"],
  ["/(a+){B}\\1/ %pattern B /(b+)\\1/", /(a+)(b+)\2\1/y, "ab"],
  ["/{B}{B}/ %pattern B /([ab]+?)\\1/", /([ab]+?)\1([ab]+?)\2/y, "ab"],
  ["/{L}+/ %pattern L /\\p{L}/u", /\p{L}+/uy, "ép{𝒜"],
  ["/{L}+/u %pattern L /\\p{L}/", /\p{L}+/uy, "ép{𝒜"],
  ["/\\{B}|[{B}]{B}/ %pattern B /b/", /\{B}|[{B}]b/y, "{B}b"],
  ["/{B}/", /{B}/y, "{B}"],
])("%s matches as %s does", (declarations, regExp, characters) => {
  const { lexer, problems } = lexerOf(`%token A ${declarations}`);
  expect(problems).toEqual([]);
  const lengthOf = (text) => {
    regExp.lastIndex = 0;
    return regExp.exec(text)?.[0].length ?? 0;
  };
  const texts = textsOver(characters);
  expect(texts.some(lengthOf)).toBe(true);
  expect(
    texts.filter((text) => matchAt(lexer, 0, text).end !== lengthOf(text)),
  ).toEqual([]);
});

test.each([
  ["%pattern P /a»(b/ %token A /{P}/ %token B /x{P}/", /unterminated group/],
  ["%pattern P /a/»g %token A /{P}/", /flag `g`/],
  ["%pattern LONG /a/ %token A /{LONG}»)/", /unmatched/],
  ["%pattern P /a*/ %token A »/{P}/", /empty string/],
  ["%pattern P »/(a+)\\1/i %token A /{P}/", /add the flag `i`/],
])("%s is reported once, where it is written", (marked, words) => {
  const { problems } = lexerOf(marked.replace("»", ""));
  expect(problems.map(({ span }) => span.start)).toEqual([marked.indexOf("»")]);
  expect(`${problems[0].message}: ${problems[0].hint}`).toMatch(words);
});

test.each([
  ["expansion", 60, (next) => `{${next}}{${next}}`],
  ["nesting", 20_000, (next) => `{${next}}`],
  ["nesting", 150, (next) => `({${next}})`],
])("the %s limit stops a chain of %i patterns", (limit, length, body) => {
  const chain = Array.from(
    { length },
    (_, n) => `%pattern P${n} /${body(`P${n + 1}`)}/`,
  );
  expect(() =>
    lexerOf(`%token A /{P0}/ ${chain.join("\n")} %pattern P${length} /a/`),
  ).toThrow(`\`${limit}\` limit`);
});

test("each mode has the reason that `%unclosed` gives it", () => {
  const { grammar } = examine(
    `%mode a { } %mode b c { %unclosed "open" } %% s : ;`,
  );
  expect(grammar.lexicon.unclosed).toEqual([
    undefined,
    undefined,
    "open",
    "open",
  ]);
});
