import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXPORTS } from "../../src/emit/exports.js";
import { project, root } from "../support/cli.js";
import { moduleOf } from "../support/parser.js";
import { JISON } from "../support/samples.js";
import * as steered from "./steered-grammars.js";
import { EVERYTHING, fixture } from "./support.js";

const UNTYPED = String.raw`%token N /\d/
%%
s : t { $$ = [$1]; } | s '+' t { $1.push($3.value, $context.unit); } | error ;
t : N { $$ = { value: $1 }; } | '(' (N N)* ')' ;`;

/** A project as typescript-eslint's guide sets one up, with JavaScript linted apart. */
const SETTINGS = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "es2022",
      lib: ["es2022"],
      module: "nodenext",
      strict: true,
      types: [],
    },
  }),
  "eslint.config.js": `import js from "@eslint/js";
    import tseslint from "typescript-eslint";
    export default tseslint.config(js.configs.recommended, {
      files: ["**/*.{ts,mts}"],
      extends: [tseslint.configs.recommendedTypeChecked],
      languageOptions: { parserOptions: { project: true } },
    });`,
};

test("a user's ESLint finds nothing in a module of any kind", () => {
  const p = project({
    ...SETTINGS,
    "lr.ts": moduleOf(EVERYTHING, { exports: EXPORTS }),
    "ll.ts": moduleOf(EVERYTHING, { algorithm: "ll1", exports: ["parse"] }),
    "tree.ts": moduleOf(fixture("template"), { tree: true }),
    "lua.ts": moduleOf(fixture("lua"), { exports: ["parse"] }),
    "tokens.ts": moduleOf(fixture("json"), { exports: ["tokenize"] }),
    "untyped.y": UNTYPED,
    "g.jison": JISON,
  });
  for (const [name, grammar] of Object.entries(steered)) {
    p.write(
      `${name}.ts`,
      moduleOf(grammar, { exports: ["parseTolerant", "parseDocument"] }),
    );
  }
  for (const [grammar, output] of [
    ["untyped.y", "untyped.ts"],
    ["untyped.y", "script.mjs"],
    ["g.jison", "jison.mjs"],
    ["g.jison", "dialect.ts"],
  ]) {
    expect(p.cli([grammar, "-o", output, "--no-format"]).status).toBe(0);
  }
  expect(p.read("script.mjs")).not.toContain("typescript-eslint");
  symlinkSync(join(root, "node_modules"), p.path("node_modules"), "junction");
  const eslint = p.node([
    "node_modules/eslint/bin/eslint.js",
    "--max-warnings=0",
  ]);
  expect(eslint).toEqual({ status: 0, stdout: "", stderr: "" });
});
