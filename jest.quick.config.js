// `npm run test:quick` runs the test files that check written examples within Jest's own process.
// They are told from the others by their imports and their text, so a new file needs no entry here.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import config from "./jest.config.js";

const SLOW_IMPORTS = [
  // It starts processes, as every test of the command does.
  "node:child_process",
  // It makes random cases.
  "fast-check",
  "test/support/random-grammar.ts",
  // It needs another tool, or the corpus.
  "test/support/needs.ts",
];

/** It has TypeScript infer types, searches the largest fixture, or tries a huge input. */
const SLOW_TEXT = /%infer|javascript|million|exhaust the stack/;

/** The packages and files that a test file imports, itself or through the helpers under `test`. */
export function importsOf(testFile) {
  const found = new Set([testFile]);
  for (const file of found) {
    if (!file.startsWith("test/") || !existsSync(file)) continue;
    const text = readFileSync(file, "utf8");
    for (const [, name] of text.matchAll(/^(?:import .*|\}) from "(.+)";$/gm)) {
      const path = posix.join(file, "..", name.replace(/\.js$/, ".ts"));
      found.add(name.startsWith(".") ? path : name);
    }
  }
  return [...found];
}

export const quickFiles = readdirSync("test", { recursive: true })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts"))
  .filter(
    (path) => !importsOf(path).some((name) => SLOW_IMPORTS.includes(name)),
  )
  .filter((path) => !SLOW_TEXT.test(readFileSync(path, "utf8")));

export default {
  ...config,
  testMatch: quickFiles.map((path) => `<rootDir>/${path}`),
};
