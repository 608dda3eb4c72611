/**
 * Declarations and source maps go in files that the user did not name. A file that is already
 * there is replaced only if its text shows that gen-parser wrote it.
 */
import { readFileSync, statSync } from "node:fs";
import { type GeneratedFile, HEADER } from "../emit/output/files.js";

/** The side files that may be written, and a warning for each of the others. */
export function sparingOthersFiles(sideFiles: readonly GeneratedFile[]): {
  files: GeneratedFile[];
  warnings: string[];
} {
  const kept = sideFiles.filter(({ path }) => isSomeoneElses(path));
  return {
    files: sideFiles.filter((file) => !kept.includes(file)),
    warnings: kept.map(
      ({ path }) =>
        `${path} was kept as it is, because gen-parser did not write it; delete or rename it to get the generated one`,
    ),
  };
}

function isSomeoneElses(path: string): boolean {
  let isFile = false;
  try {
    isFile = statSync(path).isFile();
    if (!isFile) return false;
    const text = readFileSync(path, "utf8").trimStart();
    return !(path.endsWith(".map") ? isOurMap(text) : isOurDeclarations(text));
  } catch {
    // A file that cannot be read is kept. If there is no file, writing reports any fault of the path.
    return isFile;
  }
}

/** Release 0.1.0 wrote declarations with no header, but always with these comments. */
const COMMENTS_OF_FIRST_RELEASE = [
  "Parses a whole text. Throws a `ParseError` at the first error.",
  "A fault in the input. The message holds the place, the reason and the excerpt.",
  "The names of exactly those tokens that could have stood there.",
];

function isOurDeclarations(text: string): boolean {
  return (
    HEADER.test(text) ||
    COMMENTS_OF_FIRST_RELEASE.every((comment) => text.includes(comment))
  );
}

/** A map has no header. Ours has these fields in this order and no names, and it leads to a grammar, not to a script. */
function isOurMap(text: string): boolean {
  const map = JSON.parse(text);
  return (
    Object.keys(map)
      .join()
      .startsWith("version,file,names,sources,sourcesContent,mappings") &&
    map.names.length === 0 &&
    !/\.[cm]?[jt]sx?$/.test(map.sources[0])
  );
}
