import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of a program on PATH, if it is there. */
export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** The folder of real grammars. */
export const corpus = process.env.GEN_PARSER_CORPUS;

/**
 * A `describe` for tests that need something besides Node. Without it they say that they were
 * skipped, except in CI, where they fail. CI cannot install the corpus, so it may skip that too.
 */
export function describeNeeding(what, isPresent, title, body) {
  if (isPresent) return describe(title, body);
  if (process.env.GEN_PARSER_REQUIRE_ALL && what !== "the corpus") {
    return test(title, () => {
      throw new Error(`${what} is missing`);
    });
  }
  process.stderr.write(`skipped, needs ${what}: ${title}\n`);
  return test.skip(title, () => {});
}
