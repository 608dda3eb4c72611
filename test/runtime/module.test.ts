import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { project } from "../support/cli.js";
import { compileErrors } from "../support/compile.js";
import { load, moduleOf } from "../support/parser.js";
import * as steered from "./steered-grammars.js";
import { EVERYTHING, fixture } from "./support.js";

const CLASHING = `%{
const run = 1, scan = 2, Map = 3, Set = 4, Object = 5, Math = 6, parse = 7, Int32Array = 8;
class SyntaxError {}
class ParseError {}
function decode(lookUp: number): number { return lookUp; }
interface Token { own: true }
export type Span = "own";
type Machine = Token | undefined;
const state: Machine = undefined;
%}
%token __proto__ /_/
%type <unknown[]> constructor
%%
constructor : class "*/" '\`' "\${x}" "</script>" "\\u2028" __proto__ {
  $$ = [run + scan + Map + Set + Object + Math + parse + Int32Array, decode($1), state, $5, @$];
  void [SyntaxError, ParseError];
} ;
class : 'c' { $$ = 9; } ;`;

const GRAMMARS = {
  ...steered,
  json: fixture("json"),
  clashing: CLASHING,
  everything: EVERYTHING,
  least: "%%\ns : %empty ;",
  unread: "%token A\n%%\ns : A A { $$ = 1; } ;",
  errorOnly: "%%\ns : 'a' { $$ = 1; } | error ;",
  raisesOnly: `%%\ns : 'a' { $error("no"); } ;`,
  many: `%%\ns : ${Array.from({ length: 300 }, (_, n) => `"k${n}" s? { $$ = ${n}; }`).join(" | ")} ;`,
};

test("every kind of module compiles under the strictest flags", () => {
  const files = {};
  for (const [name, text] of Object.entries(GRAMMARS)) {
    for (const algorithm of ["lalr", "ll1"]) {
      files[`${name}-${algorithm}.ts`] = moduleOf(text, { algorithm });
      files[`${name}-${algorithm}-tree.ts`] = moduleOf(text, {
        algorithm,
        tree: true,
      });
    }
  }
  for (const [name, text] of Object.entries(steered)) {
    files[`${name}-prefix.ts`] = moduleOf(text, { exports: ["parsePrefix"] });
    files[`${name}-parse.ts`] = moduleOf(text, { exports: ["parse"] });
  }
  for (const name of ["calculator", "graphql", "lua", "template"]) {
    files[`${name}.ts`] = moduleOf(fixture(name));
  }
  expect(compileErrors(files)).toEqual([]);
});

test.each(["typescript-5", "typescript"])(
  "%s compiles a module",
  (compiler) => {
    expect(compileErrors({ "p.ts": moduleOf(EVERYTHING) }, compiler)).toEqual(
      [],
    );
  },
);

test("wrong types are compile errors, in actions and in callers", () => {
  const typed = (rule) =>
    moduleOf(
      `%token ID /a/\n%type <number> s\n%%\ns : 'b' { $$ = 1; } | ${rule} ;`,
    );
  const errors = compileErrors({
    "assigns.ts": typed("ID { $$ = $1; }"),
    "returns.ts": typed("ID { return $1; }"),
    "reads.ts": typed("ID* '.' { $$ = $1[0]!.toFixed().length; }"),
    "defaults.ts": typed("ID"),
    "forgets.ts": typed("ID { void $1; }"),
    "right.ts": typed("ID { $$ = $1.length; }"),
    "tree.ts": moduleOf("%token ID /a/\n%%\ns : ID t* ; t : ',' | '(' s ')' ;"),
    "caller.ts": `import { parse } from "./right.js";\nexport const text: string = parse("b");`,
    "walker.ts": `import { parse, type Tree } from "./tree.js";
      export const first: "ID" = parse("a").children[0].type;
      export const size = (node: Tree): number =>
        node.type === "s" || node.type === "t" ? node.children.map(size).length : node.text.length;`,
  });
  expect(errors.map((line) => line.split(".ts")[0]).toSorted()).toEqual([
    "assigns",
    "caller",
    "defaults",
    "forgets",
    "reads",
    "returns",
  ]);
});

test("the author's names and tokens never meet the runtime's", () => {
  const code = moduleOf(CLASHING);
  const text = "c*/`${x}</script>\u2028_";
  const { parse, parseTolerant, ParseError } = load(code);
  expect(parse(text)).toEqual([
    36,
    9,
    undefined,
    "</script>",
    { start: 0, end: text.length },
  ]);
  expect(parseTolerant("c").errors[0]).toBeInstanceOf(ParseError);
  expect(code).not.toMatch(/<\/script|\u2028/);
  const tree = load(moduleOf(CLASHING, { tree: true })).parse(text);
  expect([tree.type, tree.children.at(-1).type]).toEqual([
    "constructor",
    "__proto__",
  ]);
});

test("a bundle that imports only parse leaves the rest out", () => {
  const folder = project({ "json.ts": moduleOf(fixture("json")) });
  const [{ text }] = buildSync({
    stdin: {
      contents: `export { parse } from "./json.ts";`,
      resolveDir: folder.path("."),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  expect(text).not.toMatch(/missing|chunk|unknown token/);
  // Peggy's own JSON example comes to 3,420 bytes in the same way.
  expect(gzipSync(text, { level: 9 }).length).toBeLessThanOrEqual(3420);
});
