import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { check } from "prettier";
import { node, project, root } from "../support/cli.js";
import { SUM } from "../support/samples.js";

const SLOW = 600_000;
const SOURCES = [
  "package.json",
  "tsconfig.json",
  "LICENSE",
  "scripts",
  "src",
  "templates",
];

/** Runs a line as a user would, with none of the settings that `npm test` hands down. */
function shell(line, cwd) {
  const own = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV)/.test(name),
  );
  const quick = {
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  };
  const env = { ...Object.fromEntries(own), ...quick };
  const { status, stdout, stderr } = spawnSync(line, {
    cwd,
    env,
    shell: true,
    encoding: "utf8",
    timeout: SLOW,
  });
  if (status !== 0) throw new Error(`${line} failed:\n${stdout}${stderr}`);
  return stdout;
}

const user = project();
let tarball;

// Packing builds, so it is done in a copy: other tests are using `dist`.
beforeAll(() => {
  const copy = project();
  for (const name of SOURCES)
    cpSync(join(root, name), copy.path(name), { recursive: true });
  symlinkSync(join(root, "node_modules"), copy.path("node_modules"));
  shell("npm pack", copy.path());
  tarball = copy.path(
    readdirSync(copy.path()).find((name) => name.endsWith(".tgz")),
  );
  followThePage(readFileSync(join(root, "docs/vite.md"), "utf8"));
}, SLOW);

function followThePage(page) {
  for (const [, language, text] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language !== "sh") {
      user.write(/^(?:\/\/|<!--) (\S+)/.exec(text)[1], text);
      continue;
    }
    for (const line of text.trim().split("\n")) {
      shell(
        line.replace(/(?<=install .*)gen-parser/, `"${tarball}"`),
        user.path(),
      );
    }
  }
}

test("the Vite page ends in a page that parses", () => {
  const [script] = readdirSync(user.path("dist/assets"));
  const browser =
    "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };";
  const code = `${browser} await import("./dist/assets/${script}"); console.log(document.title);`;
  expect(user.node(["--input-type=module", "-e", code]).stdout).toBe(
    "The answer is 42\n",
  );
});

test("the grammar and every entry point have their types, by import and by require", () => {
  const uses = `import { check, generate } from "gen-parser";
    import "gen-parser/theory";
    import plugin from "gen-parser/vite";
    export const rules: Promise<number> = check("").then(({ rules }) => rules);
    // @ts-expect-error There is no such algorithm.
    void generate("", { algorithm: "glr" });
    export const name: string = plugin({ tree: true }).name;`;
  user.write("typed/a.mts", uses);
  user.write("typed/b.cts", uses);
  user.write(
    "typed/tsconfig.json",
    '{ "compilerOptions": { "module": "node16", "skipLibCheck": true, "noEmit": true } }',
  );
  shell("npx tsc -p typed", user.path());
  user.write(
    "src/wrong.ts",
    'import { parse } from "./calc.y";\nconst text: string = parse("1");',
  );
  expect(() => shell("npx tsc", user.path())).toThrow(
    /'number' is not assignable to type 'string'/,
  );
});

test.each([
  ["commonjs", "require"],
  ["module", "await import"],
])("the API works in %s", (type, load) => {
  const code = `const { generate } = ${load}("gen-parser");
    const plugins = [${["vite", "rollup", "esbuild", "webpack"].map((name) => `(${load}("gen-parser/${name}")).default()`)}];
    ${load}("gen-parser/theory"); ${load}("gen-parser/jest");
    generate(process.argv[1], { fileName: "sum.y" }).then(({ code }) => process.stdout.write(code));`;
  user.write("sum.y", SUM);
  const expected = user.node([
    "node_modules/gen-parser/dist/cli.js",
    "sum.y",
  ]).stdout;
  expect(expected).toContain("export function parse");
  expect(user.node([`--input-type=${type}`, "-e", code, SUM])).toEqual({
    status: 0,
    stdout: expected,
    stderr: "",
  });
});

test.each([
  ["calculator", []],
  ["json", ["-a", "ll1"]],
  ["template", ["--tree"]],
])(
  "the runtime that the build formatted passes prettier's check in %s %j",
  async (name, flags) => {
    const grammar = readFileSync(join(root, `fixtures/${name}/${name}.y`));
    const { stdout } = user.node(
      ["node_modules/gen-parser/dist/cli.js", "-", ...flags],
      { input: grammar },
    );
    expect(stdout).toContain("export function parse");
    expect(await check(stdout, { parser: "typescript" })).toBe(true);
  },
);

test("publint finds nothing", () => {
  const publint = join(root, "node_modules/.bin/publint");
  expect(node([publint, "run", tarball, "--strict"])).toMatchObject({
    status: 0,
  });
});
