// Builds `dist`: the cut templates, the report's page, and a bundle for each entry point. Unless
// `--no-types` is given, it adds what tests can do without: declarations and CommonJS.
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { build } from "esbuild";
import { bundleReport } from "./bundle-report.js";
import { cutTemplates } from "./cut-templates.js";

const libraries = {
  index: "src/index.ts",
  theory: "src/theory/index.ts",
  jison: "src/plugins/jison.ts",
  codemirror: "src/codemirror/index.ts",
};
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
      "lsp-worker": "src/lsp/threads/worker.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
    external: ["#templates", "#report-page"],
  });
}

function buildDeclarations() {
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly", "--noCheck"],
    { stdio: "inherit" },
  );
}

/** The libraries are built again, as Jest cannot require an ES module. A plugin is only wrapped. */
async function buildCommonJs() {
  await build({ ...commonJs, entryPoints: libraries, outdir: "dist/cjs" });
  // Programs assign `require("jison").print`, so this must be the object that `print` is read from.
  appendFileSync(
    "dist/cjs/jison.js",
    "module.exports = module.exports.default;\nmodule.exports.default = module.exports;\n",
  );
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

const isWhole = !process.argv.includes("--no-types");
// All of `dist` is published, so nothing of an earlier build may stay in it.
if (isWhole) rmSync("dist", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
await Promise.all([bundleReport(), cutTemplates()]);
await buildModules();
if (isWhole) {
  buildDeclarations();
  await buildCommonJs();
}
