import { moduleOf, parserOf } from "../support/parser.js";

const grammarWith = (action, prologue = "") => `${prologue}
  %token <unknown> X /[^ ]+/ { ${action} }
  %skip / /
  %%
  s : X+ ;`;

const WORDS = "0 -0 - 1. .5 1.2.3 1e3 0x10 007 1px 9007199254740993".split(" ");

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

test("`Number` is the author's, if they have one", () => {
  const own = grammarWith(
    "$$ = Number($text);",
    "%{ const Number = (text: string) => text.length; %}",
  );
  expect(parserOf(own).parse("123")).toEqual([3]);
});

test("the runtime is the same however a token's action is spelled", () => {
  const runtimeOf = (action) =>
    moduleOf(grammarWith(action)).split("// ---- Runtime ----")[1];
  const plain = runtimeOf("const text = $text; $$ = parseInt(text, 10);");
  expect(plain).toContain("function runLr");
  expect(runtimeOf("$$ = Number($text);")).toBe(plain);
  expect(runtimeOf("$$ = $text.slice(1, -1);")).toBe(plain);
});
