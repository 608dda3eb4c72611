import { basename } from "node:path";
import { check, generate } from "../../src/index.js";
import { load } from "../support/parser.js";

const BASE = `%token <number> N /[0-9]+/ { $$ = Number($text); }
%token UNUSED /u/
%pattern SPARE /s/
%skip /\\s+/
%start e
%left '+'
%left '*'
%left '/'
%%
e : e '+' e { $$ = $1 + $3; } | e '*' e { $$ = $1 * $3; } | atom ;
atom : N ;
spare : 'x' ;
pair(X) : X X ;`;

const optionsFor = (files) => ({
  fileName: "main.y",
  format: false,
  readFile: (path) => ({ "base.y": BASE, ...files })[basename(path)],
});

async function parserOf(main, files = {}) {
  const { code, diagnostics } = await generate(main, optionsFor(files));
  expect(diagnostics).toEqual([]);
  return load(code).parse;
}

const IMPORT = '%import "./base.y"\n';
const MINUS = "%%\n%extend e : e '-' e { $$ = $1 - $3; } ;";

test("a dialect adds an alternative and a keyword, and what goes unused gives no warning", async () => {
  const main = `${IMPORT}%% %extend atom : "ten" { $$ = 10; } ;`;
  expect((await parserOf(main))("ten * 2 + 1")).toBe(21);
  expect((await check(main, optionsFor({}))).diagnostics).toEqual([]);
});

test.each([
  ["%left '-' %below '+'", 9 - (2 * 2 + 1)],
  ["%left '-' %with '+'", 9 - 2 * 2 + 1],
  ["%left '-' %above '*'", (9 - 2) * 2 + 1],
  ["%left '-'", (9 - 2) * 2 + 1],
])("%s places a level among the imported ones", async (line, value) => {
  const parse = await parserOf(`${IMPORT}${line}\n${MINUS}`);
  expect(parse("9 - 2 * 2 + 1")).toBe(value);
});

test("a level goes between two, and of two above one token the later binds more tightly", async () => {
  const parse = await parserOf(
    `${IMPORT}%left '-' %above '+' %left '%' %above '+' ${MINUS} %extend e : e '%' e { $$ = $1 % $3; } ;`,
  );
  expect(parse("9 - 7 % 2 * 2")).toBe(9 - (7 % (2 * 2)));
});

test("`%override` replaces a rule, but keeps what an unrelated file adds", async () => {
  const files = {
    "a.y": `${IMPORT}%% %extend atom : 'a' { $$ = 1; } ;`,
    "b.y": `${IMPORT}%% %override atom : 'b' { $$ = 2; } ;`,
  };
  for (const order of [
    ["a", "b"],
    ["b", "a"],
  ]) {
    const parse = await parserOf(
      order.map((name) => `%import "./${name}.y"`).join("\n"),
      files,
    );
    expect(parse("a + b")).toBe(3);
    expect(() => parse("1")).toThrow();
  }
  const parse = await parserOf(
    `%import "./a.y" %% %override atom : 'c' { $$ = 3; } ;`,
    files,
  );
  expect(() => parse("a")).toThrow();
});

test.each([
  ["%% top : '<' e '>' { $$ = [$2]; } ;", "<1>", [1]],
  ["%% top : '<' e '>' { $$ = [$2]; } ; %extend atom : 'z' ;", "<1>", [1]],
  ["%% neg : '~' N { $$ = -$2; } ; %extend atom : neg ;", "1 + ~3", -2],
  ["%start atom", "4", 4],
  ["", "1 + 1", 2],
])("the first file decides the start: %s", async (rest, input, value) => {
  expect((await parserOf(IMPORT + rest))(input)).toEqual(value);
});

test("the first file decides the algorithm and `%expect`", async () => {
  const options = optionsFor({ "base.y": `%algorithm lr1 %expect 3\n${BASE}` });
  expect(await check(IMPORT, options)).toMatchObject({
    algorithm: "lalr",
    diagnostics: [],
  });
});

test("an importer may widen a type, and files may repeat a declaration", async () => {
  const files = { "base.y": `%type <number> e atom %context <{}>\n${BASE}` };
  const main = `${IMPORT}%skip /\\s+/ %context <{ a: 1 }> %type <number | string> atom %% %extend atom : 'z' ;`;
  const { code, diagnostics, imports } = await generate(
    main,
    optionsFor(files),
  );
  expect([diagnostics, imports]).toEqual([[], ["base.y"]]);
  expect(code).toContain("type Context = { a: 1 }");
});

test.each([
  ['%import "./none.y" %% s : t ;', {}, "main.y", /no file none\.y/],
  [
    IMPORT,
    { "base.y": '%import "./main.y"\n%% s : ;' },
    "base.y",
    /main\.y → base\.y → main\.y[^]*main\.y:1:9/,
  ],
  [`${IMPORT}%% atom : 'z' ;`, {}, "main.y", /%extend atom[^]*base\.y:11:1/],
  [`${IMPORT}%% %extend atmo : 'z' ;`, {}, "main.y", /did you mean `atom`/],
  ["%% %override s : 'z' ;", {}, "main.y", /no imported file has a rule `s`/],
  [
    '%import "./a.y" %import "./b.y"',
    {
      "a.y": `${IMPORT}%% %override atom : 'a' ;`,
      "b.y": `${IMPORT}%% %override atom : N ;`,
    },
    "b.y",
    /overridden in two files[^]*a\.y:2/,
  ],
  [`${IMPORT}%left '+'`, {}, "main.y", /already has a precedence[^]*base\.y:6/],
  [`${IMPORT}%left '-' %above '^' ${MINUS}`, {}, "main.y", /no earlier line/],
  [`${IMPORT}%right '-' %with '+' ${MINUS}`, {}, "main.y", /one associativity/],
  [IMPORT, { "base.y": "%% s : nope ;" }, "base.y", /`nope` is not a token/],
  [IMPORT, { "base.y": "%% s : 'a' { ) } ;" }, "base.y", /syntax error/],
  [IMPORT, { "base.y": "%lex\n%%\n/lex\n%% s : ;" }, "main.y", /Jison/],
  ...[
    ["function f() {}", "const f = 1;", /rename this/],
    ["var f;", "var f;", /rename this/],
    ["type f = 1;", "type f = 1;", /rename this/],
    ['import f from "a";', 'import f from "b";', /under another name/],
  ].map(([theirs, ours, hint]) => [
    `%{ ${ours} %} ${IMPORT}`,
    { "base.y": `%% s : 'a' { $$ = 1; } ;\n%%\n${theirs}` },
    "main.y",
    RegExp(`\`f\` is declared in the code of two.*${hint.source}.*base.y:3`),
  ]),
  ['%import "./package.json"', {}, "main.y", /not a grammar/],
  ['%import "./README.md"', {}, "main.y", /does not end in \.y/],
  ['%import ".\\\\base.y"', {}, "main.y", /with `\/`/],
  ["%import base\n%% s : e ;", {}, "main.y", /path in quotes/],
])("one error in %j", async (main, files, fileName, words) => {
  const { diagnostics } = await check(main, optionsFor(files));
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ fileName }]);
  const { message, hint, details } = errors[0];
  expect(`${message} ${hint} ${details}`).toMatch(words);
});

test("equal faults at the same offset of two files are both reported", async () => {
  const files = { "b.y": "%% b : 'x' { ) } ;", "c.y": "%% c : 'y' { ) } ;" };
  const main = '%import "./b.y" %import "./c.y" %% s : b c ;';
  const { diagnostics } = await check(main, optionsFor(files));
  expect(diagnostics.map(({ fileName }) => fileName)).toEqual(["b.y", "c.y"]);
});

test.each([
  [undefined, "100.y"],
  [{ importDepth: 1e6 }, "1000.y"],
])(
  "imports have a limit on their depth, under %j",
  async (limits, fileName) => {
    const readFile = (path) => `%import "./${parseInt(basename(path)) + 1}.y"`;
    const { diagnostics } = await check('%import "./1.y"', {
      readFile,
      limits,
    });
    expect(diagnostics).toMatchObject([
      { fileName, message: expect.stringContaining("`importDepth`") },
    ]);
  },
);

test("two files' code may add to one interface, or give a type and a value one name", async () => {
  const base = "%{ interface A { a: 1 } type b = 1; %} %% s : 'a' ;";
  const main = `${IMPORT}%{ interface A { b: 1 } const b = 2; %} %% %extend s : 'b' { $$ = b; } ;`;
  expect((await parserOf(main, { "base.y": base }))("b")).toBe(2);
});

test("a conflict that a dialect brings about is shown in the dialect", async () => {
  const { diagnostics } = await check(IMPORT + MINUS, optionsFor({}));
  expect(diagnostics).toMatchObject([{ fileName: "main.y", line: 3 }]);
});

test("a conflict and its fix name the file of each line", async () => {
  const base = "%%\ne : e '+' e\n  | 'n' ;";
  const { diagnostics, conflicts } = await check(
    IMPORT,
    optionsFor({ "base.y": base }),
  );
  expect(diagnostics).toMatchObject([
    {
      fileName: "base.y",
      details: expect.stringContaining("(line 2 of base.y)"),
    },
  ]);
  expect(conflicts[0].fixes[0].edits).toEqual([
    { start: IMPORT.length, end: IMPORT.length, text: "%left '+'\n" },
  ]);
});
