// The files of a run: a temporary folder, and the parsers that are generated into it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = mkdtempSync(join(tmpdir(), "gen-parser-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

export function inProject(path) {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function peer(name) {
  return inProject(`bench/peers/${name}.js`);
}

export function fixture(name) {
  return inProject(`fixtures/${name}/${name}.y`);
}

/** The path of a temporary file, which holds `text` if that is given. */
export function temporary(name, text) {
  const path = join(folder, name);
  if (text !== undefined) writeFileSync(path, text);
  return path;
}

/** The command line that runs gen-parser. */
export function genParser(...args) {
  return [process.execPath, inProject("dist/cli.js"), ...args];
}

/** Runs a command, untimed, and gives what it prints. */
export function run([program, ...args]) {
  return execFileSync(program, args, {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: Infinity,
  });
}

const modules = new Map();

/** Generates a grammar's parser as a user would, and gives the path of the ES module. */
export function generate(grammar, ...flags) {
  const key = JSON.stringify([grammar, flags]);
  if (!modules.has(key)) {
    const path = temporary(`${basename(grammar)}.${modules.size}.mjs`);
    run(genParser(grammar, ...flags, "--no-format", "-o", path));
    modules.set(key, path);
  }
  return modules.get(key);
}
