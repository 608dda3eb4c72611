/**
 * The TypeScript project that a file belongs to: its `tsconfig.json`, found as an editor finds it,
 * and its own compiler, because defaults and rules change from one version to the next.
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import type { ts } from "ts-morph";
import { ConfigurationError } from "./configuration-error.js";
import { realPath } from "./links.js";
import { foldersAbove } from "./paths.js";

export type { ts };
export type Compiler = typeof ts;

export interface TsProject {
  readonly compiler: Compiler;
  /** The file that the project was looked up for, as an absolute path. It need not exist. */
  readonly file: string;
  /** Absent if there is no `tsconfig.json`. */
  readonly configPath?: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly ts.ProjectReference[];
}

/**
 * The project of the first of `files` that one includes. Failing that, it is the nearest to the
 * first that has one above it. A `tsconfig.json` may only refer to other projects, as Vite's does.
 */
export function projectOf(files: readonly string[]): TsProject | undefined {
  let nearest: TsProject | undefined;
  for (const file of files.map((path) => resolve(path))) {
    const path = foldersAbove(dirname(file))
      .map((folder) => join(folder, "tsconfig.json"))
      .find((candidate) => existsSync(candidate));
    if (!path) continue;
    const { compiler, defaults } = compilerAt(path);
    const paths = new Set([path]);
    for (const configPath of paths) {
      const config = readConfig(compiler, configPath);
      const options = { ...defaults, ...config.options };
      const project = { ...config, compiler, file, configPath, options };
      if (includes(config, file)) return project;
      nearest ??= project;
      for (const reference of config.projectReferences ?? [])
        paths.add(resolve(compiler.resolveProjectReferencePath(reference)));
    }
  }
  return nearest;
}

/** The project of a grammar's module. TypeScript output is taken to lie where it goes, and any other beside the grammar. */
export function projectOfModule(grammarPath: string, output = ""): TsProject {
  const kind = /\.([cm])[jt]s$/.exec(output)?.[1] ?? "";
  const beside = resolve(`${grammarPath}.gen-parser.${kind}ts`);
  if (/\.[cm]?ts$/.test(output))
    return projectOf([realPath(output), beside]) ?? defaultProject(beside);
  const project = projectOf([beside, output || beside]);
  return project ? { ...project, file: beside } : defaultProject(beside);
}

/** For a file that has no project: strict about types, lenient about imports. */
export function defaultProject(file: string): TsProject {
  const compiler = ownTsMorph().ts;
  const options = {
    strict: true,
    target: compiler.ScriptTarget.ESNext,
    module: compiler.ModuleKind.Preserve,
    moduleResolution: compiler.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    allowJs: true,
    resolveJsonModule: true,
    types: ["*"],
    noEmit: true,
  };
  return { compiler, file: resolve(file), options, fileNames: [] };
}

/** It takes long to load, and a project with its own compiler does not need it. */
export function ownTsMorph(): typeof import("ts-morph") {
  return createRequire(import.meta.url)("ts-morph");
}

/** TypeScript 7 has another API, and the defaults of 6, which is the compiler in ts-morph. */
function compilerAt(path: string): {
  compiler: Compiler;
  defaults: ts.CompilerOptions;
} {
  const require = createRequire(path);
  let major = 0;
  try {
    major = parseInt(require("typescript/package.json").version);
    if (major === 5 || major === 6) {
      const compiler = require("typescript");
      return { compiler, defaults: { strict: major === 6 } };
    }
  } catch {
    // The project has no TypeScript installed.
  }
  // Before version 6, every package in `@types` was included unasked.
  const types = major < 6 ? { types: ["*"] } : {};
  return { compiler: ownTsMorph().ts, defaults: { strict: true, ...types } };
}

/** The file may not exist yet, so this goes by its folder. */
function includes(config: ts.ParsedCommandLine, file: string): boolean {
  const folder = dirname(file) + sep;
  return (
    Object.entries(config.wildcardDirectories ?? {}).some(
      ([included, isRecursive]) =>
        isRecursive && folder.startsWith(resolve(included) + sep),
    ) ||
    config.fileNames.some((name) => resolve(dirname(name)) + sep === folder)
  );
}

/** A project with no files yet, and an option from a later TypeScript, are no reason to stop. */
const HARMLESS_CODES = [18002, 18003, 5023, 5025, 6046];

function readConfig(compiler: Compiler, path: string): ts.ParsedCommandLine {
  const refuse = ({ messageText }: ts.Diagnostic): never => {
    const cause = compiler.flattenDiagnosticMessageText(messageText, " ");
    throw new ConfigurationError(`cannot use ${path}: ${cause}`);
  };
  const config = compiler.getParsedCommandLineOfConfigFile(path, undefined, {
    ...compiler.sys,
    onUnRecoverableConfigFileDiagnostic: refuse,
  })!;
  const fault = compiler
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !HARMLESS_CODES.includes(code));
  return fault ? refuse(fault) : config;
}
