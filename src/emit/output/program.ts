/** A TypeScript program of a project's files and of one module that exists only in memory. */
import { dirname, join, resolve } from "node:path";
import type { ts } from "ts-morph";
import { ensure } from "../../collections/maps.js";
import { ownTsMorph, type TsProject } from "./tsconfig.js";

/** Where ts-morph, which holds the standard libraries in memory, pretends that they lie. */
const LIBRARIES = "/node_modules/typescript/lib";

/**
 * Parsing the libraries takes most of a small program's time. So a process that compiles again, to
 * check inferred types or after an edit, keeps each file for as long as its text stays the same.
 */
const parsed = new Map<string, ts.SourceFile | undefined>();

export interface Compiled {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

/**
 * Gives a function that compiles code as the project's `file`, with any further options. The code's
 * relative imports start at `importer`. All the project's files take part, since any of them may
 * declare a global. They are read once, however often the function is called.
 */
export function compilerFor(
  project: TsProject,
  importer = project.file,
): (code: string, more?: ts.CompilerOptions) => Compiled {
  const { compiler, fileNames, projectReferences } = project;
  const isModule = (name: string): boolean => resolve(name) === project.file;
  const host = hostOf(project);
  const { fileExists, directoryExists, getSourceFile } = host;
  const read = new Map<string, ts.SourceFile | undefined>();
  const settings = JSON.stringify({
    ...project.options,
    configFilePath: undefined,
  });
  const cache = compiler.createModuleResolutionCache(
    host.getCurrentDirectory(),
    host.getCanonicalFileName,
    project.options,
  );
  host.fileExists = (name) => isModule(name) || fileExists(name);
  host.directoryExists = (name) =>
    project.file.startsWith(join(name, "/")) || directoryExists!(name);
  host.resolveModuleNameLiterals = (literals, from, other, options, file) =>
    literals.map((literal) =>
      compiler.resolveModuleName(
        literal.text,
        isModule(from) && literal.text.startsWith(".")
          ? resolve(importer)
          : from,
        options,
        host,
        cache,
        other,
        compiler.getModeForUsageLocation(
          file,
          literal,
          other?.commandLine.options ?? options,
        ),
      ),
    );
  return (code, more) => {
    const program = compiler.createProgram({
      rootNames: [...fileNames, project.file],
      options: { ...project.options, ...more },
      projectReferences,
      host: {
        ...host,
        getSourceFile(name, version) {
          if (isModule(name))
            return compiler.createSourceFile(name, code, version);
          return ensure(read, name, () => {
            const key = JSON.stringify([compiler.version, settings, name]);
            const known = parsed.get(key);
            const file =
              known && known.text === host.readFile(name)
                ? known
                : getSourceFile(name, version);
            parsed.set(key, file);
            return file;
          });
        },
      },
    });
    return { program, file: program.getSourceFile(project.file)! };
  };
}

export function hostOf({
  compiler,
  options,
  file,
  configPath,
}: TsProject): ts.CompilerHost {
  const host = Object.assign(compiler.createCompilerHost(options), {
    // Without a `tsconfig.json`, packages of types are looked for from here.
    getCurrentDirectory: () => dirname(configPath ?? file),
    // As in an editor, the projects that this one refers to need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
    jsDocParsingMode: compiler.JSDocParsingMode?.ParseForTypeErrors,
  });
  if (host.fileExists(host.getDefaultLibFileName(options))) return host;
  const inMemory = new (ownTsMorph().Project)().getModuleResolutionHost();
  return Object.assign<ts.CompilerHost, Partial<ts.CompilerHost>>(host, {
    readFile: (name) =>
      (name.startsWith(LIBRARIES) ? inMemory : compiler.sys).readFile(name),
    getDefaultLibLocation: () => LIBRARIES,
    getDefaultLibFileName: (options) =>
      `${LIBRARIES}/${compiler.getDefaultLibFileName(options)}`,
  });
}
