import { linkedProject } from "../support/linked.js";
import { JISON_LEXER, JISON_RULES } from "../support/samples.js";

/** Each starts its tool, and calls `built` with the code of every build. */
const SCRIPTS = {
  "vite serve": `import { createServer } from "vite";
    const server = await createServer({
      plugins: [genParser()], logLevel: "silent", server: { middlewareMode: true, ws: false },
    });
    const load = async () => {
      await server.transformRequest("/main.js");
      built((await server.transformRequest("/add.jison")).code);
    };
    server.environments.client.hot.send = load;
    await load();`,
  "vite build": `import { build } from "vite";
    const watcher = await build({
      plugins: [genParser()], logLevel: "silent",
      build: { watch: {}, outDir: "out", lib: { entry: "main.js", formats: ["es"], fileName: () => "main.js" } },
    });
    watcher.on("event", ({ code }) => code === "END" && built(output()));`,
  rollup: `import { watch } from "rollup";
    watch({ input: "main.js", plugins: [genParser()], output: { file: "out/main.js" }, onwarn() {} })
      .on("event", ({ code }) => code === "END" && built(output()));`,
  esbuild: `import { context } from "esbuild";
    const after = { name: "after", setup: (build) => build.onEnd(() => built(output())) };
    await (await context({
      entryPoints: ["main.js"], plugins: [genParser(), after], bundle: true, outdir: "out", logLevel: "silent",
    })).watch();`,
  webpack: `import webpack from "webpack";
    webpack({ entry: "./main.js", plugins: [genParser()], mode: "none", output: { path: process.cwd() + "/out" } })
      .watch({}, () => built(output()));`,
};

test.each(Object.keys(SCRIPTS))(
  "%s notices a lexer file that is created later",
  (name) => {
    const [tool] = name.split(" ");
    const lexer = JISON_LEXER.replace(
      "return 'N'",
      "yy.SECOND_BUILD = 1; return 'N'",
    );
    const files = {
      "package.json": '{ "type": "module" }',
      "add.jison": JISON_RULES,
      "main.js": 'import { parse } from "./add.jison"; parse("1");',
      "watch.js": `import { readFileSync, writeFileSync } from "node:fs";
        import genParser from "gen-parser/${tool}";
        const output = () => readFileSync("out/main.js", "utf8");
        let creation;
        function built(code) {
          if (code.includes("SECOND_BUILD")) process.exit(0);
          creation ??= setTimeout(writeFileSync, 500, "add.jisonlex", ${JSON.stringify(lexer)});
        }
        ${SCRIPTS[name]}`,
    };
    expect(
      linkedProject(files, [tool]).node(["watch.js"], { timeout: 30_000 }),
    ).toMatchObject({ status: 0, stderr: "" });
  },
);

test.each(Object.keys(SCRIPTS))(
  "%s follows the imports of an import, and infers their types again",
  (name) => {
    const [tool] = name.split(" ");
    const atom = (value) => `%% atom : 'a' { $$ = tag(${value}); } ;
      %% import { tag } from "./tag.js";`;
    const files = {
      "package.json": '{ "type": "module" }',
      "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
      "list.y": '%infer %import "./lib/item.y" %% list : item* ;',
      "lib/item.y": '%import "./deep/atom.y" %% item : atom ;',
      "lib/deep/atom.y": atom("1"),
      "lib/deep/tag.js": "export const tag = (value) => ({ value });",
      "lib/deep/tag.d.ts": "export function tag<T>(value: T): { value: T };",
      "main.js": 'import { parse } from "./list.y"; console.log(parse("a"));',
      "watch.js": `import { readFileSync, writeFileSync } from "node:fs";
        import plugin from "gen-parser/${tool}";
        const genParser = () => plugin({ declarations: true });
        const output = () => readFileSync("out/main.js", "utf8");
        let change;
        function built(code) {
          if (code.includes("SECOND_BUILD")) process.exit(0);
          change ??= setTimeout(writeFileSync, 500, "lib/deep/atom.y", ${JSON.stringify(atom('["SECOND_BUILD"].slice()'))});
        }
        ${SCRIPTS[name].replace("/add.jison", "/list.y")}`,
    };
    const p = linkedProject(files, [tool]);
    expect(p.node(["watch.js"])).toMatchObject({ status: 0, stderr: "" });
    expect(p.read("list.y.d.ts")).toMatch(/Atom = \{\s+value: string\[\]/);
  },
);
