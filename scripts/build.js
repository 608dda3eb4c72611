// Builds `dist`: the cut templates, the report's page, and a bundle for each entry point. Unless
// `--no-types` is given, it adds what tests can do without: declarations, CommonJS, and the
// work that warm-up.js saves each run.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { bundleReport } from "./bundle-report.js";
import { cutTemplates } from "./cut-templates.js";
import { fillCodeCache, keepSettled, settleRuntime } from "./warm-up.js";

const libraries = { index: "src/index.ts", theory: "src/theory/index.ts" };
const plugins = ["vite", "rollup", "esbuild", "webpack", "jest"];

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
};

const commonJs = {
  ...common,
  format: "cjs",
  define: { "import.meta.url": "__filename" },
  supported: { "dynamic-import": false },
};

async function buildModules() {
  rmSync("dist/chunks", { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: {
      ...libraries,
      ...Object.fromEntries(
        plugins.map((name) => [name, `src/plugins/${name}.ts`]),
      ),
      cli: "src/cli/main.ts",
      "code-cache": "src/cli/code-cache.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
    external: ["#templates", "#report-page", "#settled"],
  });
}

/** Generation once more, as the single script that src/cli/code-cache.ts loads. */
async function buildGeneration() {
  await build({
    ...commonJs,
    entryPoints: ["src/cli/generation.ts"],
    outfile: "dist/generation.cjs",
    minifyWhitespace: true,
  });
}

function buildDeclarations() {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly", "--noCheck"],
    { stdio: "inherit" },
  );
}

/** The libraries are built again, as Jest cannot require an ES module. A plugin is only wrapped. */
async function buildCommonJs() {
  rmSync("dist/cjs", { recursive: true, force: true });
  await build({ ...commonJs, entryPoints: libraries, outdir: "dist/cjs" });
  cpSync("dist/types", "dist/cjs/types", { recursive: true });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  for (const name of plugins) {
    writeFileSync(
      `dist/cjs/${name}.js`,
      `module.exports = require("../${name}.js").default;\nmodule.exports.default = module.exports;\n`,
    );
    writeFileSync(
      `dist/cjs/${name}.d.ts`,
      `import plugin from "./types/plugins/${name}.js";\nexport = plugin;\n`,
    );
  }
}

mkdirSync("dist", { recursive: true });
await Promise.all([bundleReport(), cutTemplates()]);
await buildModules();
const isWhole = !process.argv.includes("--no-types");
await (isWhole ? settleRuntime() : keepSettled());
await buildGeneration();
if (isWhole) {
  await fillCodeCache();
  buildDeclarations();
  await buildCommonJs();
}
