import { linkedProject } from "../support/linked.js";
import {
  HELPER,
  IMPORTING,
  JISON_LEXER,
  JISON_RULES,
} from "../support/samples.js";

const FILES = {
  "package.json": '{ "type": "module" }',
  "src/g.y": Buffer.from(`\uFEFF${IMPORTING}`, "utf16le"),
  "src/helper.js": "export const scale = (size) => ({ size: size * 10 });",
  "src/add.jison": JISON_RULES,
  "src/add.jisonlex": JISON_LEXER,
  "src/main.js": `import { parse } from "./g.y";
import { parser } from "./add.jison";
console.log(parse("-4").size, parser.parse("1 + 2"));
parse("!1");`,
  "src/bad.y": "%%\ns : t ;",
  "src/bad.js": 'import "./bad.y";',
};

/** Each defines `bundle(entry)`, which writes out/main.mjs with a source map, or throws the tool's errors. */
const SCRIPTS = {
  vite: `import { build } from "vite";
    const bundle = (entry) => build({
      plugins: [genParser()],
      logLevel: "silent",
      build: { outDir: "out", sourcemap: true, minify: false, lib: { entry, formats: ["es"], fileName: () => "main.mjs" } },
    });`,
  rollup: `import { rollup } from "rollup";
    const bundle = async (input) =>
      (await rollup({ input, plugins: [genParser()] })).write({ file: "out/main.mjs", sourcemap: true });`,
  esbuild: `import { build } from "esbuild";
    const bundle = (entry) => build({
      entryPoints: [entry], plugins: [genParser()], bundle: true, format: "esm",
      outfile: "out/main.mjs", sourcemap: true, logLevel: "silent",
    });`,
  webpack: `import { promisify } from "node:util";
    import webpack from "webpack";
    async function bundle(entry) {
      const stats = await promisify(webpack)({
        entry, plugins: [genParser()], mode: "none", devtool: "source-map",
        output: { path: process.cwd() + "/out", filename: "main.mjs" },
        optimization: { emitOnErrors: false },
      });
      if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
    }`,
};

test.each(Object.keys(SCRIPTS))(
  "%s bundles both dialects, maps them and reports their errors",
  (tool) => {
    const p = linkedProject(FILES, [tool]);
    p.write(
      "build.js",
      `import genParser from "gen-parser/${tool}";
    ${SCRIPTS[tool]}
    await bundle("./src/main.js");
    await bundle("./src/bad.js").catch(({ message }) => console.log(message));`,
    );
    const built = p.node(["build.js"]);
    expect(built).toMatchObject({ status: 0, stderr: "" });
    expect(built.stdout).toMatch(/bad\.y:2:5: error: `t` .*\n.*2 \| s : t ;/);
    const { stdout, stderr } = p.node(["--enable-source-maps", "out/main.mjs"]);
    expect(stdout).toBe("-40 3\n");
    expect(stderr).toMatch(/RangeError: a long text.*\n.*\/src\/g\.y:13:17\)/);
  },
);

test("Vite's server reloads a saved grammar, shows its errors, and writes its types", () => {
  const p = linkedProject(
    {
      "package.json": '{ "type": "module" }',
      "tsconfig.json":
        '{ "compilerOptions": { "allowArbitraryExtensions": true } }',
      "g.y": IMPORTING,
      "helper.ts": HELPER,
      "main.js": 'import { parse } from "./g.y";',
      "serve.js": `import { EventEmitter, once } from "node:events";
        import { readFileSync, writeFileSync } from "node:fs";
        import genParser from "gen-parser/vite";
        import { createServer } from "vite";
        const server = await createServer({
          plugins: [genParser({ declarations: true })],
          logLevel: "silent",
          server: { host: "127.0.0.1", port: 0 },
        });
        const sent = new EventEmitter();
        server.environments.client.hot.send = (payload) => sent.emit(payload.type.replace("error", "overlay"), payload);
        await server.listen();
        const get = async (path) => (await fetch(new URL(path, server.resolvedUrls.local[0]))).text();
        const save = (from, to) => {
          writeFileSync("g.y", readFileSync("g.y", "utf8").replace(from, to));
          return once(sent, "full-reload");
        };
        await get("main.js");
        const first = await get("g.y?import");
        const raw = await get("g.y?import&raw");
        await save("scale($1)", "scale($1 + 1000)");
        const second = await get("g.y?import");
        const overlay = once(sent, "overlay");
        await new Promise((resolve) => setTimeout(resolve, 200));
        await save("top : NUM", "top : NUN");
        await get("g.y?import");
        const [{ err }] = await overlay;
        await server.close();
        console.log(JSON.stringify({ first, raw, second, err }));`,
    },
    ["vite"],
  );
  const { stdout, stderr } = p.node(["serve.js"]);
  expect(stderr).toBe("");
  const { first, raw, second, err } = JSON.parse(stdout);
  expect(first).toContain('from "/helper.ts"');
  expect(raw).toMatch(/^export default "%\{/);
  expect(second).toMatch(/\$1 \+ (1000|1e3)/);
  expect(err).toMatchObject({
    message: expect.stringContaining("did you mean `NUM`?"),
    loc: { file: p.path("g.y"), line: 8, column: 6 },
  });
  expect(p.read("g.d.y.ts")).toContain("export declare function parse");
});

test("the option exports decides what a grammar's module and its declarations have", () => {
  const p = linkedProject(
    {
      ...FILES,
      "src/all.js":
        'import * as all from "./g.y"; console.log(Object.keys(all).sort().join());',
    },
    ["rollup"],
  );
  p.write(
    "build.js",
    `import plugin from "gen-parser/rollup";
    const genParser = () => plugin({ exports: ["expectedAt"], declarations: true });
    ${SCRIPTS.rollup}
    await bundle("./src/all.js");`,
  );
  expect(p.node(["build.js"])).toMatchObject({ status: 0, stderr: "" });
  expect(p.node(["out/main.mjs"]).stdout).toBe("ParseError,expectedAt\n");
  expect(p.read("src/g.y.d.ts").match(/(?<=function )\w+/g)).toEqual([
    "expectedAt",
  ]);
});
