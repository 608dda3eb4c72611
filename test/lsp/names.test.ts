import { readdirSync, readFileSync } from "node:fs";
import { directiveNames } from "../../src/syntax/read-declarations.js";
import { labelsOf, useServer } from "./client.js";

const server = useServer();

const TEXT = `%pattern DIGITS /[0-9]+/
%token <number> NUM "number" /{DIGITS}(\\.{DIGITS})?/ { $$ = Number($text); }
%token IF "if"
%token '"' %push(string)
%mode string {
  %token TEXT /[^"]+/
  %token '"' %pop
}
%type <number> expr term
%type <X[]> list
%left '+'
%start expr
%%
// A sum
// of terms.
expr
  : expr[left] '+' term   { $$ = $left + $term + @term.start; }
  | "if" list(term) ("else" term[other])?
    {
      const found = { $list };
      $$ = $other ?? [1].map(($list) => $list)[0]!; // $list
    }
  | term
  ;
%inline term : NUM | '(' expr ')' { $$ = $2; } | '"' TEXT '"' { $$ = 0; } ;
list(X) : X '.' { $$ = [$X]; } ;
unused : %empty | NUM NUM ;
`;

let file;
beforeAll(async () => (file = await server.open("names.y", TEXT)));

/** Each location as `line: text`, with lines from 1. */
const show = (locations, of = file) =>
  locations.map(({ range }) => `${range.start.line + 1}: ${of.text(range)}`);

test.each([
  ["'+' te‸rm", ["25: term"]],
  ["%start expr‸", ["16: expr"]],
  ["term : ‸NUM", ["2: NUM"]],
  ['| "i‸f"', ["3: IF"]],
  ["] '‸+'", ["11: '+'"]],
  ["$le‸ft", ["17: left"]],
  ["$ot‸her", ["18: other"]],
  ["@te‸rm", ["25: term"]],
  ["$‸2", ["25: expr"]],
  ["%push(st‸ring)", ["5: string"]],
  ["{DI‸GITS}(", ["1: DIGITS"]],
  [": ‸X '.'", ["26: X"]],
])("the definition at %s", async (at, expected) => {
  expect(show(await file.at("definition", at))).toEqual(expected);
});

test("references take in declarations and actions", async () => {
  const at = (includeDeclaration) =>
    file.at("references", "%inline ‸term", { context: { includeDeclaration } });
  const lines = [9, 17, 17, 17, 18, 18, 23].map((line) => `${line}: term`);
  expect(show(await at(false))).toEqual(lines);
  expect(show(await at(true))).toEqual([...lines, "25: term"]);
  expect(show(await file.at("documentHighlight", "%token ‸IF"))).toEqual([
    "3: IF",
    '18: "if"',
  ]);
});

async function renamed(at, newName, of = file) {
  const { changes } = await of.at("rename", at, { newName });
  return of.after(changes[of.uri]);
}

test.each([
  ["$‸term", "atom", TEXT.replace(/\bterm\b/g, "atom")],
  ["[‸left]", "sum", TEXT.replace(/(?<!%)left/g, "sum")],
  ["$‸other", "last", TEXT.replaceAll("other", "last")],
  ["%token ‸IF", "WHEN", TEXT.replace("IF", "WHEN")],
  ["%mode ‸string", "text", TEXT.replaceAll("string", "text")],
  ["%pattern ‸DIGITS", "D", TEXT.replaceAll("DIGITS", "D")],
  ["list(‸X)", "Item", TEXT.replace(/\bX\b/g, "Item")],
  [
    "%inline ‸term",
    "a.b",
    TEXT.replace(/(?<=[$@])term/g, "[a.b]").replace(/\bterm\b/g, "a.b"),
  ],
  // The key of `{ $list }` stays, and so do an inner variable and a comment.
  [
    "‸list(X)",
    "many",
    TEXT.replace(/(?<!\$)list/g, "many").replace(
      "{ $list }",
      () => "{ $list: $many }",
    ),
  ],
])("renaming %s to %s", async (at, name, expected) => {
  expect(await renamed(at, name)).toBe(expected);
});

test.each([
  ["%inline ‸term", "expr", "in use"],
  ["%inline ‸term", "left", "in use"],
  ["[‸left]", "term", "in use"],
  ["%inline ‸term", "error", "in use"],
  ["%inline ‸term", "two words", "not a name"],
  ["'‸+'", "plus", "literal"],
  ["const ‸found", "x", "no name"],
])("renaming %s to %s is refused", async (at, name, reason) => {
  await expect(renamed(at, name)).rejects.toThrow(reason);
});

test("the outline and the folds", async () => {
  const outline = await file.ask("documentSymbol");
  expect(outline.map(({ name }) => name).join(" ")).toBe(
    `DIGITS NUM IF '"' string '+' expr term list unused`,
  );
  expect(outline[4].children.map(({ name }) => name)).toEqual(["TEXT", `'"'`]);
  const folds = await file.ask("foldingRange");
  expect(
    folds.map((fold) => `${fold.startLine + 1}-${fold.endLine + 1}`),
  ).toEqual(["5-8", "14-15", "16-24", "19-22"]);
});

const hover = async (at, of = file) =>
  (await of.at("hover", at)).contents.value;
const typed = (code) => `\`\`\`typescript\n${code}\n\`\`\``;

test("hover on a rule gives its type, FIRST set, shortest sentence and comment", async () => {
  expect(await hover("%start ‸expr")).toBe(
    [
      typed("expr: number"),
      "FIRST: `NUM IF '\"' '('`",
      "Shortest sentence: `NUM`",
      "A sum\nof terms.",
    ].join("\n\n"),
  );
  expect(await hover("%inline ‸term")).toContain("FIRST: `NUM '\"' '('`");
  expect(await hover("‸list(X)")).toContain("list(term): number[]");
  expect(await hover("‸unused")).toContain(
    "FIRST: `NUM %empty`\n\nShortest sentence: `%empty`",
  );
});

test.each([
  ["$‸2", "$2: number", "The value of `expr`"],
  ["{ $‸list }", "$list: number[]", "The value of `list(term)`"],
  ["@‸term", "@term: Span", "The place of `term`"],
  ["‸$$ = $left", "$$: number", "The value of `expr`"],
])("hover on %s", async (at, type, symbol) => {
  expect(await hover(at)).toBe(`${typed(type)}\n\n${symbol}`);
});

test("completion offers what can stand at the cursor", async () => {
  const at = async (marked) => labelsOf(await file.at("completion", marked));
  expect(await at("| te‸rm\n")).toEqual(
    expect.arrayContaining([
      "term",
      "NUM",
      "list",
      "separated",
      "'+'",
      "error",
    ]),
  );
  expect(await at("| te‸rm\n")).not.toContain("X");
  expect(await at(": X‸ '.'")).toContain("X");
  expect(await at("%push(‸")).toEqual(["default", "string"]);
  expect(await at("/{‸DIGITS")).toEqual(["DIGITS"]);
  expect(await at("// A ‸sum")).toEqual([]);
  expect(await at('"nu‸mber"')).toEqual([]);
  const items = await file.at("completion", "%le‸ft");
  expect(labelsOf(items)).toEqual(directiveNames());
  expect(file.text(items[0].textEdit.range)).toBe("%le");
});

test("every directive that the reference shows in a grammar can be completed", () => {
  const shown = readdirSync("docs")
    .filter((name) => name.endsWith(".md") && !name.startsWith("from-"))
    .flatMap(
      (name) =>
        readFileSync(`docs/${name}`, "utf8").match(/```yacc[^]*?```/g) ?? [],
    )
    .flatMap((grammar) => grammar.match(/(?<=\s)%[a-z][\w-]+/g) ?? []);
  expect(directiveNames()).toEqual(expect.arrayContaining([...new Set(shown)]));
});

test("navigation goes on around a half-typed rule", async () => {
  const half = await server.open(
    "half.y",
    TEXT.replace("%inline", "half : expr ( { \n%inline"),
  );
  expect(show(await half.at("definition", "'+' te‸rm"), half)).toEqual([
    "26: term",
  ]);
  expect(await hover("$‸2", half)).toContain("$2: number");
});

test("positions count UTF-16 units, under any line end", async () => {
  const wide = await server.open("wide.y", "%%\r\na : '😀' b ;\rb : 'x' ;\n");
  expect(await renamed("' ‸b", "c", wide)).toBe(
    "%%\r\na : '😀' c ;\rc : 'x' ;\n",
  );
});

test("a Bison file with C in it is navigated", async () => {
  const text =
    '%union { int n; }\n%token <n> N\n%type <n> e\n%%\ns : e { printf("$e", $e); } ;\ne : N ;\n';
  const bison = await server.open("c.y", text);
  expect(show(await bison.at("definition", ": ‸N"), bison)).toEqual(["2: N"]);
  expect(await renamed("s : ‸e", "exp", bison)).toBe(
    text.replace(/(?<!"\$)\be\b/g, "exp"),
  );
  expect(await bison.at("completion", "pr‸intf")).toBeNull();
});

test("a Jison file is navigated", async () => {
  const text =
    "%lex\n%%\n\\d+ return 'NUM'\n\"+\" return '+'\n/lex\n%left '+'\n%%\ne\n  : e '+' e { $$ = $e1 + $e2; }\n  | NUM\n  ;\n";
  const jison = await server.open("sum.jison", text);
  expect(show(await jison.at("definition", "| ‸NUM"), jison)).toEqual([
    "3: NUM",
  ]);
  expect(show(await jison.at("definition", "'+' ‸e"), jison)).toEqual(["8: e"]);
  expect(await hover("'+' ‸e", jison)).toContain("FIRST: `NUM`");
  expect((await jison.ask("documentSymbol")).map(({ name }) => name)).toEqual([
    "NUM",
    "+",
    "e",
  ]);
  expect(await renamed("'+' ‸e", "sum", jison)).toContain(
    "sum\n  : sum '+' sum { $$ = $sum1 + $sum2; }",
  );
});

test("the server formats, and leaves a grammar with a syntax error alone", async () => {
  const messy = await server.open("messy.y", "%skip  /x/\r\n%%\r\na:'b'{$$=1}");
  expect(messy.after(await messy.ask("formatting", { options: {} }))).toBe(
    "%skip /x/\r\n\r\n%%\r\n\r\na\r\n  : 'b'  { $$ = 1; }\r\n  ;\r\n",
  );
  await messy.replace("'b'", "'b");
  expect(await messy.ask("formatting", { options: {} })).toBeNull();
});
