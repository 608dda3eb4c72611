import { Failure } from "../command.js";
import { readTextFile } from "../read.js";
import { describeThrown, importFile } from "./load.js";

/** Gives a function that makes the context for one input, from the file that `--context` names. */
export async function readContext(path?: string): Promise<() => unknown> {
  if (path === undefined) return () => undefined;
  const { text } = readTextFile(path);
  const exported: unknown = /\.[cm]?[jt]s$/.test(path)
    ? (await importFile(path)).default
    : () => JSON.parse(text);
  return () => {
    try {
      return typeof exported === "function" ? exported() : exported;
    } catch (thrown) {
      throw new Failure(
        `cannot use ${path} as a context: ${describeThrown(thrown)}`,
      );
    }
  };
}
