import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Failure } from "../command.js";
import { codeOf, describeFileError } from "../../files/system.js";

/** An input's recorded result lies beside it, with this after its name. */
export const RECORD_SUFFIX = ".expected";

/**
 * The inputs in a folder and its subfolders, and the records whose input is gone, each sorted. `others`
 * are files to leave out.
 */
export function findCases(
  folder: string,
  others: readonly (string | undefined)[],
): { inputs: string[]; strays: string[] } {
  const excluded = new Set(others.map((path) => path && resolve(path)));
  const files = filesIn(folder)
    .filter((path) => !excluded.has(resolve(path)))
    .sort();
  const inputs = files.filter((path) => !path.endsWith(RECORD_SUFFIX));
  if (inputs.length === 0) {
    throw new Failure(
      `${folder} holds no inputs; put a file there for each case`,
    );
  }
  const owned = new Set(inputs.flatMap((path) => [path, path + RECORD_SUFFIX]));
  return { inputs, strays: files.filter((path) => !owned.has(path)) };
}

function filesIn(root: string): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith(".") || entry.name === "node_modules")
          continue;
        if (entry.isDirectory()) folders.push(path);
        else if (statSync(path, { throwIfNoEntry: false })?.isFile())
          files.push(path);
      }
    } catch (thrown) {
      const cause =
        codeOf(thrown) === "ENOTDIR"
          ? "it is not a folder"
          : describeFileError(thrown);
      throw new Failure(`cannot read ${folder}: ${cause}`);
    }
  }
  return files;
}
