/** Formats a file with prettier, under the configuration that applies at its path, unless prettier ignores it. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Options } from "prettier";
import { ConfigurationError } from "./configuration-error.js";
import { foldersAbove } from "./paths.js";
import { formatInPieces } from "./pieces.js";

export async function formatFile(code: string, path: string): Promise<string> {
  try {
    if (await isIgnored(path)) return code;
    const style = await styleAt(path);
    const isTypeScript = /\.[cm]?ts$/.test(path);
    if (Object.keys(style).length === 0) {
      return await formatInDefaultStyle(
        code,
        isTypeScript ? "babel-ts" : "babel",
      );
    }
    const { format } = await import("prettier");
    // Babel reads TypeScript in two thirds of the time, but a plugin may rely on the usual parser.
    const typescript = style.plugins?.length ? "typescript" : "babel-ts";
    const parser = isTypeScript ? typescript : "babel";
    const options = { parser, ...style, filepath: path };
    const needsWhole = Object.keys(style).some((name) => WHOLE_FILE.test(name));
    return await (needsWhole
      ? format(code, options)
      : formatInPieces(code, (piece) => format(piece, options)));
  } catch (thrown) {
    // Prettier recurses, so a chain of thousands of operators or `else if`s is beyond it.
    if (thrown instanceof RangeError && /stack/.test(thrown.message))
      return code;
    const [cause] = String((thrown as Error).message).split("\n");
    throw new ConfigurationError(
      `prettier cannot format ${path}: ${cause}; mend its configuration, or use \`--no-format\``,
    );
  }
}

/** Goes by the nearest `.prettierignore`, so that the output does not depend on where the command is run. */
async function isIgnored(path: string): Promise<boolean> {
  const ignorePath = foldersAbove(dirname(path))
    .map((folder) => join(folder, ".prettierignore"))
    .find((candidate) => existsSync(candidate));
  if (!ignorePath) return false;
  const { getFileInfo } = await import("prettier");
  const options = { ignorePath, resolveConfig: false, withNodeModules: true };
  return (await getFileInfo(path, options)).ignored;
}

/** With no configuration to apply, these three parts of prettier do, and they load faster than the whole. */
async function formatInDefaultStyle(
  code: string,
  parser: string,
): Promise<string> {
  const [{ format }, ...plugins] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  return formatInPieces(code, (piece) => format(piece, { parser, plugins }));
}

/** Options under which one part of a file can bear on another. */
const WHOLE_FILE = /^plugins$|Pragma$|^range/;

const DEFAULT_STYLE: Options = {
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  semi: true,
  singleQuote: false,
  trailingComma: "all",
  bracketSpacing: true,
  arrowParens: "always",
  endOfLine: "lf",
};

/** The options that differ from prettier's defaults. */
async function styleAt(path: string): Promise<Options> {
  if (!foldersAbove(dirname(path)).some(mayConfigurePrettier)) return {};
  const { resolveConfig } = await import("prettier");
  const options = await resolveConfig(path, {
    editorconfig: true,
    useCache: false,
  });
  return Object.fromEntries(
    Object.entries(options ?? {}).filter(
      ([name, value]) => value !== DEFAULT_STYLE[name],
    ),
  );
}

/** A quick look, which spares a project with no configuration the loading of prettier's search. */
function mayConfigurePrettier(folder: string): boolean {
  const textOf = (name: string): string =>
    readFileSync(join(folder, name), "utf8");
  try {
    return readdirSync(folder).some((name) => {
      if (name === "package.json")
        return JSON.parse(textOf(name)).prettier !== undefined;
      if (/^\.prettierrc(\.json)?$/.test(name))
        return textOf(name).trim() !== "{}";
      return /^(\.prettierrc|prettier\.config|\.editorconfig|package\.yaml)/i.test(
        name,
      );
    });
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== "ENOENT";
  }
}
