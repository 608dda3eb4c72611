import { labelsOf, TSCONFIG, useServer } from "./client.js";

const options = JSON.parse(TSCONFIG).compilerOptions;
const server = useServer({
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...options, paths: { "@ast": ["./ast.ts"] } },
  }),
  "ast.ts": `export interface Node { kind: "leaf" | "pair"; size: number }
/** Joins two nodes. */
export function pair(left: Node, right: Node): Node { return left ?? right; }
`,
});

const TEXT = `%{
import { type Node, pair } from "@ast";
const LEAF: Node = { kind: "leaf", size: 1 };
%}
%context <{ depth: number }>
%state { { open: false } }
%token NAME /\\w+/ %when { $state.open } %match { const { length } = $input; return length; } { $$ = $text.trim(); }
%type <Node> tree
%%
tree
  : NAME                       { $$ = LEAF; }
  | '(' tree[first] tree ')'   { $$ = pair($first, $3); HERE }
  ;
`;

/** Opens the grammar with `code` in place of HERE, and asks at its `‸`. */
async function ask(method, code, text = TEXT) {
  const file = await server.open(
    "tree.y",
    text.replace("HERE", () => code.replace("‸", "")),
  );
  const answer = await file.at(method, `); ${code}`);
  await file.close();
  return { file, answer };
}

test.each([
  ["$2.‸", ["kind", "size"]],
  ["$first.si‸", ["kind", "size"]],
  ["$$.‸", ["kind", "size"]],
  ["@1.‸", ["end", "start"]],
  ["$<{ a: 1 }>0.‸", ["a"]],
  ["$context.‸", ["depth"]],
  ['$3.kind = "‸"', ["leaf", "pair"]],
  ["if (@2.start > 0) pair(LEAF, LEAF).‸", ["kind", "size"]],
])("completion at %s", async (code, expected) => {
  expect(labelsOf((await ask("completion", code)).answer).sort()).toEqual(
    expected,
  );
});

test("completion offers the values of the rule, the author's names, and the project's `lib`", async () => {
  const { file, answer } = await ask("completion", "$‸");
  const labels = labelsOf(answer);
  expect(labels).toEqual(
    expect.arrayContaining([
      "$$",
      "$4",
      "$first",
      "$error",
      "LEAF",
      "pair",
      "Math",
    ]),
  );
  expect(
    labels.filter((label) => /^(\$5|\$__.*|document)$/.test(label)),
  ).toEqual([]);
  expect(file.text(answer[labels.indexOf("$first")].textEdit.range)).toBe("$");
  const item = await server.connection.sendRequest(
    "completionItem/resolve",
    answer[labels.indexOf("pair")],
  );
  expect(item.documentation.value).toBe("Joins two nodes.");
});

test("completion works before the action is closed, and beside a half-typed rule", async () => {
  for (const text of [TEXT.replace("HERE }", "HERE"), `${TEXT}half : (`])
    expect(labelsOf((await ask("completion", "$2.‸", text)).answer)).toEqual([
      "kind",
      "size",
    ]);
});

test("completion works in tokens' code, code blocks and types", async () => {
  const file = await server.open("other.y", TEXT);
  const at = async (marked) => labelsOf(await file.at("completion", marked));
  expect(await at("$text.‸")).toContain("trim");
  expect(await at("$state.‸")).toEqual(["open"]);
  expect(await at("const { ‸length")).toContain("trim");
  expect(await at('"leaf", ‸size')).toEqual(["size"]);
  expect(await at("%type <No‸de")).toContain("Node");
});

test("hover and signature help", async () => {
  const { file, answer } = await ask("hover", "pa‸ir");
  expect(answer.contents.value).toMatch(
    /pair\(left: Node, right: Node\): Node[^]*Joins two nodes/,
  );
  expect(file.text(answer.range)).toBe("pair");
  expect((await ask("signatureHelp", "pair($2, ‸")).answer).toMatchObject({
    signatures: [{ label: "pair(left: Node, right: Node): Node" }],
    activeParameter: 1,
  });
});

test("a definition is in the grammar or in the project's files", async () => {
  const { file, answer } = await ask("definition", "LE‸AF");
  expect(answer).toEqual([
    {
      uri: file.uri,
      range: { start: file.positionOf("‸LEAF"), end: file.positionOf("LEAF‸") },
    },
  ]);
  expect((await ask("definition", "$2.si‸ze")).answer).toMatchObject([
    {
      uri: server.uriOf("ast.ts"),
      range: { start: { line: 0, character: 47 } },
    },
  ]);
});

test("completion follows edits in actions, and then of the types and labels around them", async () => {
  const file = await server.open(
    "edits.y",
    `%token <{ one: 1 }> A /a/ { $$ = { one: 1 }; }
%token <{ two: 2 }> B /b/ { $$ = { two: 2 }; }
%%
s : A { $1.x } | B (',' A[more])? { $1.y } ;`,
  );
  const offered = async (place) => labelsOf(await file.at("completion", place));
  expect(await offered("$1.‸x")).toEqual(["one"]);
  await file.replace("$1.x", "const longer = 1; $1.x");
  expect(await offered("$1.‸y")).toEqual(["two"]);
  await file.replace("$1.y", "$more?.y");
  expect(await offered("$more?.‸y")).toEqual(["one"]);
  await file.replace("<{ one: 1 }>", "<{ uno: 1 }>");
  expect(await offered("$1.‸x")).toEqual(["uno"]);
});
