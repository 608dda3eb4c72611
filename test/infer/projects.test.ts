import { join } from "node:path";
import { project, root } from "../support/cli.js";
import { compileErrors } from "../support/compile.js";
import { linkedProject } from "../support/linked.js";
import { grammarOf } from "./support.js";

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    target: "es2022",
    lib: ["es2022"],
    module: "preserve",
    types: [],
  },
});
const TREE =
  grammarOf(`sum : sum '+' NUM { $$ = { kind: "add", left: $1, right: $3 }; }
    | ID { $$ = { kind: "name", name: $1 }; } ;`);

test("names the types of other modules from where the parser lies, in imported grammars too", () => {
  const library = {
    "lib/far.ts": "export interface Far { far: boolean }",
    "lib/ast.ts": `import type { Far } from "./far.js";
      interface Hidden { size: number }
      export const Kind = { id: "id" } as const;
      export class Name { text = ""; }
      export const hidden = (): Hidden => ({ size: 1 });
      export const far = (): Far => ({ far: true });
      export const name = () => new Name();`,
  };
  const p = project({
    ...library,
    "tsconfig.json": TSCONFIG,
    "lib/base.y": `%{ import { far, hidden, Kind, name } from "./ast.js"; %}
%%
item : 'i' { $$ = { kind: Kind.id, far: far(), hidden: hidden(), name: name() }; } ;`,
    "src/g.y": `%infer\n%import "../lib/base.y"\n%%\nall : item* ;\n%extend item : 'n' { $$ = null; } ;`,
  });
  const args = ["src/g.y", "-o", "out/deep/g.ts", "--no-format", "--typecheck"];
  expect(p.cli(args)).toMatchObject({ status: 0, stderr: "" });
  const code = p.read("out/deep/g.ts");
  expect(code).toContain(
    '| { kind: "id"; far: import("../../lib/far.js").Far; hidden: { size: number }; name: import("../../lib/ast.js").Name }\n  | null;',
  );
  expect(compileErrors({ ...library, "out/deep/g.ts": code })).toEqual([]);
});

test("`--typecheck` reports a slip that no type depends on", () => {
  const p = project({
    "tsconfig.json": TSCONFIG,
    "g.y": `${TREE}\n%start top\ntop : '(' sum ')' { void $2.nope; $$ = 1; } ;`,
  });
  expect(p.cli(["check", "g.y", "--typecheck"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^g\.y:9:29: error: in `top`: property 'nope' does not exist on type 'Sum'/,
    ),
  });
});

test("only a grammar with `%infer` loads TypeScript", () => {
  const p = project({
    "tsconfig.json": TSCONFIG,
    "with.y": TREE,
    "without.y": TREE.replace("%infer", ""),
    "spy.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).some((name) => /ts-morph|typescript\\.js/.test(name))));`,
  });
  const loads = (name) =>
    p.node([
      "-r",
      "./spy.cjs",
      join(root, "dist/cli.js"),
      name,
      "-o",
      "g.ts",
      "--no-format",
    ]).stdout;
  expect([loads("with.y"), loads("without.y")]).toEqual(["true\n", "false\n"]);
});

test("works in Jest, and in a plugin, which declares the types", () => {
  const p = linkedProject(
    {
      "tsconfig.json": TSCONFIG,
      "package.json": JSON.stringify({
        jest: {
          transform: { "\\.y$": join(root, "dist/jest.js") },
          cacheDirectory: "cache",
        },
      }),
      "g.y": TREE,
      "g.test.js":
        'test("g", () => expect(require("./g.y").parse("a+2").right).toBe(2));',
      "build.mjs": `import { build } from "esbuild";
        import genParser from "gen-parser/esbuild";
        await build({ entryPoints: ["g.y"], plugins: [genParser({ declarations: true })], outdir: "out" });`,
    },
    ["jest", "esbuild"],
  );
  expect(
    p.node(["node_modules/jest/bin/jest.js", "--runInBand"]),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 passed"),
  });
  expect(p.node(["build.mjs"])).toMatchObject({ status: 0, stderr: "" });
  expect(p.read("g.y.d.ts")).toMatch(
    /export type Sum =\s+\| \{\s+kind: "add";\s+left: Sum;/,
  );
});
