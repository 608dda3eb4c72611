import { labelsOf, saying, useServer } from "./client.js";

const server = useServer();

const TEXT = `%infer
%token NUM /[0-9]+/ { $$ = Number($text); }
%token NAME /[a-z]+/
%type <string> name
%%
size : list(expr) list(name) { $$ = $1.length + $2.length; } ;
expr
  : NUM                  { $$ = { kind: "number", value: $1 }; }
  | '(' expr sign expr ')' { $$ = { kind: "binary", left: $2, isSum: $sign, right: $4 }; }
  ;
%inline sign : '+' { $$ = true; } | '-' { $$ = false; } ;
list(X) : '[' X* ']' { $$ = $2; } ;
name : NAME ;
`;

/** Each hint after the word that it follows. */
async function hintsOf(file) {
  const range = { start: file.positionAt(0), end: file.positionAt(Infinity) };
  const hints = await file.ask("inlayHint", { range });
  return hints?.map(({ position, label }) => {
    const before = file.text({
      start: { ...position, character: 0 },
      end: position,
    });
    return `${before.split(" ").at(-1)} ${label}`;
  });
}

test("inlay hints show the types that are not declared, and follow edits", async () => {
  const file = await server.open("hints.y", TEXT);
  expect(await hintsOf(file)).toEqual([
    "NUM <number>",
    "size <number>",
    "expr <Expr>",
    "sign <boolean>",
    "list(X) <Expr[]>, <string[]>",
  ]);
  await file.replace("$1.length + $2.length", "{ names: $2 }");
  expect(await hintsOf(file)).toContain("size <{ names: string[] }>");
  await file.replace("%infer", "");
  expect(await hintsOf(file)).toBeUndefined();
});

test("hover and completion know inferred types, even while an action is half typed", async () => {
  const file = await server.open("hover.y", TEXT);
  const { contents } = await file.at("hover", "left: ‸$2");
  expect(contents.value).toMatch(/\$2: Expr\ntype Expr =[^]*"binary"/);
  await file.replace("right: $4", "right: $4.");
  expect(labelsOf(await file.at("completion", "$4.‸"))).toEqual(["kind"]);
  await file.replace("name : NAME ;", "name : NAME | expr '!' { $1. } ;");
  expect(labelsOf(await file.at("completion", "{ $1.‸ }"))).toEqual(["kind"]);
});

test("the first completion in a file waits for its types", async () => {
  const file = await server.open("first.y", TEXT.replace("$4 }", "$4. }"));
  expect(labelsOf(await file.at("completion", "$4.‸"))).toContain("kind");
});

test("hover on a label within an option gives its symbol, and allows for its absence", async () => {
  const rule = "pair : NUM ('=' expr[value])? { $$ = [$1, $value]; } ;";
  const file = await server.open(
    "label.y",
    TEXT.replace("%%", () => `%%\n${rule}`),
  );
  const { contents } = await file.at("hover", "‸$value");
  expect(contents.value).toMatch(/: Expr \| undefined[^]*The value of `expr`/);
});

test("a code block that is left open is an error, and no fault of the server", async () => {
  const file = await server.open("open.y", `%{ function f() { %}\n${TEXT}`);
  await file.diagnostics(saying(/syntax error in a code block/));
  expect(await hintsOf(file)).toEqual([]);
});

test("type errors are found under %infer, beside a half-typed rule too", async () => {
  for (const end of ["", "half : ("]) {
    const file = await server.open(
      "errors.y",
      TEXT.replace("value: $1", "value: $1.trim()") + end,
    );
    await file.diagnostics(saying(/'trim' does not exist on type 'number'/));
    await file.close();
  }
});
