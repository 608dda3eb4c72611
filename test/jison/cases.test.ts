// Faults that users of Jison have reported, each with others of its kind, in both dialects.
import { check } from "../../src/index.js";
import { parserOf } from "../support/parser.js";
import { build, CHARACTERS, ours, thrownBy } from "./support.js";

const lexerOf = (rules, macros = "") =>
  `%lex\n${macros}\n%%\n${rules}\n/lex\n%%\ns : W { return $1; } ;`;
const conflictsOf = (text) => build(text).table.conflicts;
const SKIP = "%skip /\\s+/\n";

test("rules with the same body keep their own lookaheads", () => {
  const text = `${CHARACTERS}%%
    s : key '=' EOF { return 'key'; } | cmd '!' EOF { return 'cmd'; } | a '?' { return 'a'; } | b '.' { return 'b'; } ;
    key : 'x' ;  cmd : 'x' ;  a : ;  b : ;`;
  expect(conflictsOf(text)).toEqual([]);
  expect(
    ["x!", "x=", "?", "."].map((input) => ours(text).parse(input)),
  ).toEqual(["cmd", "key", "a", "b"]);
  const native = `%%\ns : key '=' { $$ = 1; } | cmd '!' { $$ = 2; } ; key : 'x' ; cmd : 'x' ;`;
  expect(parserOf(native).parse("x!")).toBe(2);
});

test("%empty keeps the rest of its line", () => {
  const dots = `dots : %empty { $$ = 0; } | dots '.' { $$ = $1 + 1; } ;`;
  const text = `${CHARACTERS}%%\ns : dots EOF { return {n: $1}; } ;\n${dots}`;
  expect(ours(text).parse("..")).toEqual({ n: 2 });
  expect(parserOf(`%%\n${dots}`).parse("..")).toBe(2);
});

test("an action may stand in the middle of a rule", () => {
  const simple = `${CHARACTERS}%%\ns : 'a' { $$ = 7; } 'b' EOF { return $2; } ;`;
  expect(ours(simple).parse("ab")).toBe(7);
  const several = `${CHARACTERS}%%
    s : { $$ = 1; } 'a'[x] { $$ = $x + $1 + @2.last_column; $2 = 'c'; }[y] 'b' EOF { return [$y, $2, $4]; } ;`;
  expect(ours(several).parse(" ab")).toEqual(["a12", "c", "b"]);
  expect(
    parserOf(`%%\ns : 'a' { $$ = 7; } 'b' { $$ = $2; } ;`).parse("ab"),
  ).toBe(7);
});

test("%precedence counts", () => {
  const declarations = "%left '+'\n%precedence '~'\n%%\n";
  const rule = `e : 'n' | '~' e { $$ = '(~' + $2 + ')'; } | e '+' e { $$ = '(' + $1 + '+' + $3 + ')'; } ;`;
  const text = `${CHARACTERS}${declarations}s : e EOF { return $1; } ;\n${rule}`;
  expect(conflictsOf(text)).toEqual([]);
  expect(ours(text).parse("~n+n")).toBe("((~n)+n)");
  expect(parserOf(declarations + rule).parse("~n+n")).toBe("((~n)+n)");
});

test("any number of matches may be skipped, under a wrapped `lex` too", () => {
  const input = `${" ".repeat(50_000)}k`;
  const { parser } = ours(lexerOf(`" " /* skip */\n"k" return 'W';`));
  expect(parser.parse(input)).toBe("k");
  const { lex } = parser.lexer;
  parser.lexer.lex = function () {
    return lex.call(this);
  };
  expect(parser.parse(input)).toBe("k");
  expect(parserOf(`%skip " "\n%%\ns : 'k' { $$ = $1; } ;`).parse(input)).toBe(
    "k",
  );
});

test("an error has the place of the offending token", () => {
  const { parse } = ours(`${CHARACTERS}%%\ns : 'a' 'b' EOF ;`);
  const place = { line: 3, column: 3, start: 5, end: 6 };
  const error = thrownBy(() => parse("a\n\n  c"));
  expect(error).toMatchObject({
    ...place,
    hash: { line: 2, loc: { first_line: 1 } },
  });
  expect(error.message).toMatch(/^Parse error on line 3:/);
  expect(thrownBy(() => parse("a\r\n\r "))).toMatchObject({
    line: 3,
    column: 2,
    start: 5,
    end: 5,
  });
  const unreadable = ours(lexerOf(`\\s+ /* skip */\n"k" return 'W';`));
  expect(thrownBy(() => unreadable.parse("\n 😀"))).toMatchObject({
    line: 2,
    column: 2,
    start: 2,
    end: 4,
  });
  const native = parserOf(`${SKIP}%%\ns : 'a' 'b' | 'c' ;`);
  expect(thrownBy(() => native.parse("a\n\n  c"))).toMatchObject(place);
});

test.each([
  [String.raw`[\p{L}]+`, "żółw"],
  [String.raw`\p{Lu}\P{Lu}+`, "Żółw"],
  [String.raw`[\p{Script=Greek}\"\_\w-.]+"-"\0?`, 'λ"_a-.-'],
  [String.raw`\u{1F422}+`, "🐢🐢"],
  ["[🐠-🐩]", "🐢"],
  [String.raw`\xe9`, "é"],
])("%s matches %s", (pattern, input) => {
  expect(ours(lexerOf(`${pattern} return 'W';`)).parse(input)).toBe(input);
});

test("a native pattern has Unicode classes", () => {
  const text = String.raw`%token W /[\p{L}]+/u` + "\n%%\ns : W { $$ = $1; } ;";
  expect(parserOf(text).parse("żółw")).toBe("żółw");
});

test.each([
  ["M (y|n)", "y"],
  ["M yes|no", "no"],
  ["M 0x[0-9]+\nOTHER a", "0x12"],
  [String.raw`M "\\"u[0-9]{2}`, "\\u12"],
])("bare text in the macro %j", (macro, input) => {
  expect(ours(lexerOf("{M} return 'W';", macro)).parse(input)).toBe(input);
});

test.each([
  ["an action", `${CHARACTERS}%%\ns : 'a' EOF { return [1 2]; } ;`, 8, 25],
  ["an arrow", `${CHARACTERS}%%\ns : 'a' -> [1 2]\n;`, 8, 15],
  ["a lexer's action", lexerOf(`"a" return [1 2];`), 4, 15],
  ["a code block", `%{\n[1 2]\n%}\n%%\ns : ;`, 2, 4],
  ["the epilogue", `%%\ns : ;\n%%\n[1 2]`, 4, 4],
])("a syntax error in %s stops generation there", (_, text, line, column) => {
  const { code, diagnostics } = build(text);
  expect(code).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: "error", line, column }]);
});

test("a misspelt rule gets a warning and a suggestion, with any lexer or none", () => {
  const rules = "%%\ns : itme EOF { return 'ok'; } ;\nitem : 'a' ;";
  for (const lexer of [
    CHARACTERS,
    "%lex\n%%\n\\w+ return yytext;\n/lex\n",
    "",
  ]) {
    const { code, diagnostics } = build(lexer + rules);
    expect(code).toBeDefined();
    expect(diagnostics[0]).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("`itme`"),
      hint: "did you mean `item`?",
    });
  }
});

test("right recursion goes a million deep", () => {
  const list = "l : { $$ = 0; } | 'a' l { $$ = $2 + 1; } ;";
  const input = "a".repeat(1e6);
  expect(
    ours(`${CHARACTERS}%%\ns : l EOF { return $1; } ;\n${list}`).parse(input),
  ).toBe(1e6);
  expect(parserOf(`%%\n${list}`).parse(input)).toBe(1e6);
});

test("an ambiguity is shown at its rule, with both groupings and fixes that apply", async () => {
  const text = `${CHARACTERS}%%\ns : e EOF ;\ne : e '-' e | 'n' ;\n`;
  const { conflicts, diagnostics } = await check(text);
  expect(conflicts).toMatchObject([
    { verdict: "ambiguous", sentence: "'n' '-' 'n' '-' 'n' EOF".split(" ") },
  ]);
  expect(diagnostics).toMatchObject([{ severity: "warning", line: 9 }]);
  const shown = JSON.stringify(diagnostics).replace(/['\s]/g, "");
  expect(shown).toContain("(n-n)-n");
  expect(shown).toContain("n-(n-n)");
  expect(conflicts[0].fixes).toHaveLength(2);
  for (const { edits } of conflicts[0].fixes) {
    const [{ start, end, text: added }] = edits;
    expect(conflictsOf(text.slice(0, start) + added + text.slice(end))).toEqual(
      [],
    );
  }
});

test("what Jison crashes on or drops, in a grammar", () => {
  const { parse } = ours(`%lex
    %%
    \\s+  /* skip */
    // An indented lexer, and a path with /lex in it.
    "c"  return 'constructor';
    "p"  return '__proto__';
    "ei" return 'END IF';
    "n"  return 'N';
    ;    return ';';
    /lex
    %%
    s : constructor '__proto__' 'END IF' N[only] last ';' { return [$only, $last, '$1', /@1/.source]; }
    last : {{ $$ = {a: {b: 1}}; }}`);
  expect(parse("c p ei n ;")).toEqual(["n", { a: { b: 1 } }, "$1", "@1"]);
});

test("a lexer or a parser that can make no progress stops with an error", () => {
  const idle = ours(lexerOf(`\\s* /* skip */\n"k" return 'W';`));
  expect(() => idle.parse(" k")).toThrow(/^Lexical error on line 1/);
  const forgiving = ours(lexerOf(`[k] return 'W';`));
  forgiving.parser.yy.parseError = () => {};
  expect(() => forgiving.parse("?")).toThrow(/^Lexical error/);
  expect(() => forgiving.parse("")).toThrow(/^Parse error/);
  const cyclic = ours(
    `${CHARACTERS}%left 'b'\n%%\ns : a 'b' ;\na : a %prec 'b' | 'x' ;`,
  );
  expect(() => cyclic.parse("xb")).toThrow(/resolved into a loop/);
});
