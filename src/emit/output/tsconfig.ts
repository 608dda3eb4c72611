/** Finds the `tsconfig.json` that a generated module is compiled under, as an editor would. */
import { dirname, resolve, sep } from "node:path";
import { ts } from "ts-morph";
import { ConfigurationError } from "./configuration-error.js";

export interface TsConfig {
  readonly path?: string;
  readonly options: ts.CompilerOptions;
  /** The project's declaration files, which may declare globals and modules. */
  readonly ambientFiles: readonly string[];
}

/** For a project that has no `tsconfig.json`: strict about types, lenient about imports. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  types: ["*"],
};

/** The configuration of the first of `folders` that has one, in it or above it. */
export function findTsConfig(folders: readonly string[]): TsConfig {
  for (const folder of folders.map((path) => resolve(path))) {
    const path = ts.findConfigFile(folder, ts.sys.fileExists);
    if (!path) continue;
    const nearest = readTsConfig(path);
    const config = projectCovering(nearest, folder) ?? nearest;
    return {
      path: config.options.configFilePath as string,
      options: config.options,
      ambientFiles: config.fileNames.filter((name) =>
        /\.d\.[cm]?ts$/.test(name),
      ),
    };
  }
  return { options: DEFAULT_OPTIONS, ambientFiles: [] };
}

/** A `tsconfig.json` that only lists other projects, as Vite's does, leaves the folder to one of them. */
function projectCovering(
  config: ts.ParsedCommandLine,
  folder: string,
): ts.ParsedCommandLine | undefined {
  if (covers(config, folder)) return config;
  return (config.projectReferences ?? [])
    .map((reference) => readTsConfig(ts.resolveProjectReferencePath(reference)))
    .find((referenced) => covers(referenced, folder));
}

function covers(config: ts.ParsedCommandLine, folder: string): boolean {
  return (
    Object.keys(config.wildcardDirectories ?? {}).some((included) =>
      (folder + sep).startsWith(resolve(included) + sep),
    ) || config.fileNames.some((name) => resolve(dirname(name)) === folder)
  );
}

/** A project with no files yet, and an option from a later TypeScript, are no reason to stop. */
const HARMLESS_CODES = [18002, 18003, 5023, 5025, 6046];

function readTsConfig(path: string): ts.ParsedCommandLine {
  const refuse = ({ messageText }: ts.Diagnostic): never => {
    const cause = ts.flattenDiagnosticMessageText(messageText, " ");
    throw new ConfigurationError(`cannot use ${path}: ${cause}`);
  };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: refuse,
  })!;
  const fault = ts
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !HARMLESS_CODES.includes(code));
  return fault ? refuse(fault) : config;
}
