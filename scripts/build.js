// Builds `dist`: the cut templates, one bundle for each entry point and, unless `--no-types`
// is given, the declarations. Bundling keeps the command's start-up short.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { cutTemplates } from "./cut-templates.js";

const entryPoints = {
  index: "src/index.ts",
  cli: "src/cli/main.ts",
};

mkdirSync("dist", { recursive: true });
await cutTemplates();
rmSync("dist/chunks", { recursive: true, force: true });
await build({
  entryPoints,
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  external: ["#templates"],
  logLevel: "warning",
});

if (!process.argv.includes("--no-types")) {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly", "--noCheck"],
    { stdio: "inherit" },
  );
}
