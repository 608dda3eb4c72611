import { parse } from "@babel/parser";
import { readdirSync, readFileSync } from "node:fs";
import { unnamed } from "../../src/diagnostics/problem.js";
import { blankOpaque } from "../../src/syntax/code.js";
import { readGrammar } from "../../src/syntax/read.js";
import { findReferences } from "../../src/syntax/references.js";

function actionIn(prologue, code) {
  const { tree, problems } = readGrammar(
    unnamed(`${prologue}\n%%\ns : 'a' {${code}} | '}' ;`),
  );
  expect(problems).toEqual([]);
  expect(tree.rules[0].alternatives).toHaveLength(2);
  return tree.rules[0].alternatives[0].action.text;
}

function referencesIn(text) {
  return findReferences({ text, span: { start: 0, end: text.length } }).map(
    ({ span }) => text.slice(span.start, span.end),
  );
}

test.each([
  `"}" + '{' + "\\"}"`,
  "`}${ { a: `{${1}` }.a }{`",
  "/}/.test(x); x = /[/}]'/g; return /{/",
  "if (x) /}/.test(y)",
  "f(x) / 2; { a[0] / 2 } b++ / 2; { c! / 2 } 'x' / 2; { x.in / 2 } y / 1",
  "x = /* } */ /}/; y /* ' */ / 2; { z / 2 }",
  "!/}/.test(x)",
  "// don't }\n",
])("the TypeScript action %j ends at its own brace", (code) => {
  expect(actionIn("", code)).toBe(code);
});

test.each([
  `c = '}'; d = '\\''; s = "{"; /* it's } */`,
  "\n#if 0\n#error don't\n#endif\n",
  `s = R"x(}")x"; t = u8R"({)";`,
  "n = 1'000; c = '}';",
  "s := `\\`; t := `${`",
  'String s = """\n } " \n""";',
  `/+ } /+ } +/ } +/ s = r"\\";`,
  "if (x) { a = (int) / b; } c = d / e;",
])("the foreign action %j ends at its own brace", (code) => {
  expect(actionIn("%union { int n; }", code)).toBe(code);
});

test("a prologue ends at the first `%}` outside strings and comments", () => {
  const code = ` const a = "%}"; /* %} */ `;
  expect(
    readGrammar(unnamed(`%{${code}%}`)).tree.declarations[0].code.text,
  ).toBe(code);
});

test.each([
  ["$$ = $1 + @2.start + @$.end", ["$$", "$1", "@2", "@$"]],
  ["'$1' + \"@1\" + /$1/ + `$1 ${$2} @3` // $4", ["$2"]],
  ["RegExp.$1 + a$1 + $1a + $$x + [...$3]", ["$3"]],
  [
    "$0 + $-1 + $<() => A<'>'>>2 + $[a.b]",
    ["$0", "$-1", "$<() => A<'>'>>2", "$[a.b]"],
  ],
  ["f({ $ref: $ref, a: b ? $x : $é })", ["$ref", "$x", "$é"]],
])("the references in %j", (code, references) => {
  expect(referencesIn(code)).toEqual(references);
});

test("the braces that count in real code are those that Babel sees", () => {
  const folder = "src/syntax/";
  for (const file of readdirSync(folder).filter((name) =>
    name.endsWith(".ts"),
  )) {
    const text = readFileSync(folder + file, "utf8");
    const { tokens } = parse(text, {
      sourceType: "module",
      plugins: ["typescript"],
      tokens: true,
    });
    const expected = tokens
      .filter(({ type }) => type.label === "{")
      .map(({ start }) => start);
    const found = [...blankOpaque(text, false).matchAll(/\{/g)].map(
      ({ index }) => index,
    );
    expect(found).toEqual(expected);
  }
});

test("the tree keeps the comments that stand outside code, and names their file", () => {
  const text = `// one\n%token A /* two */ "//"\n%%\ns : A { /* code */ } // three\r\n;`;
  const file = { fileName: "g.y", text };
  const { comments } = readGrammar(file).tree;
  expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual([
    "// one",
    "/* two */",
    "// three",
  ]);
  expect(comments[0].file).toBe(file);
});
