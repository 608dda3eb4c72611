import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { cliPath, plainEnv, project, root } from "../support/cli.js";
import { linkedProject } from "../support/linked.js";

const BASE = `%{
import { double } from "./helpers.js";
import { tag } from "../shared.js";
%}
%token <number> N /[0-9]+/ { $$ = Number($text); }
%skip /\\s+/
%type <import("./helpers.js").Value> item
%%
list : item* ;
item : N { $$ = tag(double($1)); } | '!' { $$ = fail(); } ;
%%
function fail(): never { throw new Error("boom"); }
`;

const FILES = {
  "package.json": '{ "type": "module" }',
  "shared.js": "export const tag = (value) => `<${value}>`;",
  "shared.d.ts": "export function tag(value: number): string;",
  "lib/base.y": BASE,
  "lib/helpers.js": "export const double = (n) => n * 2;",
  "lib/helpers.d.ts":
    "export function double(n: number): number; export type Value = string;",
  "src/helpers.js": "export const negate = (n) => -n;",
  "src/helpers.d.ts": "export function negate(n: number): number;",
  "src/main.y": `%import "../lib/base.y"
%{
import { negate } from "./helpers.js";
import { tag } from "../shared.js";
%}
%%
%extend item : '-' N { $$ = tag(negate($2)); } ;
`,
};

test("each file's code keeps its own imports, and the source map leads to each file", () => {
  const p = project({
    ...FILES,
    "run.js":
      'import { parse } from "./out/deep/p.js"; console.log(parse("1 -2").join()); parse("!");',
  });
  expect(
    p.cli(["src/main.y", "-o", "out/deep/p.js", "--source-map", "--typecheck"]),
  ).toMatchObject({ status: 0, stderr: "" });
  expect(p.node(["--enable-source-maps", "run.js"])).toMatchObject({
    stdout: "<2>,<-2>\n",
    stderr: expect.stringMatching(/lib\/base\.y:12:\d+[^]*lib\/base\.y:10:\d+/),
  });
  expect(p.cli(["parse", "src/main.y"], { input: "!" }).stderr).toMatch(
    /^lib\/base\.y:12:/,
  );
  p.write("lib/base.y", BASE.replace("double($1)", "double($1.nope)"));
  expect(p.cli(["check", "src/main.y", "--typecheck"]).stderr).toMatch(
    /^lib\/base\.y:10:\d+: error.*nope[^]*`\$1` is `number`/,
  );
});

test.each([
  [["src/main.y", "-m", "es"]],
  [["report", "src/main.y"]],
  [["transform", "src/main.y", "to-ll1"]],
  [["pda", "build", "src/main.y"]],
])("%j does not write over an imported file", (args) => {
  const p = project(FILES);
  expect(p.cli([...args, "-o", "lib/base.y"]).stderr).toContain(
    "would overwrite the input lib/base.y",
  );
  expect(p.read("lib/base.y")).toBe(BASE);
});

const NEEDS_INLINE = "%%\ns : a 'x' 'y' | b 'x' 'z' ;\na : 'k' ;\nb : 'k' ;\n";

test("--fix edits an imported file of the project, but never a package", () => {
  const p = project({
    "own.y": '%import "./base.y"\n',
    "base.y": NEEDS_INLINE,
    "user.y": '%import "lang/grammar"\n',
    "node_modules/lang/package.json":
      '{ "exports": { "./grammar": "./src/g.y" } }',
    "node_modules/lang/src/g.y": '%import "./base.y"',
    "node_modules/lang/src/base.y": NEEDS_INLINE,
  });
  expect(p.cli(["check", "own.y", "--fix"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^base\.y: fixed/),
  });
  expect(p.read("base.y")).toContain("%inline a :");
  expect(p.cli(["check", "user.y", "--fix"]).status).toBe(0);
  expect(p.read("node_modules/lang/src/base.y")).toBe(NEEDS_INLINE);
  expect(p.read("user.y")).toContain("%inline a\n");
});

test("a file that is reached twice, once through a link, is read once", () => {
  const p = project({
    "lib/a.y": "%% a : 'a' ;",
    "main.y": '%import "./lib/a.y" %import "link/a.y" %% s : a ;',
  });
  symlinkSync(p.path("lib"), p.path("link"), "junction");
  expect(p.cli(["check", "main.y"])).toMatchObject({ status: 0, stderr: "" });
});

test("--watch follows the imports as they come and go", async () => {
  const p = project({ "main.y": '%import "./lib/a.y"' });
  const child = spawn(
    process.execPath,
    [cliPath, "main.y", "-o", "out.ts", "--no-format", "--watch"],
    { cwd: p.path(), env: plainEnv },
  );
  const chunks = child.stderr.setEncoding("utf8")[Symbol.asyncIterator]();
  const until = async (pattern) => {
    for (let said = ""; !pattern.test(said);) {
      const { value, done } = await chunks.next();
      if (done) throw new Error(`it ended after: ${said}`);
      said += value;
    }
  };
  try {
    await until(/no file lib\/a\.y[^]*watching main\.y and lib\/a\.y\n/);
    p.write("b.y", "%% s : 'first' ;");
    p.write("lib/a.y", '%import "../b.y"');
    await until(/up to date\nwatching main\.y, lib\/a\.y and b\.y\n/);
    p.write("b.y", "%% s : 'rewritten' ;");
    do await until(/up to date\n/);
    while (!p.read("out.ts").includes("'rewritten'"));
  } finally {
    if (child.kill()) await once(child, "exit");
  }
});

test("Jest sees a change of an imported file through its cache, and finds its tests", () => {
  const jest = {
    transform: { "\\.y$": join(root, "dist/jest.js") },
    cacheDirectory: "cache",
    moduleFileExtensions: ["js", "y"],
    dependencyExtractor: join(root, "dist/jest.js"),
  };
  const p = linkedProject(
    {
      "package.json": JSON.stringify({ jest }),
      "main.y": '%import "./base.y"',
      "base.y": "%% s : 'a' { $$ = 1; } ;",
      "a.test.js":
        'test("a", () => expect(require("./main.y").parse("a")).toBe(1));',
    },
    ["jest"],
  );
  const run = () =>
    p.node([
      "node_modules/jest/bin/jest.js",
      "-i",
      "--findRelatedTests",
      "base.y",
      "--coverage",
      "--coverageReporters=lcovonly",
    ]);
  expect(run().stderr).toContain("1 passed");
  expect(p.read("coverage/lcov.info")).toContain("SF:base.y");
  p.write("base.y", "%% s : 'a' { $$ = 2; } ;");
  expect(run().stderr).toContain("Received: 2");
});

test("`test` names the file of each rule that no input reached", () => {
  const p = project({
    "main.y": '%import "./base.y"',
    "base.y": "%%\ns : 'a'\n  | 'b' ;\nspare : 'c' ;",
    "cases/one.txt": "a",
  });
  const { stdout } = p.cli([
    "test",
    "main.y",
    "cases",
    "--update",
    "--no-typecheck",
  ]);
  expect(stdout).toContain("1 of 2 rules:\n  base.y:3: s : 'b'\n");
});

test("`%infer` sees through the imports of an imported file", () => {
  const p = project({
    ...FILES,
    "lib/base.y": `%infer\n${BASE.replace(/%type.*/, "")}`,
  });
  expect(p.cli(["src/main.y", "-o", "out/p.ts", "--typecheck"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(p.read("out/p.ts")).toMatch(/type Item = string/);
});
