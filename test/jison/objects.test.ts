// `gen-parser/jison`, and grammars that are objects, beside the `jison` package.
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { check } from "../../src/index.js";
import ours, { Generator, Parser } from "../../src/plugins/jison.js";
import { build, CHARACTERS, load, outcome, thrownBy } from "./support.js";

const require = createRequire(import.meta.url);
const theirs = require("jison");
const JisonLexer = createRequire(require.resolve("jison"))("jison-lex");

let printed;
beforeEach(() => {
  printed = [];
  ours.print = (message) => printed.push(message);
});

const characters = () => ({
  rules: [
    ["\\s+", ""],
    ["$", "return 'EOF'"],
    [".", "return yytext"],
  ],
});

/** Jison changes the object that it is given, so each grammar is a function that makes one. */
const GRAMMARS = {
  "operators, precedence and aliases": [
    () => ({
      lex: {
        macros: { digit: "[0-9]", number: "{digit}+" },
        rules: [["{number}", "return 'N';"], ...characters().rules],
      },
      tokens: "N + - *",
      operators: [
        ["left", "+", "-"],
        ["left", "*"],
        ["right", "NEGATIVE"],
      ],
      startSymbol: "all",
      bnf: {
        e: [
          ["e[a] + e[b]", "$$ = [$a, '+', $b];"],
          [["e", "*", "e"], "$$ = [$e1, '*', $e2, @$];"],
          ["- e", "$$ = ['-', $2];", { prec: "NEGATIVE" }],
          ["e - e", { prec: "*" }],
          "N",
        ],
        all: [["e end EOF ", "return [$1, $2];", undefined]],
        end: [["", "$$ = [$1, @1];"], ";"],
      },
    }),
    ["1 + 2 * -3 * 4", "1 - 2 + 3;", "1 + + 2", "1 ?"],
  ],
  "alternatives in one string, and a lexer as text": [
    () => ({
      lex: '%%\n"x" return "x"\n"y" return "y"',
      bnf: { A: "A x | A y | " },
    }),
    ["", "x", "xy"],
  ],
  EBNF: [
    () => ({
      lex: characters(),
      ebnf: { s: [["a+[as] (b | '\"')* ','? EOF", "return [$as, $2, $3];"]] },
    }),
    ['aab"b,', "a", "b"],
  ],
  "included code, parameters, conditions and options": [
    () => ({
      lex: {
        options: { "case-insensitive": true, flex: false, ranges: true },
        startConditions: { quoted: 1, plain: 0 },
        actionInclude: "var seen = yytext + '!';",
        rules: [
          ["'", "this.begin('quoted');"],
          [["quoted"], "'", "this.popState();"],
          [["quoted"], "[^']+", "yytext = seen; return 'W';"],
          [/^q+/, "return 'W';"],
          ["a", "{ yytext += yyleng; return 'W'; }"],
          [["*"], "$", "return 'EOF';"],
        ],
      },
      parseParams: ["extra"],
      moduleInclude: "var outer = 7;",
      actionInclude: "function pair(a) { return [a, outer, _$.length]; }",
      bnf: {
        s: [["w EOF", "return [$1, extra];"]],
        w: [
          ["W", "$$ = pair([$1, @1]);"],
          ["w W", "$$ = [$1, $2];"],
        ],
      },
    }),
    ["A'b c'qq", "Q", "'x"],
  ],
};

test.each(Object.keys(GRAMMARS))("%s", (name) => {
  const [grammar, inputs] = GRAMMARS[name];
  const show = (module) => [
    inputs.map((input) => outcome(module, input, "given")),
    JSON.stringify(module.parser.symbols_),
  ];
  const expected = show(load(new theirs.Generator(grammar()).generate()));
  expect(expected[0][0].message).toBeUndefined();
  expect(show(load(new Generator(grammar()).generate()))).toEqual(expected);
  const parser = new Parser(grammar());
  const parse = (...all) => parser.parse(...all);
  expect(show({ parser, parse })).toEqual(expected);
  expect(printed).toEqual([]);
});

test("a function stands for its body, and the object is left as it was", () => {
  const grammar = {
    lex: {
      rules: [
        [
          ["INITIAL"],
          /a/i,
          function () {
            return "A";
          },
        ],
        ["b", () => "B"],
      ],
    },
    bnf: { s: [["A B", "return $1 + $2"]] },
  };
  const before = JSON.stringify(grammar);
  expect(Parser(grammar).parse("Ab")).toBe("Ab");
  expect(JSON.stringify(grammar)).toBe(before);
});

test("each kind of module", () => {
  const text = `${CHARACTERS}%%\ns : 'a' EOF { return 1; } ;`;
  const generator = new ours.Jison.Generator(text, { moduleType: "js" });
  const run = (code, then, globals = {}) =>
    runInNewContext(`${code};${then}`, globals);
  expect(run(generator.generate(), "parser.parse('a')")).toBe(1);
  expect(run(generator.generate({ moduleName: "p" }), "p.parse('a')")).toBe(1);
  const dotted = generator.generateModule({ moduleName: "app.p" });
  expect(run(dotted, "app.p.parse('a')", { app: {} })).toBe(1);
  const define = (factory) => factory().parse("a");
  expect(run(generator.generateAMDModule(), "", { define })).toBe(1);
  const moduleMain = () => "main";
  const module = load(generator.generateCommonJSModule({ moduleMain }));
  expect([module.parse("a"), module.main()]).toEqual([1, "main"]);
  expect(load(generator.generate({ moduleType: "es" }), "esm").parse("a")).toBe(
    1,
  );
});

test("a lexer from jison-lex is used, and goes into the module", () => {
  const generator = new Generator({ bnf: { s: [["a EOF", "return @2"]] } });
  generator.lexer = new JisonLexer(characters());
  const parser = generator.createParser();
  for (const made of [
    parser,
    load(parser.generate()),
    load(generator.generate()),
  ]) {
    expect(made.parse(" a").first_column).toBe(2);
  }
});

test("conflicts are counted as Jison counts them, and printed", () => {
  const grammar = () => ({ options: { type: "lr0" }, bnf: { A: "x A | " } });
  for (const options of [{}, { type: "slr" }, { type: "lr" }]) {
    const { conflicts } = new theirs.Generator(grammar(), options);
    expect(new Generator(grammar(), options).conflicts).toBe(conflicts);
  }
  expect(printed).toEqual([expect.stringContaining("2 shift/reduce")]);
});

test("a faulty grammar throws, with its place", () => {
  const error = thrownBy(
    () => new Parser("%%\ns : a { ) } ;", { fileName: "g.y" }),
  );
  expect(error.message).toMatch(/^g\.y:2:9: error: syntax error in an action/);
  expect(error.diagnostics).toHaveLength(1);
  expect(() => new Parser(undefined)).toThrow("a string or an object");
  expect(() => new Parser("%% s : a ;", { type: "ll" })).toThrow("no LL(1)");
});

test.each([
  ['{ "bnf": { "s": "a" ', 21, "this is not JSON"],
  ['{ "name": "x" }', 1, 'its rules under "bnf"'],
  ['{ "bnf": { "s": 3 } }', 17, "an array of alternatives"],
  ['{ "bnf": { "s": [[]] } }', 18, "the symbols of an alternative"],
  ['{ "bnf": { "s": [["a", "1 +* 2"]] } }', 28, "syntax error in an action"],
  ['{ "ebnf": { "s": ["a (b"] } }', 24, "`)`"],
  ['{ "bnf": { "s": "a" }, "start": "t" }', 34, "`t` has no rules"],
  ['{ "bnf": { "s": "a" }, "operators": [["a"]] }', 38, '"left"'],
  ['{ "bnf": { "s": "a" }, "lex": { "rules": [["a"]] } }', 43, "action]"],
  ['{ "bnf": { "s": "a" }, "lex": { "rules": [["(", ""]] } }', 44, "not valid"],
])("%s is refused", (text, column, cause) => {
  expect(build(text).diagnostics[0]).toMatchObject({
    severity: "error",
    column,
    message: expect.stringContaining(cause),
  });
});

test("a conflict in JSON is explained, with no edit that would spoil the file", async () => {
  const text = '// Sums\n{ "bnf": { "e": ["e + e", "N"] } }';
  const [conflict] = (await check(text, { fileName: "g.json" })).conflicts;
  expect(conflict).toMatchObject({ verdict: "ambiguous", fixes: [] });
});
