import { moduleOf, parserOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";

const grammarWith = (action, prologue = "") => `${prologue}
  %token <unknown> X /[^ ]+/ { ${action} }
  %skip / /
  %%
  s : X+ ;`;

const random = seededRandom(1);
const digits = (most) =>
  Array.from({ length: random(most) }, () => random(10)).join("");
const WORDS = [
  ..."0 -0 -0.0 - . -. 1. .5 1..2 1.2.3 1e3 0x10 007 1px --1 1- 999999999999999 9007199254740993 0.1234567890123".split(
    " ",
  ),
  ...Array.from(
    { length: 3000 },
    () =>
      `${["", "-"][random(2)]}${digits(10)}${["", "."][random(2)]}${digits(10)}`,
  ),
].filter(Boolean);

test.each([
  ["$$ = Number($text);", Number],
  ["return parseFloat($text)", parseFloat],
  ["$$ = +$text", (text) => +text],
  ["$$ = $text.slice(1, -1);", (text) => text.slice(1, -1)],
  ["$$ = $text.slice(2);", (text) => text.slice(2)],
  ["$$ = $text.slice(0, -3);", (text) => text.slice(0, -3)],
  ["$$ = Number($text) + 1;", (text) => Number(text) + 1],
])("%s gives what it says", (action, convert) => {
  const { parse, parseTokens, tokenize } = parserOf(grammarWith(action));
  expect(parse(WORDS.join(" "))).toEqual(WORDS.map(convert));
  expect(parseTokens(tokenize(WORDS.join(" ")))).toEqual(WORDS.map(convert));
});

test("short texts that are shared are never mixed up", () => {
  const { parse } = parserOf(grammarWith("$$ = $text.slice(1, -1);"));
  const letters = ["a", "b", "\0", "\x7f", "\x80", "\u0161"];
  const texts = Array.from({ length: 5000 }, (_, index) =>
    Array.from(
      { length: random(15) },
      () => letters[random(index % 2 ? 2 : 6)],
    ).join(""),
  );
  expect(parse(texts.map((text) => `<${text}>`).join(" "))).toEqual(texts);
});

test("a number is read in place, unless the author has a `Number` of their own", () => {
  const own = grammarWith(
    "$$ = Number($text);",
    "%{ const Number = (text: string) => text.length; %}",
  );
  expect(parserOf(own).parse("123")).toEqual([3]);
  expect(moduleOf(grammarWith("$$ = Number($text);"))).toContain(
    "numberAt($input, $from, $to, Number)",
  );
});
