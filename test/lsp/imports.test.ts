import { labelsOf, saying, useServer } from "./client.js";

const BASE = `%{
import { twice } from "./twice.js";
%}
%token <number> NUM /[0-9]+/ { $$ = Number($text); }
%type <number> expr atom
%start expr
%left '+'
%%
expr : expr '+' expr { $$ = $1 + $3; } | atom ;
atom : NUM { $$ = twice($NUM); } ;
`;
const MORE = `%import "./lib/base.y"
%%
%override atom : NUM | "dozen" { $$ = twice(6); } ;
`;
const OTHER = `%import "../lib/base.y"
%%
%extend expr : '(' atom ')' { $$ = $atom; } ;
`;

const server = useServer({
  "lib/base.y": BASE,
  "lib/twice.ts": "export const twice = (n: number) => n * 2;",
  "more.y": MORE,
  "far/other.y": OTHER,
  "unrelated.y": "%%\natom : 'a' ;\n",
  "parts/whole.y":
    '%import "./part.y"\n%token <number> N /n/ { $$ = 1; }\n%%\nall : part ;\n',
  "parts/part.y": "%%\npart : N { $$ = $1.toFixed(); } ;\n",
  "node_modules/grammars/word.y": "%token WORD /\\w+/\n",
});

const isEmpty = (all) => all.length === 0;
const placesOf = (locations) =>
  locations
    .map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line + 1}`)
    .sort();

test("an importer sees unsaved text, and the disk again once that is closed", async () => {
  const more = await server.open("more.y");
  await more.diagnostics(isEmpty);
  const base = await server.open(
    "lib/base.y",
    BASE.replaceAll("atom", "operand"),
  );
  await more.diagnostics(saying(/no imported file has a rule `atom`/));
  await base.close();
  await more.diagnostics(isEmpty);
  await more.close();
});

test("a fault in an imported file is shown there, and its fix edits the right file", async () => {
  server.folder.write("loose.y", "%token N /n/\n%%\nsum : sum '+' sum | N ;\n");
  const user = await server.open(
    "user.y",
    '%import "./loose.y"\n%%\ntop : sum ;\n',
  );
  await server.diagnosticsOf("loose.y", saying(/ambiguous/));
  const loose = await server.open("loose.y");
  const [conflict, ...others] = await loose.diagnostics(saying(/ambiguous/));
  expect(others).toEqual([]);
  const [{ edit }] = await loose.ask("codeAction", {
    range: conflict.range,
    context: {},
  });
  const [[uri, edits]] = Object.entries(edit.changes);
  const file = uri === user.uri ? user : loose;
  await file.edit(0, file.text().length, file.after(edits));
  await loose.close();
  await user.close();
  await server.diagnosticsOf("loose.y", isEmpty);
});

test("definitions, completion and TypeScript reach into imports", async () => {
  const more = await server.open("more.y");
  expect(placesOf(await more.at("definition", ": ‸NUM"))).toEqual(["base.y:4"]);
  expect(placesOf(await more.at("definition", "‸atom"))).toEqual([
    "base.y:10",
    "more.y:3",
  ]);
  expect(placesOf(await more.at("definition", "lib/‸base"))).toEqual([
    "base.y:1",
  ]);
  expect(placesOf(await more.at("definition", "‸twice"))).toEqual([
    "twice.ts:1",
  ]);
  expect(labelsOf(await more.at("completion", ": N‸UM"))).toContain("expr");
  expect((await more.ask("documentSymbol")).map(({ name }) => name)).toEqual([
    "atom",
  ]);
  await more.close();
});

test("renaming reaches every grammar that shares the name, open or not", async () => {
  const more = await server.open("more.y");
  const { changes } = await more.at("rename", "‸atom", { newName: "leaf" });
  expect(Object.keys(changes).sort()).toEqual(
    ["far/other.y", "lib/base.y", "more.y"].map(server.uriOf),
  );
  for (const name of ["far/other.y", "lib/base.y"]) {
    const file = await server.open(name);
    expect(file.after(changes[file.uri])).toBe(
      file.text().replaceAll("atom", "leaf"),
    );
    await file.close();
  }
  await more.close();
});

test("a name of an installed package is not renamed", async () => {
  const file = await server.open(
    "words.y",
    '%import "grammars/word.y"\n%%\nwords : WORD+ ;\n',
  );
  await expect(file.at("rename", "‸WORD", { newName: "W" })).rejects.toThrow(
    "package",
  );
});

test("a file that is only part of a grammar is read within the one that imports it", async () => {
  const part = await server.open("parts/part.y");
  await part.diagnostics(isEmpty);
  expect(placesOf(await part.at("definition", ": ‸N"))).toEqual(["whole.y:2"]);
  expect(labelsOf(await part.at("completion", "$1.‸"))).toContain("toFixed");
  await part.replace("toFixed", "trim");
  await part.diagnostics(saying(/TS2339/));
});

describe("completion in the path of an import", () => {
  const SLASH = { context: { triggerKind: 2, triggerCharacter: "/" } };
  const RULES = "\n%%\ns : 'a' ;\n";
  beforeAll(() => {
    for (const name of ["a.y", "b.yy", "c.ts", ".d.y", "own.y", "sub/e.y"])
      server.folder.write(`paths/${name}`, "");
    server.folder.write("paths/node_modules/f/f.y", "");
  });
  async function offered(marked, params) {
    const text = marked.replace("‸", "") + RULES;
    const file = await server.open("paths/own.y", text);
    const items = await file.at("completion", marked, params);
    await file.close();
    return items?.map(({ textEdit }) => file.after([textEdit]).split("\n")[0]);
  }

  test.each([
    ['%import "./‸"', ["./a.y", "./b.yy", "./sub/"]],
    ['%import "s‸"', ["a.y", "b.yy", "sub/"]],
    ['%import "./sub/e‸"', ["./sub/e.y"]],
    ['%import "../lib/‸"', ["../lib/base.y"]],
    ['%import "./missing/‸"', []],
    ['%import ".‸"', []],
  ])("%s", async (marked, paths) => {
    expect(await offered(marked)).toEqual(
      paths.map((path) => `%import "${path}"`),
    );
  });

  test("a slash asks for it, also before the closing quote is typed", async () => {
    expect(await offered("%import './sub/‸", SLASH)).toEqual([
      "%import './sub/e.y",
    ]);
  });

  test.each([
    '// %import "./‸',
    '%{ const text = `%import "./‸`; %}',
    "%token <number> N /n/ { $$ = 1 /‸ 2; }",
    "%token N /‸",
  ])("a slash elsewhere asks for nothing: %s", async (marked) => {
    expect(await offered(marked, SLASH)).toBeUndefined();
  });
});
