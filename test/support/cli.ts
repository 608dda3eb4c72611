import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cliPath = join(root, "dist/cli.js");

/** The environment of a plain pipe, whatever the terminal that runs the tests. */
export const plainEnv = {
  ...process.env,
  FORCE_COLOR: undefined,
  NO_COLOR: undefined,
  NODE_OPTIONS: undefined,
  // Reading certificates doubles the time that Node takes to start, and nothing here needs them.
  NODE_EXTRA_CA_CERTS: undefined,
};

/**
 * A test's process ends before optimised code pays for itself, most of all one that loads TypeScript.
 * This flag stops V8 at its baseline compiler. Tests within Jest's process still run optimised code.
 */
export const SHORT_RUN = "--max-opt=1";

/** Runs Node, and gives `{ status, stdout, stderr }`. Options: `cwd`, `input`, `env`. */
export function node(args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [SHORT_RUN, ...args],
    {
      encoding: "utf8",
      maxBuffer: 1 << 28,
      timeout: 100_000,
      ...options,
      env: { ...plainEnv, ...options.env },
    },
  );
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout, stderr };
}

/** Runs the built command, with the options and the result of `node`. */
export function cli(args, options) {
  return node([cliPath, ...args], options);
}

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true });
});

/** A temporary folder that holds `files` (path to content). It is removed after the test file. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gen-parser-")));
  folders.push(folder);
  const path = (name = "") => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    has: (name) => existsSync(path(name)),
    cli: (args, options) => cli(args, { cwd: folder, ...options }),
    node: (args, options) => node(args, { cwd: folder, ...options }),
  };
}
