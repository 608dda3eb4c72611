import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { SourceFile } from "../../diagnostics/problem.js";

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** A relative import in the code of `file`, as it would be written in `main`. */
export function specifierFromMain(
  specifier: string,
  file: SourceFile,
  main: SourceFile,
): string {
  const target = resolve(dirname(file.fileName), specifier);
  const path = relative(dirname(main.fileName), target).replaceAll(sep, "/");
  const start = isAbsolute(path) || isRelative(path) ? "" : "./";
  return start + path + (path && specifier.endsWith("/") ? "/" : "");
}
