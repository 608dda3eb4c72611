/** Finds and reads the files that `%import` names, for the command, the plugins and the API. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import {
  dirname,
  extname,
  isAbsolute,
  join,
  relative,
  resolve,
} from "node:path";
import { ensure } from "../collections/maps.js";
import type {
  ImportReader,
  ImportResult,
  Sources,
} from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { realPath } from "../emit/output/links.js";
import { foldersAbove } from "../emit/output/paths.js";
import { isJison } from "../jison/dialect.js";
import { decodeSource } from "../pipeline/decode.js";
import { attempt } from "../pipeline/problems.js";
import type { GrammarOptions } from "../pipeline/results.js";
import { isRelative } from "../syntax/imports/specifiers.js";
import { readGrammar } from "../syntax/read.js";
import { describeFileError } from "./system.js";

export interface ImportOptions {
  /** The text to use for an absolute path, such as an editor's unsaved text, or undefined to read the file. */
  readonly readFile?: (path: string) => string | undefined;
  /** Turn CRLF into LF. */
  readonly withLf?: boolean;
  /** Read from the disk only files with these extensions. */
  readonly extensions?: readonly string[];
}

/**
 * A reader for one run on the grammar `mainName`. It reads each file once, and gives it one name
 * however it is reached. Names are relative to the working folder if `mainName` is.
 */
export function importReader(
  mainName: string,
  options: ImportOptions = {},
): ImportReader {
  const byRealPath = new Map<string, ImportResult>();
  const bySpecifier = new Map<string, ImportResult>();
  const exists = (path: string): boolean =>
    options.readFile?.(resolve(path)) !== undefined || existsSync(path);
  const find = (specifier: string, importer: SourceFile): ImportResult => {
    const beside = besideImporter(specifier, importer.fileName);
    const isPath = isRelative(specifier) || isAbsolute(specifier);
    const inPackage =
      isPath || isFile(beside) ? undefined : findInPackage(specifier, importer);
    const path = inPackage ?? beside;
    const real = realPath(path);
    // Only a cycle leads back to the first file, and reporting a cycle needs no text.
    if (real === realPath(mainName))
      return { file: { fileName: mainName, text: "" }, problems: [] };
    if (!exists(path)) return { ...notFound(specifier, path, isPath), path };
    const isInPackage =
      inPackage !== undefined ||
      importer.isInPackage === true ||
      /(^|[\\/])node_modules[\\/]/.test(relative(realPath(mainName), real));
    const name = isAbsolute(mainName) ? resolve(path) : relative(".", path);
    return ensure(byRealPath, real, () => read(name, isInPackage, options));
  };
  return (specifier, importer) =>
    ensure(bySpecifier, `${importer.fileName}\0${specifier}`, () =>
      find(specifier, importer),
    );
}

/**
 * Resolves a path from the importer's real folder, as Node does. The result keeps the importer's spelling
 * unless a symbolic link makes that lead elsewhere.
 */
export function besideImporter(specifier: string, importer: string): string {
  if (isAbsolute(specifier)) return specifier;
  const asWritten = join(dirname(importer), specifier);
  const real = realPath(join(dirname(realPath(importer)), specifier));
  const isDirect =
    relative(dirname(importer), asWritten) ===
      relative(dirname(realPath(importer)), real) &&
    realPath(asWritten) === real;
  return isDirect ? asWritten : real;
}

/**
 * Finds a file by the package's `exports`, or else by its path within the package, since few packages
 * export their grammars.
 */
function findInPackage(
  specifier: string,
  importer: SourceFile,
): string | undefined {
  const from = realPath(importer.fileName);
  try {
    const path = createRequire(from).resolve(specifier);
    if (isAbsolute(path) && isFile(path)) return path;
  } catch {
    // The path within the package is tried next.
  }
  const path = foldersAbove(dirname(from))
    .map((folder) => join(folder, "node_modules", specifier))
    .find(isFile);
  return path && realPath(path);
}

function notFound(
  specifier: string,
  path: string,
  isPath: boolean,
): { cause: string; hint: string } {
  const withExtension = isFile(`${path}.y`) && `did you mean "${specifier}.y"?`;
  // A backslash that is written once has become an escape, such as `\b`.
  if (/[\\\b\f\n\r\t\v]/.test(specifier))
    return {
      cause: "there is no such file",
      hint: "write a path with `/`, on every system",
    };
  return isPath
    ? {
        cause: `there is no file ${path}`,
        hint: withExtension || "a path starts from the folder of this file",
      }
    : {
        cause:
          "no installed package has that file, and it is not beside this one",
        hint: withExtension || "install the package, or mend the path",
      };
}

function read(
  fileName: string,
  isInPackage: boolean,
  { readFile, withLf, extensions }: ImportOptions,
): ImportResult {
  const refuse = (cause: string): ImportResult => ({
    cause: `${fileName} ${cause}`,
    hint: "name the file of a native grammar",
    path: fileName,
  });
  if (/\.([cm]?[jt]s|json|node)$/.test(fileName))
    return refuse("is not a grammar");
  const given = readFile?.(resolve(fileName));
  if (
    given === undefined &&
    extensions &&
    !extensions.includes(extname(fileName))
  )
    return refuse(`does not end in ${extensions.join(" or ")}`);
  // Reading a named pipe or a device might never end.
  if (given === undefined && !isFile(fileName)) return refuse("is not a file");
  try {
    const { text, problems } =
      given === undefined
        ? decodeSource(fileName, readFileSync(fileName))
        : { text: given, problems: [] };
    const file: SourceFile = {
      fileName,
      text: withLf ? text.replaceAll("\r\n", "\n") : text,
      isImported: true,
      isInPackage,
    };
    return isJison(file) ? refuse("is in Jison's dialect") : { file, problems };
  } catch (thrown) {
    return { cause: describeFileError(thrown), path: fileName };
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a grammar imports, at any depth, and the paths at which one was not found or not read. */
export function importsOf(sources: Sources): {
  found: SourceFile[];
  missing: string[];
} {
  const files = new Map<string, SourceFile>([[sources.fileName, sources]]);
  const missing = new Set<string>();
  const limits = {
    ...DEFAULT_LIMITS,
    grammarSize: Infinity,
    nesting: Infinity,
  };
  for (const file of files.values()) {
    if (!file.text.includes("%import") || isJison(file)) continue;
    const read = attempt([], () => readGrammar(file, limits));
    for (const declaration of read?.tree.declarations ?? []) {
      if (declaration.kind !== "import") continue;
      const result = sources.readImport?.(declaration.path.text, file);
      if (result && "file" in result)
        ensure(files, result.file.fileName, () => result.file);
      else if (result?.path) missing.add(result.path);
    }
  }
  return { found: [...files.values()].slice(1), missing: [...missing] };
}

/** A grammar that is given to the API as text. */
export function sourcesOf(
  text: string,
  { fileName = "grammar.y", lexer, readFile }: GrammarOptions,
): Sources {
  if (typeof text !== "string") {
    throw new TypeError("the grammar must be given as a string");
  }
  // A diagnostic quotes its file, so the text of a stranger's grammar must not reach just any file.
  const extensions = [...new Set([".y", extname(fileName) || ".y"])];
  const readImport = importReader(fileName, { readFile, extensions });
  return { fileName, text, lexerText: lexer, readImport };
}
