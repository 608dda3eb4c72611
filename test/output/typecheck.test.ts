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
