import { extname } from "node:path";

/** Where a module that is not written is taken to lie, for its imports and its formatting. */
export function besideGrammar(grammarPath: string, extension: string): string {
  const end = grammarPath.length - extname(grammarPath).length;
  return grammarPath.slice(0, end) + extension;
}

/** `parser.d.mts` for `parser.mjs`. */
export function declarationsPath(modulePath: string): string {
  return modulePath.replace(/\.([cm]?)js$/i, ".d.$1ts");
}
