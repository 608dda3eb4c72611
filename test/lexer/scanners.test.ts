import { disagreement } from "./random-lexer.js";
import { lexerOf, referenceScanner, scannersOf } from "./scanners.js";

const raw = String.raw;

/** The texts of the tokens, once all three ways to scan have agreed with RegExp. */
function scanned(declarations, text) {
  const built = lexerOf(declarations);
  const { grammar } = built;
  const { inline, table, chunked } = scannersOf(built);
  const expected = referenceScanner(grammar.lexicon)(text);
  expect(inline(text)).toEqual(expected);
  expect(table(text)).toEqual(expected);
  expect(chunked(text.split(""))).toEqual(expected);
  return expected
    .slice(0, -1)
    .map(
      ([token, start, end]) =>
        `${grammar.symbols[token]?.name ?? "?"} ${text.slice(start, end)}`,
    );
}

test("random lexers scan as RegExp does, inline, by table and in chunks", () => {
  for (let seed = 0; seed < 100; seed++)
    expect(disagreement(seed, 30)).toBeUndefined();
});

test.each([
  ["the first alternative", "%token A /a|ab/", "ab", ["A a", "? b"]],
  ["a lazy repeat", "%token A /<.*?>/", "<a><b>", ["A <a>", "A <b>"]],
  ["no empty iteration", "%token A /x(?:|a)*/", "xaa", ["A xaa"]],
  [
    "an empty iteration that is required",
    "%token A /x(?:|a){2}/",
    "xa",
    ["A x", "? a"],
  ],
  ["the longest match", "%token A /a/\n%token B /a+/", "aa", ["B aa"]],
  ["a literal in a tie", '%token A /[a-z]+/\n%token IF "if"', "if", ["IF if"]],
  [
    "the earlier pattern in a tie",
    "%token A /[ab]/\n%token B /[bc]/",
    "bc",
    ["A b", "B c"],
  ],
  ["a RegExp in a tie", "%token A /(a)\\1/\n%token B /[a-z]+/", "aa", ["A aa"]],
  [
    "backing up",
    "%token N /\\d+(\\.\\d+)?/\n%token D /\\./",
    "1..2",
    ["N 1", "D .", "D .", "N 2"],
  ],
  [
    "a look-ahead that shortens",
    "%token N /\\d+(?!px)/",
    "12px",
    ["N 1", "? 2", "? p", "? x"],
  ],
  [
    "a long look-ahead",
    "%token F /\\w+(?=\\s*\\()/\n%skip /[ (]/",
    `f${" ".repeat(40)}(`,
    ["F f"],
  ],
  [
    "a look-behind",
    "%token A /(?<=xy)a/\n%skip /[xy]/",
    "xyaya",
    ["A a", "? a"],
  ],
  ["the start of the text", "%token A /^a/", "aa", ["A a", "? a"]],
  ["the end of the text", "%token A /a$/", "aa", ["? a", "A a"]],
  ["a keyword in any case", '%token K "selé"i', "SeLÉ", ["K SeLÉ"]],
  ["folding without u", "%token K /k/i", "K\u212a", ["K K", "? \u212a"]],
  ["folding with u", "%token K /k/iu", "K\u212a", ["K K", "K \u212a"]],
  ["a property", raw`%token L /\p{L}+/u`, "aé中𐐀1", ["L aé中𐐀", "? 1"]],
  [
    "a lone surrogate",
    raw`%token S /\ud83d/u` + "\n%token P /😀/u",
    "\ud83d😀",
    ["S \ud83d", "P 😀"],
  ],
  [
    "either quote",
    raw`%token S /(["'])(?:\\.|(?!\1).)*\1/`,
    `"a'\\""'b"'`,
    [`S "a'\\""`, `S 'b"'`],
  ],
  [
    "two ways into one loop",
    raw`%token D /\/\*\*[^]*?\*\//` + "\n" + raw`%token C /\/\*[^]*?\*\//`,
    "/***a*b*//** * *//*a*/",
    ["D /***a*b*/", "D /** * */", "C /*a*/"],
  ],
  ["no tokens at all", "%token A", "a", ["? a"]],
])("%s", (_, declarations, text, tokens) => {
  expect(scanned(declarations, text)).toEqual(tokens);
});

test("modes nest, switch, and survive a pop too many", () => {
  const declarations = `
    %token T /[a-z]+/
    %mode default inner { %token OPEN "(" %push(inner)  %token CLOSE ")" %pop }
    %mode inner { %token I /[a-z]+/  %skip /!/ %switch(default) }`;
  expect(
    scanned(declarations, "a(b(c!d)e))f").filter((token) =>
      /^[TI] /.test(token),
    ),
  ).toEqual(["T a", "I b", "I c", "T d", "I e", "T f"]);
});

test("a lexer too large for code scans alike", () => {
  const words = Array.from(
    { length: 600 },
    (_, i) => `k${((i + 1) * 7919).toString(36)}`,
  );
  const declarations = `${words.map((word, i) => `%token K${i} "${word}"i`).join("\n")}
    %token NAME /\\w+/
    %skip /\\s+/`;
  const text = words
    .flatMap((word) => [word.toUpperCase(), `${word}_`])
    .join(" ");
  expect(scanned(declarations, text).slice(-2)).toEqual([
    `K599 ${words[599].toUpperCase()}`,
    `NAME ${words[599]}_`,
  ]);
});

describe("a stream", () => {
  const streamOf = (declarations) => scannersOf(lexerOf(declarations)).stream();

  test.each([
    ["%token A /ab/", ["a", "b"]],
    ["%token A /a+/\n%token B /bc/", ["a", "a", "b"]],
    ["%token A /a(?!bc)/\n%token B /bde/", ["a", "b", "d"]],
    ["%token A /./u", ["\ud83d", "\ude00"]],
    ["%token A /(a+)b\\1/\n%token B /c+/", ["aa", "ba", "a"]],
    ["%token A /(a+)b\\1c/", ["aba", "c"]],
    ["%token A /<[^>]*>/", ["<", ...Array(50).fill("x".repeat(1000)), ">"]],
  ])("gives a token as soon as it is certain: %j", (declarations, chunks) => {
    const { write } = streamOf(declarations);
    expect(chunks.map((chunk) => write(chunk).length)).toEqual(
      chunks.map((_, i) => Number(i === chunks.length - 1)),
    );
  });

  test("keeps only the unfinished token and what a look-behind needs", () => {
    const { write, scanner } = streamOf("%token A /(?<=; )a+/\n%skip /[; ]/");
    for (let i = 0; i < 100; i++) write("a; aa; a");
    expect(scanner.text).toBe("; aa; aa; a");
  });
});

/** The characters that `run` reads. A failed RegExp with a lazy repeat has read to the end. */
function readsOf(run) {
  const { charCodeAt } = String.prototype;
  const { test } = RegExp.prototype;
  let reads = 0;
  String.prototype.charCodeAt = function (index) {
    reads++;
    return charCodeAt.call(this, index);
  };
  RegExp.prototype.test = function (text) {
    const start = this.lastIndex;
    const found = test.call(this, text);
    if (found) reads += this.lastIndex - start;
    else if (this.source.includes("*?")) reads += text.length - start;
    return found;
  };
  try {
    run();
  } finally {
    Object.assign(String.prototype, { charCodeAt });
    Object.assign(RegExp.prototype, { test });
  }
  return reads;
}

describe("long input", () => {
  const lengths = (found) =>
    found.map(([token, start, end]) => [token, end - start]);
  const inChunks = (text) => text.match(/[^]{1,100}/g);

  function expectLinear(scan, inputOf) {
    const [few, many] = [inputOf(1000), inputOf(4000)].map((input) =>
      readsOf(() => scan(input)),
    );
    expect(many / few).toBeLessThan(6);
  }

  test.each([
    [
      "comments",
      raw`%token S /\/|\*/` + "\n" + raw`%skip /\/\*[^]*?\*\/| /`,
      "/* ",
    ],
    [
      "strings",
      raw`%token S /"(\\.|[^"\\])*"/` + "\n" + raw`%token B /\\/`,
      '"\\',
    ],
    [
      "long brackets",
      raw`%token S /\[(=*)\[[^]*?\]\1\]/` + "\n" + raw`%token B /[[=]/`,
      "[=[",
    ],
    [
      "quotes",
      raw`%token S /(["'])(?:\\.|(?!\1)[^\\])*\1/` +
        "\n" +
        raw`%token B /["\\]/`,
      '"\\',
    ],
    ["blocks", raw`%token S /(?<!x)<[^]*?>/` + "\n%token B /</", "<"],
  ])("unterminated %s take linear time", (name, declarations, unit) => {
    const { inline, table, chunked } = scannersOf(lexerOf(declarations));
    const textOf = (count) => unit.repeat(count);
    expect(table(textOf(100))).toHaveLength(
      textOf(100).replaceAll(" ", "").length + 1,
    );
    expectLinear(table, textOf);
    expectLinear(chunked, (count) => inChunks(textOf(count * 5)));
    // `parse` stops at the first character that starts no token.
    if (name !== "strings") expectLinear(inline, textOf);
  });

  test("so does a search that the code begins and the tables give up", () => {
    const built = lexerOf(raw`%token S /\p{L}+;/u  %token B /./`);
    expectLinear(scannersOf(built).inline, (count) => `${"a".repeat(count)}é`);
  });

  test.each([raw`/"[^"]*"/`, raw`/("+)[^]*?\1/`])(
    "so does one token in small chunks: %s",
    (pattern) => {
      const { chunked } = scannersOf(lexerOf(`%token S ${pattern}`));
      expectLinear(chunked, (count) => inChunks(`"${"a".repeat(count * 30)}"`));
    },
  );

  test.each([
    raw`/"(\\.|[^"\\])*"/`,
    raw`/("+)[^]*?\1/`,
    raw`/("+)(.|\n)*?\1/`,
    raw`/(?<!x)"(\\.|[^"\\])*"/`,
    raw`/(["'])(?:\\.|(?!\1).)*\1/`,
  ])("one token of 10 MB: %s", (pattern) => {
    const text = `"${"a".repeat(10_000_000)}"`;
    const { inline, chunked } = scannersOf(
      lexerOf(`%token UNUSED\n%token S ${pattern}`),
    );
    const expected = [
      [3, text.length],
      [0, 0],
    ];
    expect(lengths(inline(text))).toEqual(expected);
    expect(lengths(chunked([text.slice(0, -9), text.slice(-9)]))).toEqual(
      expected,
    );
  });
});
