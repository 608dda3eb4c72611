import { project } from "../support/cli.js";
import { HELPER, IMPORTING } from "../support/samples.js";

const FAULTY = String.raw`%{
import { scale } from "./helper.js";
%}
%token <number> NUM /\d+/ { $$ = Number($text); }
%token ID /[a-z]+/
%type <number> e
%type <Missing> m
%%
e : '(' e ')' { console.log($2); }
  | ID
  | NUM ID[name] { $$ = scale($name).size; }
  | '[' NUM? ']' { $$ = $<number|undefined>2.valueOf() + @2.line; }
  | '{' m { $$ = 1; }
  ;
m : NUM ;
`;

function errorsOf(p) {
  const { status, stdout } = p.cli([
    "check",
    "src/g.y",
    "--typecheck",
    "--json",
  ]);
  expect(status).toBe(1);
  return JSON.parse(stdout).diagnostics.map(
    ({ line, column, message, hint }) =>
      `${line}:${column} ${message}${hint ? ` / ${hint}` : ""}`,
  );
}

test("reports each error at its place, in the author's terms", () => {
  expect(
    errorsOf(project({ "src/g.y": FAULTY, "src/helper.ts": HELPER })),
  ).toEqual([
    expect.stringMatching(/^7:8 cannot find name 'Missing'/),
    expect.stringMatching(
      /^9:16 this action of `e` can end without setting `\$\$`/,
    ),
    expect.stringMatching(
      /^10:5 the default `\$\$ = \$1` does not fit the type of `e`: type 'string'/,
    ),
    expect.stringMatching(
      /^11:31 in `e`: argument of type 'string' .* `\$name` is `string`/,
    ),
    expect.stringMatching(/^12:25 in `e`: .* is possibly 'undefined'/),
    expect.stringMatching(/^12:61 in `e`: property 'line' .* `@2` is `Span`/),
  ]);
});

test("follows the project that tsconfig.json refers to, and sees a forgotten $$ without strict", () => {
  const options = {
    strict: false,
    lib: ["es2022"],
    types: [],
    paths: { "@/*": ["./src/*"] },
  };
  const p = project({
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] } // a comment',
    "tsconfig.app.json": JSON.stringify({
      compilerOptions: options,
      include: ["src"],
    }),
    "src/globals.d.ts": "declare const OFFSET: number;",
    "src/helper.ts": HELPER,
    "src/g.y": IMPORTING.replace('"./helper.js"', '"@/helper"')
      .replace("scale($1)", "scale(OFFSET || null)")
      .replace("$$ = scale(-$2)", "scale($2)"),
  });
  expect(errorsOf(p)).toEqual([expect.stringMatching(/^9:16 this action/)]);
});

test("generation stops at a type error", () => {
  const p = project({ "g.y": IMPORTING });
  const { status, stderr } = p.cli(["g.y", "--typecheck", "-o", "out/g.ts"]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^g\.y:2:36: error: cannot find module/),
  ]);
  expect(p.has("out")).toBe(false);
});

/** The errors in a grammar of these rules, one to a line, each with the text of its rule. */
function errorsByRule(declarations, rules, files = {}) {
  const head = `%token N /\\d+/\n${declarations}\n%%\n`;
  const offset = head.split("\n").length;
  const p = project({ ...files, "src/g.y": head + rules.join("\n") });
  return errorsOf(p).map((error) => [
    rules[parseInt(error) - offset],
    error.replace(/^\S+ /, ""),
  ]);
}

test.each([true, false])(
  "an action need not set $$ where $1 fits (strict: %s)",
  (strict) => {
    const sound = [
      "list : N { $$ = [$1]; }",
      "| list 'a' N { $1.push($3); }",
      "| list 'b' N { if ($3) $$ = [$3]; }",
      "| list 'c' N { if (!$3) return; $$ = [$3]; }",
      "| list 'd' N { if ($3) $$ = []; $$.push($3); }",
      "| 'e' W { switch ($2) { case 0: $$ = []; break; default: $$ = [$1]; } }",
    ];
    const faulty = [
      "| 'f' N { void $2; }",
      "| 'g' N { if ($2) $$ = [$2]; }",
      "| 'h' N { if (!$2) return; $$ = [$2]; }",
      "| 'i' maybe { if ($2) $$ = [$2]; } ;",
      "maybe : W { void $1; } ;",
    ];
    const declarations = `%token <number> W /w+/ { try { $$ = 1; } catch { $$ = 0; } }
    %type <string[]> list
    %type <string | undefined> maybe`;
    const compilerOptions = { strict, lib: ["es2022"], types: [] };
    const files = { "tsconfig.json": JSON.stringify({ compilerOptions }) };
    expect(errorsByRule(declarations, [...sound, ...faulty], files)).toEqual(
      faulty.map((rule) => [
        rule,
        expect.stringContaining("without setting `$$`"),
      ]),
    );
  },
);

test("a tag gives the action of a group its type", () => {
  const rules = [
    "s : (',' N <number>{ $$ = Number($2); })*",
    "| (';' N <string>{ $$ = $2; })+",
    "| 'a' (N <number>{ $$ = $1; } | 'x' { $$ = 0; }) { $$ = []; }",
    "| 'b' (N <number>{ $$ = 1; } | 'x') { $$ = [$2]; }",
    "| 'c' separated1(N <string>{ $$ = $1; }, ',') { $$ = $2; }",
    "| 'd' (N <Missing>{ $$ = 1; })* { $$ = $2; } ;",
  ];
  expect(errorsByRule("%type <number[]> s", rules)).toEqual([
    [rules[1], expect.stringContaining("'string[]' is not assignable")],
    [rules[2], expect.stringContaining("'string' is not assignable")],
    [rules[3], expect.stringContaining("'string | number' is not assignable")],
    [rules[4], expect.stringContaining("'string[]' is not assignable")],
    [rules[5], expect.stringContaining("cannot find name 'Missing'")],
  ]);
});
