import { LimitError } from "../../src/diagnostics/limits.js";
import { NO_SPAN } from "../../src/diagnostics/problem.js";
import { has } from "../../src/lexer/char-set.js";
import { readFixture } from "../fixtures/support.js";
import { seededRandom } from "../support/random-grammar.js";
import { lexerOfLexicon, randomPattern } from "./random-lexer.js";
import { lexerOf } from "./scanners.js";

const raw = String.raw;

/** Each problem as its severity, its message and the text from its place to the end of the line. */
function problemsOf(declarations) {
  const { text, problems } = lexerOf(declarations);
  return problems.map(({ severity, message, span }) => [
    severity,
    message,
    text.slice(span.start).split("\n")[0],
  ]);
}

test.each([
  ["/a(b(c)d/", "bad pattern: unterminated group", "(b(c)d/"],
  ["/ab)c/", "bad pattern: unmatched ')'", ")c/"],
  ["/a|+b/", "bad pattern: nothing to repeat", "+b/"],
  ["/[z-a]/", "bad pattern: range out of order in character class", "a]/"],
  ["/a\\p{Foo}b/u", "bad pattern: invalid property name", "\\p{Foo}b/u"],
  [
    "/(?<x>a)\\k<y>b/",
    "bad pattern: invalid named capture referenced",
    "\\k<y>b/",
  ],
  ["/ab/ig", "a pattern cannot have the flag `g`", "g"],
  ["/ab/ii", "the flag `i` is given twice", "i"],
  ["/a*/", "this pattern can match the empty string", "/a*/"],
  ["/(?=a)|b/", "this pattern can match the empty string", "/(?=a)|b/"],
  ["/(?:(a)|)\\1/", "this pattern can match the empty string", "/(?:(a)|)\\1/"],
])("%s is an error", (pattern, message, place) => {
  expect(problemsOf(`%token A ${pattern}`)).toEqual([
    ["error", message, place],
  ]);
});

test("a back-reference to a group that has matched is not empty", () => {
  expect(problemsOf("%token A /(?=(a+))\\1/")).toEqual([]);
});

test.each([
  [
    "%token NAME /[a-z]+/\n%token IF /if/",
    "this pattern for `IF` can never win: `NAME` matches its text too",
  ],
  [
    "%token NAME /[a-z]+/\n%token IF /\\bif\\b/",
    "this pattern for `IF` can never win: `NAME` matches its text too",
  ],
  [
    "%skip /\\s+/\n%token LINE /\\n/",
    "this pattern for `LINE` can never win: the `%skip` on line 1 matches its text too",
  ],
  [
    '%token A /a/\n%token B "a"',
    "this pattern for `A` can never win: `B` matches its text too",
  ],
  [
    "%token A /(a+)b\\1/\n%token B /(a+)b\\1/",
    "this pattern for `B` can never win: `A` matches its text too",
  ],
  ["%token A /a(?=b)c/", "this pattern for `A` matches no text"],
  [
    "%token A /(?<=x\\s*)a/",
    "the look-behind in this pattern has no bound, so `createParser` must keep all of its input",
  ],
])("%j gets a warning", (declarations, message) => {
  expect(problemsOf(declarations)).toEqual([
    ["warning", message, expect.stringMatching(/^\//)],
  ]);
});

test.each(["calculator", "json", "graphql", "lua", "template"])(
  "the %s fixture has no problem",
  (name) => {
    expect(problemsOf(readFixture(name))).toEqual([]);
  },
);

test.each([
  [raw`/if\b/`, 0],
  [raw`/"""([^"]|"(?!""))*"""/`, 0],
  [raw`/--(?!\[=*\[).*/`, 0],
  [raw`/(["']).*?\1/`, 0],
  [raw`/(a+)b\1/`, 1],
  [raw`/\bif/`, 1],
  [raw`/[ab]*a[ab]{30}/`, 1],
  [raw`/a{1,100000000}/`, 1],
])("%s needs %i RegExp", (pattern, count) => {
  expect(lexerOf(`%token A ${pattern}`).lexer.regExps).toHaveLength(count);
});

test.each([
  [`/${"(".repeat(5000)}a${")".repeat(5000)}/`, {}, "`nesting` limit is 200"],
  ["/((a{1000}){1000}){1000}/", {}, "`lexerStates` limit is 100000"],
  ["/[ab]*a[ab]{4}/", { lexerStates: 20 }, "`lexerStates` limit is 20"],
])("a limit is kept: %#", (pattern, limits, message) => {
  const build = () => lexerOf(`%token A ${pattern}`, limits);
  expect(build).toThrow(LimitError);
  expect(build).toThrow(message);
});

test("a mangled pattern is refused exactly if RegExp refuses it", () => {
  const random = seededRandom(1);
  for (let count = 0; count < 300; count++) {
    const match = randomPattern(random, false);
    const at = random(match.source.length);
    match.source =
      match.source.slice(0, at) +
      "()[]{}\\?*|^-<k1"[random(15)] +
      match.source.slice(at + random(2));
    const entry = {
      token: 2,
      match,
      span: { ...NO_SPAN, end: 999 },
      modes: [0],
      modeChanges: [],
    };
    const { problems } = lexerOfLexicon({
      modes: ["default"],
      entries: [entry],
    });
    const compile = expect(() => new RegExp(match.source, match.flags));
    (problems[0]?.message.startsWith("bad pattern")
      ? compile
      : compile.not
    ).toThrow();
  }
});

test.each([
  [raw`\p{Assigned}`, "u"],
  [raw`[\p{Co}\p{NChar}\p{Script=Han}]`, "u"],
  [raw`[^\p{Lu}ǅ]`, "iu"],
  [raw`[µÿ-ſ\s]`, "i"],
  [raw`\W`, "iu"],
  [".", ""],
])("/%s/%s has the characters that RegExp gives it", (source, flags) => {
  const { set } = lexerOf(`%token A /${source}/${flags}`).lexer.patterns[0]
    .term;
  const regExp = new RegExp(`^${source}$`, flags);
  const codes = set.flatMap((bound) => [bound - 1, bound]);
  for (let code = 0; code < 0x110000; code += code < 0x3000 ? 1 : 97)
    codes.push(code);
  const isWrong = (code) =>
    has(set, code) !== regExp.test(String.fromCodePoint(code));
  expect(
    codes.filter((code) => code >= 0 && code < 0x110000 && isWrong(code)),
  ).toEqual([]);
});

test.each([
  ["%token A /^a/\n%skip / /", ["^a/"]],
  ["%token A /^a/\n%token B /^b/\n%token C /c/", ["^a/", "^b/"]],
  ["%token A /a/\n%skip /^#!/", []],
])(
  "`^` is questioned where it looks like a habit: %j",
  (declarations, places) => {
    expect(problemsOf(declarations).map(([, , place]) => place)).toEqual(
      places,
    );
  },
);
