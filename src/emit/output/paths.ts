import { dirname, extname, resolve } from "node:path";

/** Where a module that is not written is taken to lie, for its imports and its formatting. */
export function besideGrammar(grammarPath: string, extension: string): string {
  const end = grammarPath.length - extname(grammarPath).length;
  return grammarPath.slice(0, end) + extension;
}

/** `parser.d.mts` for `parser.mjs`. */
export function declarationsPath(modulePath: string): string {
  return modulePath.replace(/\.([cm]?)js$/i, ".d.$1ts");
}

/** A folder and each one above it, the nearest first. */
export function foldersAbove(folder: string): string[] {
  const folders = [resolve(folder)];
  for (const last of folders) {
    if (dirname(last) !== last) folders.push(dirname(last));
  }
  return folders;
}
