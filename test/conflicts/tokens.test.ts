import { applyEdits } from "../../src/conflicts/fixes/edits.js";
import { check, generate } from "../../src/index.js";
import { fixGrammar } from "../../src/pipeline/fix.js";
import * as steered from "../runtime/steered-grammars.js";
import { fixture } from "../runtime/support.js";
import { parserOf } from "../support/parser.js";

const raw = String.raw;
const diagnosticsOf = async (text, options = {}) =>
  (await check(text, { fileName: "g.y", ...options })).diagnostics;
const messagesOf = async (text, options = {}) =>
  (await diagnosticsOf(text, options)).map(({ message }) => message);

const NAMES = raw`%token NAME /[a-z]+/
%skip /\s+/
`;
const GENERICS = raw`${NAMES}%%
decl : type '=' NAME (">>" NAME | ">=" NAME)* ;
type : NAME ('<' type '>')? ;`;
const WORD_OR_NUMBER = raw`%token WORD /[A-Za-z0-9._-]+/
%token NUMBER /-?[0-9.]+/
%skip /\s+/
%%
file : item+ ;
item : WORD | '(' item+ ')' NUMBER ;`;

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  test.each([
    ["generics", GENERICS, ['">>"', '">="']],
    ["a token that can never win", WORD_OR_NUMBER, ["WORD"]],
    [
      "a signed number",
      `%token NUM /-?[0-9]+/\n%%\ns : NUM ('-' NUM)* ;`,
      ["NUM"],
    ],
    [
      "a regex",
      raw`${NAMES}%token REGEX /\/[^\/\n]+\//
      %%
      s : operand ('/' operand)* ;
      operand : NAME | REGEX ;`,
      ["REGEX"],
    ],
    [
      "a key that takes a value's text",
      raw`%token KEY /\w+/ %token NUM /\d+(\.\d+)?/ %% s : KEY '=' NUM ;`,
      ["KEY"],
    ],
    [
      "a key that takes some of a value's texts",
      raw`%token KEY /[a-z]+/ %token VALUE /[^\n=]+/ %% s : KEY '=' VALUE ;`,
      ["KEY"],
    ],
    [
      "a colour of digits",
      raw`%token NUM /\d+/ %token HEX /[0-9a-f]+/ %% s : NUM | '#' HEX ;`,
      ["NUM"],
    ],
    [
      "a number that takes half of a range's dots",
      raw`%token INT /\d+/ %token REAL /\d+\.\d*/ %% s : REAL | '[' INT ".." INT ']' ;`,
      ["REAL"],
    ],
    [
      "a pattern that runs as a RegExp",
      raw`${NAMES}%token QUOTED /([|]+)\w*\1/
      %%
      s : "print" QUOTED | '|' NAME '|' ;`,
      ["QUOTED"],
    ],
    [
      "an empty pair of bars",
      `${NAMES}%%\ne : '|' NAME* '|' e | NAME ("||" NAME)* ;`,
      ['"||"'],
    ],
    [
      "a token in a mode",
      raw`%token "{{" %push(tag)
      %mode tag { %token "}}" %pop %token NAME /\w+/ %literals }
      %%
      s : "{{" value "}}" ;
      value : NAME | '{' value '}' ;`,
      ['"}}"'],
    ],
    [
      "a token in an indented block",
      raw`%token NUM /-?\d+/ %skip / +/ %indent NL IN OUT
      %%
      s : ':' NL IN NUM '-' NUM NL OUT ;`,
      ["NUM"],
    ],
  ])("%s gets a fix that makes its example parse", async (_, text, names) => {
    const diagnostics = await diagnosticsOf(text, { algorithm });
    expect(
      diagnostics.map(({ fixes }) => fixes?.[0].edits[0].text.trim()),
    ).toEqual(names.map((name) => `%contextual ${name}`));
    for (const { message, details, fixes } of diagnostics) {
      const [, quoted] = /(?:^|, so )(".*") is rejected/.exec(
        details ?? message,
      );
      const parse = (grammar) =>
        parserOf(grammar, { algorithm }).parse(JSON.parse(quoted));
      expect(() => parse(text)).toThrow(/unexpected/);
      expect(parse(applyEdits(text, fixes[0].edits))).toBeDefined();
    }
    const { sources } = await fixGrammar({ fileName: "g.y", text }, {});
    expect(await messagesOf(sources.text, { algorithm })).toEqual([]);
  });

  test.each([
    ...Object.entries(steered),
    ["reserved words", `${NAMES}%%\ns : "let" NAME '=' NAME ("==" NAME)? ;`],
    [
      "prefix operators",
      `${NAMES}%%\ne : u ("&&" u)* ;\nu : '&' u | sign u | NAME "--"? ;\nsign : '-' | '+' ;`,
    ],
    [
      "a special case before a general one",
      raw`%token UPPER /[A-Z]\w*/ %token NUM /\d+(\.\d+)?/ %token NAME /\w+/ %skip / /
      %% s : UPPER NAME NUM ;`,
    ],
    [
      "a contextual token in front of a skip",
      raw`%token NL /\n/ %skip /[ \t]+/ %skip /\n/ %contextual NL %% s : 'a' NL 'b' ;`,
    ],
    [
      "a skip with a condition",
      raw`%state { 0 } %token '(' %update { $state + 1 } %token ')' %update { $state - 1 }
      %skip /\s+/ %when { $state > 0 } %skip / +/ %% s : '(' ')' '\n' ;`,
    ],
    [
      "a token that code makes longer",
      raw`%token '#' %token RAW /#/ %match { $input.indexOf("!") + 1 } %% s : '#' | RAW ;`,
    ],
    [
      "`%indent` beside a skip of line ends",
      `${NAMES}%indent NL IN OUT\n%%\ns : NAME NL ;`,
    ],
    [
      "contextual patterns that never meet",
      raw`%contextual %token KEY /\w+/ %token NUM /\d+/ %token HEX /[0-9a-f]+/ %% s : KEY '=' NUM ':' HEX ;`,
    ],
    [
      "contextual keywords beside a name",
      raw`%contextual %token TRUE "true"i ${NAMES}%% s : "let" NAME | NAME | TRUE ;`,
    ],
    [
      "a token for the rest of a line beside a skip of blanks",
      raw`%contextual %token REST /[^;\n]+/ ${NAMES}%% s : NAME '=' REST ;`,
    ],
    [
      "a token that fits after an insertion",
      raw`%token NUM /-?\d+/ %insert ';' %% s : (NUM ('-' NUM)? ';')* ;`,
    ],
    [
      "a token that only `%insert` gives",
      `${NAMES}%insert END %newline %before YYEOF\n%%\ns : (NAME END)* ;`,
    ],
  ])("%s gets no warning", async (_, text) => {
    expect(await messagesOf(text, { algorithm })).toEqual([]);
  });

  test("two contextual tokens that tie where both fit", async () => {
    const text = raw`%token HEX /[0-9a-f]+h?/ %token DEC /[1-9]\d\d+/ %contextual HEX DEC %skip / /
      %% s : "dec" DEC | "any" value ';' ; value : HEX | DEC ;`;
    expect(await messagesOf(text, { algorithm })).toEqual([
      '`HEX` and `DEC` tie where both fit: both match "100" at offset 4 of "any 100 ;"',
    ]);
  });

  test.each([
    [`%contextual %token OF /of|in/`, "OF", /write its words as literals/],
    [`%contextual "of" NAME`, '"of"', /as it is a literal/],
  ])("a keyword ties with a name after `%s`", async (lines, keyword, hint) => {
    const text = `${lines}\n${NAMES}%%\ns : ${keyword} NAME | NAME '=' ;`;
    expect(await diagnosticsOf(text, { algorithm })).toMatchObject([
      {
        message: expect.stringContaining("and `NAME` tie where both fit"),
        hint: expect.stringMatching(hint),
      },
    ]);
  });

  test.each([
    [
      "';' %before NAME",
      /never happen: no rule lets `';'` stand before `NAME`/,
    ],
    ["';' %before ')' '('", /^no rule lets `';'` stand before `'\('`/],
    ["','", /never happen: what follows `','` always fits without it/],
  ])("`%%insert %s` is idle", async (insertion, message) => {
    const text = `${NAMES}%insert ${insertion}\n%%\ns : '(' NAME ','? '=' NAME ';' ')' ;`;
    expect(await messagesOf(text, { algorithm })).toEqual([
      expect.stringMatching(message),
    ]);
  });
});

test.each(["calculator", "graphql", "json", "lua", "template", "toml"])(
  "the %s fixture gets no warning",
  async (name) => expect(await messagesOf(fixture(name))).toEqual([]),
);

test("a token that can never win, and never fits alone, gets no fix", async () => {
  const text = WORD_OR_NUMBER.replace("')' NUMBER", "')' | NUMBER");
  const [{ message, fixes }, ...others] = await diagnosticsOf(text);
  expect([message, fixes, others]).toEqual([
    expect.stringContaining("can never win"),
    undefined,
    [],
  ]);
  expect(await messagesOf(`%contextual WORD\n${text}`)).toEqual([
    expect.stringContaining("`WORD` and `NUMBER` tie where both fit"),
  ]);
});

test("generation offers the fix for a token that can never win", async () => {
  const { diagnostics } = await generate(WORD_OR_NUMBER, { format: false });
  expect(diagnostics.map(({ hint }) => hint)).toEqual([
    expect.stringContaining("add `%contextual WORD`"),
  ]);
});

describe("a module that builds a tree", () => {
  test("warns of a hook whose context an action would change", async () => {
    expect(await messagesOf(steered.TYPEDEFS, { tree: true })).toEqual([
      expect.stringContaining("this code reads `$context`"),
    ]);
    expect(await messagesOf(steered.HEREDOCS, { tree: true })).toEqual([]);
  });

  test("warns of a guard that reads a value", async () => {
    expect(await messagesOf(steered.GUARDED, { tree: true })).toEqual([
      "this guard always holds: with `--tree` there is no `$1`",
    ]);
  });

  test("still has its hooks checked", async () => {
    const text = "%token A /a/ %when { 1 + }\n%%\ns : A ;";
    const [{ severity, column }] = await diagnosticsOf(text, { tree: true });
    expect([severity, column]).toEqual(["error", 26]);
  });
});
