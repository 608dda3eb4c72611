/** Looks through folders for the grammars that import others, which a renaming has to reach too. */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../diagnostics/decode.js";

/** An editor may be opened on a whole disk, so the search is breadth first and stops after this many folders. */
const MOST_FOLDERS = 5000;

export const GRAMMAR_NAME = /\.yy?$/;
export const IGNORED_FOLDER = /^(?:\.|node_modules$)/;

/**
 * Searches the folders in `trees` at any depth, except hidden folders and packages, and those in `flat`
 * without descending.
 */
export async function findImporters(
  trees: readonly string[],
  flat: readonly string[],
): Promise<string[]> {
  const found = new Set<string>();
  const folders = [...flat, ...trees];
  for (const [index, folder] of folders.entries()) {
    if (index >= MOST_FOLDERS) break;
    const entries = await readdir(folder, { withFileTypes: true }).catch(
      () => [],
    );
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        const isWanted = !IGNORED_FOLDER.test(entry.name);
        if (isWanted && index >= flat.length) folders.push(path);
      } else if (entry.isFile() && GRAMMAR_NAME.test(entry.name)) {
        const text = await readFile(path).then(decodeText, () => "");
        if (text.includes("%import")) found.add(path);
      }
    }
  }
  return [...found].sort();
}
