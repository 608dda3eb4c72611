/**
 * Makes TypeScript that exists only in memory fit to import. Its own project's files are bundled
 * in, TypeScript or not; packages stay where they are, and are named by their full paths.
 */
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  build,
  type BuildFailure,
  type Message,
  type OnResolveArgs,
  type Plugin,
  transform,
} from "esbuild";
import type { ts } from "ts-morph";
import { ConfigurationError } from "../../emit/output/configuration-error.js";
import { projectOf, type TsProject } from "../../emit/output/tsconfig.js";

/** What esbuild's messages and map call the code that was given. */
export const ENTRY = "gen-parser-entry";

type Bundle = { code: string; map: string } | { errors: Message[] };

/** Imports in `code` are relative to `path`. */
export async function bundle(code: string, path: string): Promise<Bundle> {
  const url = JSON.stringify(pathToFileURL(path).href);
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: code,
        loader: "ts",
        resolveDir: dirname(resolve(path)),
        sourcefile: ENTRY,
      },
      outfile: "bundle.mjs",
      write: false,
      bundle: true,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      // Resolve as Node does, and keep the names of classes, which show in values.
      conditions: [],
      mainFields: ["main"],
      keepNames: true,
      define: ownPlace(resolve(path)),
      banner: {
        js: `const require = process.getBuiltinModule("module").createRequire(${url});`,
      },
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
      plugins: [resolveImports(resolve(path)), keepOwnPlace],
    });
    const textOf = (end: string): string =>
      outputFiles.find((file) => file.path.endsWith(end))!.text;
    return { code: textOf(".mjs"), map: textOf(".mjs.map") };
  } catch (thrown) {
    const { errors } = thrown as Partial<BuildFailure>;
    if (!errors) throw thrown;
    return { errors };
  }
}

/** The project's own files are found as its `tsc` finds them, and packages as Node does. */
function resolveImports(entry: string): Plugin {
  let projects: [TsProject?] | undefined;
  const plugin: Plugin = {
    name: "resolve-imports",
    setup(builder) {
      builder.onResolve({ filter: /^/ }, async (args) => {
        const { path, kind, importer, resolveDir, pluginData } = args;
        if (pluginData === plugin || isBuiltin(path)) return undefined;
        const [project] = (projects ??= [usableProject(entry)]);
        const source = project && sourceOf(project, args);
        if (source && !source.includes("/node_modules/"))
          return { path: resolve(source) };
        if (/^[./]/.test(path)) return undefined;
        const found = await builder.resolve(path, {
          kind,
          importer,
          resolveDir,
          pluginData: plugin,
        });
        if (!/[/\\]node_modules[/\\].*\.([cm]?js|node)$/.test(found.path))
          return undefined;
        const isRequired = kind.startsWith("require");
        return {
          path: isRequired ? found.path : pathToFileURL(found.path).href,
          external: true,
        };
      });
    },
  };
  return plugin;
}

/** A faulty `tsconfig.json` is for the type check to report: the imports may do without it. */
function usableProject(path: string): TsProject | undefined {
  try {
    return projectOf([path]);
  } catch (thrown) {
    if (thrown instanceof ConfigurationError) return undefined;
    throw thrown;
  }
}

/** The file that TypeScript finds for an import, or the JavaScript beside the declarations that it finds. */
function sourceOf(
  { compiler, options }: TsProject,
  { path, kind, resolveDir }: OnResolveArgs,
): string | undefined {
  const { CommonJS, ESNext } = compiler.ModuleKind;
  const lookUp = (mode: ts.ResolutionMode): ts.ResolvedModule | undefined =>
    compiler.resolveModuleName(
      path,
      resolve(resolveDir, "importer.ts"),
      options,
      compiler.sys,
      undefined,
      undefined,
      mode,
    ).resolvedModule;
  // An `import` in a file that compiles to CommonJS may leave out the extension.
  const resolvedModule =
    (kind.startsWith("require") ? undefined : lookUp(ESNext)) ??
    lookUp(CommonJS);
  const found = resolvedModule?.resolvedFileName;
  if (!found || !/\.d\.([^./]+\.)?[cm]?ts$/.test(found)) return found;
  // A package's `exports` may give one declaration file for several builds.
  if (resolvedModule.isExternalLibraryImport) return undefined;
  const script = found.replace(/\.d\.([cm]?)ts$/, ".$1js");
  return script !== found && existsSync(script) ? script : undefined;
}

/** A bundled file that asks where it lies gets its own place, not the bundle's. */
const keepOwnPlace: Plugin = {
  name: "keep-own-place",
  setup(builder) {
    builder.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const text = readFileSync(path, "utf8");
      if (!/import\.meta|__dirname|__filename/.test(text)) return undefined;
      const options = {
        loader: "ts",
        sourcefile: path,
        define: ownPlace(path),
      } as const;
      return { contents: (await transform(text, options)).code };
    });
  },
};

function ownPlace(path: string): Record<string, string> {
  const [file, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))];
  return {
    "import.meta.url": JSON.stringify(pathToFileURL(path).href),
    "import.meta.filename": file,
    "import.meta.dirname": folder,
    __filename: file,
    __dirname: folder,
  };
}
