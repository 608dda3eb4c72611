import { readdirSync, readFileSync } from "node:fs";
import { check } from "../../src/index.js";
import { Model } from "../../src/lsp/model/model.js";
import { sketchOf } from "../../src/lsp/typescript/sketch.js";
import { typecheck } from "../../src/emit/output/typecheck.js";
import { saying, useServer } from "./client.js";

const server = useServer({
  "broken/tsconfig.json": "{ not json",
});

const SUM = `%token <number> NUM /[0-9]+/ { $$ = Number($text); }
%type <number> expr
%%
expr
  : expr '+' expr  { $$ = $1 + $3; }
  | NUM
  ;
`;
const SOUND = SUM.replace("%%", "%left '+'\n%%");

const fixesAt = (file, { range }) =>
  file.ask("codeAction", { range, context: { diagnostics: [] } });

test("the diagnostics are those of `check`, explanations included", async () => {
  const text = `%token UNUSED /x/\n${SUM}lost : NUM ;\n`;
  const file = await server.open("same.y", text);
  const { diagnostics } = await check(text, {
    fileName: server.folder.path("same.y"),
  });
  expect(diagnostics.length).toBeGreaterThan(2);
  expect(await file.diagnostics(saying(/ambiguous/))).toEqual(
    diagnostics.map(({ start, end, severity, message, hint, details }) => ({
      range: { start: file.positionAt(start), end: file.positionAt(end) },
      severity: severity === "error" ? 1 : 2,
      source: "gen-parser",
      message: [message, hint, details].filter(Boolean).join("\n"),
    })),
  );
  await file.close();
  await server.diagnosticsOf("same.y", (all) => all.length === 0);
});

test("each fix of a conflict is a code action, which removes it", async () => {
  const file = await server.open("fix.y", SUM);
  const [conflict] = await file.diagnostics();
  // This is asked before the search has ended.
  const actions = await fixesAt(file, conflict);
  expect(actions.map(({ title }) => title)).toEqual([
    expect.stringContaining("%left '+'"),
    expect.stringContaining("%right '+'"),
  ]);
  for (const { edit } of actions) {
    const fixed = await check(file.after(edit.changes[file.uri]));
    expect(fixed.diagnostics).toEqual([]);
  }
});

test("so is the fix for tokens that compete", async () => {
  const text = "%token NUM /-?\\d+/\n%%\ndifference : NUM '-' NUM ;\n";
  const file = await server.open("tokens.y", text);
  const [warning] = await file.diagnostics((all) => all.length > 0);
  const [{ edit }] = await fixesAt(file, warning);
  expect(file.after(edit.changes[file.uri])).toContain("%contextual NUM");
});

const NAMED = `%pattern DIGIT /\\d/
%skip /#{DIGIT}/
%skip "<" %push(inner)
%mode inner { %skip ">" %pop }
${SOUND.replace("| NUM", () => "| NUM { $$ = $NUM; }")}`;

test.each([
  ["a symbol", "'+' expr", "'+' exrp"],
  ["a directive", "%left", "%lfet"],
  ["another tool's directive", "%skip", "%ignore"],
  ["a reference", "$NUM", "$NUN"],
  ["a named pattern", "{DIGIT}", "{DIGTI}"],
  ["a mode", "(inner)", "(iner)"],
])("the near name of %s is a code action", async (name, right, wrong) => {
  const text = NAMED.replace(right, wrong);
  const file = await server.open(`${name}.y`, text);
  const found = await file.diagnostics();
  const slip = found.find(({ message }) =>
    /did you mean|write `%skip`/.test(message),
  );
  const [{ edit }] = await fixesAt(file, slip);
  expect(file.after(edit.changes[file.uri])).toBe(NAMED);
});

test("a conflict hides no type error, and neither does a half-typed rule", async () => {
  const file = await server.open("types.y", SUM.replace("$3;", "$3.length;"));
  const isTypeError = ({ message }) => /TS2339/.test(message);
  const found = await file.diagnostics(saying(/TS2339/));
  expect(saying(/shift\/reduce/)(found)).toBe(true);
  const typeError = found.find(isTypeError);
  expect(file.text(typeError.range)).toBe("length");

  for (const half of [
    "half : expr (",
    "half : NUM { $$ = $1. }",
    "half",
    "half : NUM { foo(",
    "half : 'a",
  ]) {
    const other = await server.open(
      "half.y",
      `${file.text()}${half}\nother : missing ;\n`,
    );
    const all = await other.diagnostics(saying(/TS2339/));
    expect(all.filter(({ message }) => /\(TS\d+\)/.test(message))).toEqual([
      typeError,
    ]);
    expect(saying(/`missing` is not a token/)(all)).toBe(true);
    await other.close();
  }

  await file.edit(0, 0, "// A line above.\n");
  const moved = (await file.diagnostics()).find(isTypeError);
  expect(file.text(moved.range)).toBe("length");
  await file.replace(".length", "");
  expect((await file.diagnostics()).filter(isTypeError)).toEqual([]);
});

test("type errors follow the project's files on disk", async () => {
  server.folder.write("limit.ts", "export const limit = 'none';");
  const text = `%{ import { limit } from "./limit.js"; %}\n${SOUND.replace("$3;", "limit;")}`;
  const file = await server.open("disk.y", text);
  await file.diagnostics(saying(/TS2322/));
  server.folder.write("limit.ts", "export const limit = 9;");
  await server.connection.sendNotification("workspace/didChangeWatchedFiles", {
    changes: [{ uri: server.uriOf("limit.ts"), type: 2 }],
  });
  await file.diagnostics((all) => all.length === 0);
});

test("a faulty tsconfig.json is a diagnostic", async () => {
  const file = await server.open("broken/sum.y", SOUND);
  await file.diagnostics(saying(/cannot use .*tsconfig.json/));
  expect(await file.at("completion", "= ‸$1")).toBeNull();
});

test.each(readdirSync("fixtures").filter((name) => !name.includes(".")))(
  "the sketch of the %s fixture has no type error",
  (name) => {
    const fileName = `fixtures/${name}/${name}.y`;
    const sources = {
      fileName,
      text: readFileSync(fileName, "utf8"),
      open: new Map(),
    };
    const problems = typecheck(sketchOf(new Model(sources)), sources);
    const placed = problems.filter(({ span }) => span.file.fileName);
    expect(placed.map(({ message }) => message)).toEqual([]);
  },
);

test("the grammar's code is never run", async () => {
  const write = `process.getBuiltinModule("fs").writeFileSync(${JSON.stringify(server.folder.path("ran"))}, "");`;
  const text = `%{ ${write} %}\n${SUM.replace("$$ = Number", () => `${write} $$ = Number`)}`;
  const file = await server.open("run.y", text);
  await file.diagnostics(
    (all) => saying(/ambiguous/)(all) && saying(/TS\d/)(all),
  );
  await file.at("completion", "= ‸$1");
  await file.ask("formatting", { options: {} });
  expect(server.folder.has("ran")).toBe(false);
});

test("Bison's and Jison's files are checked, and C is not taken for TypeScript", async () => {
  const bison = await server.open(
    "c.y",
    "%union { int n; }\n%token <n> N\n%%\ne : e '+' e { $$ = node->n; } | N ;\n",
  );
  expect(await bison.diagnostics(saying(/ambiguous/))).toHaveLength(1);
  const jison = await server.open(
    "j.jison",
    "%lex\n%%\n\\d return 'NUMBER'\n/lex\n%%\ne : NUMBR ;\n",
  );
  const [slip] = await jison.diagnostics();
  const [{ edit }] = await fixesAt(jison, slip);
  expect(jison.after(edit.changes[jison.uri])).toContain("e : NUMBER ;");
});
