// `--typecheck` against the real `tsc`, of versions 5 and 6.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { project, root } from "../support/cli.js";

const json = JSON.stringify;
const config = (options, rest = { include: ["src"] }) =>
  json({
    compilerOptions: {
      target: "es2022",
      lib: ["es2022"],
      skipLibCheck: true,
      ...options,
    },
    ...rest,
  });
const ESM = '{ "type": "module" }';
const HELPER = "export const one = 1; export type One = 1;";
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

/** Each line of `code` goes into the grammar. `fails` has the errors, by version where they differ. */
const LAYOUTS = {
  "ES modules under nodenext": {
    files: {
      "package.json": ESM,
      "tsconfig.json": config({
        module: "nodenext",
        verbatimModuleSyntax: true,
      }),
      "src/helper.ts": HELPER,
      "src/plain.js": "export const two = 2;",
    },
    code: `export const here = import.meta;
      export { one } from "./helper.js";
      export { one as bare } from "./helper";
      export { one as typed } from "./helper.ts";
      export { One } from "./helper.js";
      export { two } from "./plain.js";`,
    fails: { 5: [2835, 5097, 1205], 6: [2835, 5097, 1205, 7016] },
  },
  "the version's defaults, and globals from any file": {
    files: {
      "tsconfig.json": config({ module: "commonjs" }),
      "node_modules/@types/host/index.d.ts": "declare const HOST: string;",
      "src/script.ts": "declare const SCRIPT: string;",
      "src/module.ts": "export {}; declare global { const MODULE: string; }",
    },
    code: `export const all = [HOST, SCRIPT, MODULE];
      export const same = (value) => value;
      export const here = import.meta;`,
    fails: { 5: [1343], 6: [2304, 7006, 1343] },
  },
  "output in another package, which imports it back": {
    files: {
      "package.json": ESM,
      "tsconfig.json": config(BUNDLER),
      "app/package.json": "{}",
      "app/tsconfig.json": config({ module: "nodenext", rootDir: "." }, {}),
      "app/node_modules/near/index.d.ts": "export const near: 1;",
      "app/back.ts": 'export type { Own as Back } from "./new/g";',
      "src/helper.ts": HELPER,
    },
    output: "app/new/g.ts",
    tsconfig: "app",
    code: `export { near } from "near";
      export type Own = 1;
      export const back: import("../app/back").Back = 2;
      export const here = import.meta;`,
    fails: [2322, 1470],
  },
  "a referenced project that is composite": {
    files: {
      "tsconfig.json": json({
        files: [],
        references: [{ path: "./tsconfig.app.json" }],
      }),
      "tsconfig.app.json": config({
        ...BUNDLER,
        composite: true,
        paths: { "@/*": ["./src/*"] },
      }),
      "src/helper.ts": HELPER,
      "unlisted.ts": HELPER,
    },
    tsconfig: "tsconfig.app.json",
    code: `export { one } from "@/helper";
      export { one as unlisted } from "../unlisted";`,
    fails: [6307],
  },
};

function projectWith(version, files, code) {
  const grammar = `%{\n${code}\n%}\n%token N /\\d+/\n%%\ns : N { $$ = 1; } ;`;
  const p = project({ "src/g.y": grammar, ...files });
  mkdirSync(p.path("node_modules"), { recursive: true });
  const name = version === 5 ? "typescript-5" : "typescript";
  symlinkSync(
    join(root, "node_modules", name),
    p.path("node_modules/typescript"),
  );
  return p;
}

const codesIn = (text) =>
  Array.from(text.matchAll(/TS(\d+)/g), ([, code]) => Number(code));

describe.each([5, 6])("TypeScript %i", (version) => {
  test.each(Object.keys(LAYOUTS))("%s", (name) => {
    const { files, code, fails } = LAYOUTS[name];
    const { output = "src/g.ts", tsconfig = "." } = LAYOUTS[name];
    const p = projectWith(version, files, code);
    const generate = ["src/g.y", "--no-format", "-o", output];
    const ours = p.cli([...generate, "--typecheck"]).stderr;
    p.cli(generate);
    const tsc = ["node_modules/typescript/bin/tsc", "--noEmit", "-p", tsconfig];
    expect(codesIn(p.node(tsc).stdout)).toEqual(fails[version] ?? fails);
    expect(codesIn(ours)).toEqual(fails[version] ?? fails);
    expect(ours).not.toContain("does not compile");
  });
});

test("a global that the grammar declares does not clash with its earlier output", () => {
  const files = { "tsconfig.json": config(BUNDLER) };
  const p = projectWith(6, files, "declare global { const MINE: 1; }");
  p.cli(["src/g.y", "--no-format", "-o", "src/g.ts"]);
  expect(p.cli(["check", "src/g.y", "--typecheck"]).stderr).toBe("");
});

test("standard output does not stand in for a file that has the grammar's name", () => {
  const files = { "tsconfig.json": config(BUNDLER), "src/g.ts": HELPER };
  const p = projectWith(6, files, 'export { one } from "./g";');
  expect(p.cli(["src/g.y", "--no-format", "--typecheck"]).stderr).toBe("");
});

test("`parse` finds the files that `tsc` finds", () => {
  const options = {
    module: "nodenext",
    rootDirs: ["src", "made"],
    paths: { "@/*": ["./src/*"] },
  };
  const files = {
    "tsconfig.json": json({ files: [], references: [{ path: "./app.json" }] }),
    "app.json": config(options),
    "src/a.ts": 'export { b } from "@/b"; export const a = "a";',
    "src/a.js": 'throw "stale";',
    "src/b.d.ts": "export const b: string;",
    "src/b.js": 'export const b = "b";',
    "made/c.ts": 'export const c = "c";',
    "node_modules/d/index.d.ts": "export const d: string;",
    "node_modules/d/index.js": 'exports.d = "d";',
  };
  const code = `import { a, b } from "@/a.js"; import { c } from "./c.js"; import { d } from "d";
    console.log(a + b + c + d);`;
  expect(
    projectWith(5, files, code).cli(["parse", "src/g.y"], { input: "1" }),
  ).toEqual({ status: 0, stdout: "abcd\n1\n", stderr: "" });
});
