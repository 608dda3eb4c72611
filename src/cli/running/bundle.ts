/**
 * Makes TypeScript that exists only in memory fit to import. Its own project's files are bundled
 * in, TypeScript or not; packages stay where they are, and are named by their full paths.
 */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  build,
  type BuildFailure,
  type Message,
  type Plugin,
  transform,
} from "esbuild";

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
      plugins: [leavePackages, keepOwnPlace],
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

const leavePackages: Plugin = {
  name: "leave-packages",
  setup(builder) {
    builder.onResolve(
      { filter: /^[^./]/ },
      async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (pluginData === leavePackages) return undefined;
        const found = await builder.resolve(path, {
          kind,
          importer,
          resolveDir,
          pluginData: leavePackages,
        });
        if (!/[/\\]node_modules[/\\].*\.([cm]?js|node)$/.test(found.path))
          return undefined;
        const isRequired = kind.startsWith("require");
        return {
          path: isRequired ? found.path : pathToFileURL(found.path).href,
          external: true,
        };
      },
    );
  },
};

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
