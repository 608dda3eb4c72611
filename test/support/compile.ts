import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { project } from "./cli.js";

const compilerOptions = {
  target: "es2022",
  lib: ["es2022"],
  module: "es2022",
  types: [],
  noEmit: true,
  skipLibCheck: true,
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  erasableSyntaxOnly: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  isolatedModules: true,
};

/** The errors in `files` (path to content) under the strictest flags, one line each. */
export function compileErrors(files, compiler = "typescript-7") {
  const folder = project({
    ...files,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const tsc = resolve("node_modules", compiler, "bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc], {
    cwd: folder.path("."),
    encoding: "utf8",
  });
  return (stdout + stderr).split("\n").filter((line) => /^\S/.test(line));
}
