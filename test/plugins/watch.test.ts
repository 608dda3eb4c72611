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
    const lexer = JISON_LEXER.replace("return 'N'", "yy.LATE = 1; return 'N'");
    const files = {
      "package.json": '{ "type": "module" }',
      "add.jison": JISON_RULES,
      "main.js": 'import { parse } from "./add.jison"; parse("1");',
      "watch.js": `import { readFileSync, writeFileSync } from "node:fs";
        import genParser from "gen-parser/${tool}";
        const output = () => readFileSync("out/main.js", "utf8");
        let creation;
        function built(code) {
          if (code.includes("LATE")) process.exit(0);
          creation ??= setTimeout(writeFileSync, 500, "add.jisonlex", ${JSON.stringify(lexer)});
        }
        ${SCRIPTS[name]}`,
    };
    expect(
      linkedProject(files, [tool]).node(["watch.js"], { timeout: 30_000 }),
    ).toMatchObject({ status: 0, stderr: "" });
  },
);
