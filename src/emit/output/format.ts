/** Formats a file with prettier, under the configuration that applies at its path. */
import { format, type Options, resolveConfig } from "prettier";
import { ConfigurationError } from "./configuration-error.js";

export async function formatFile(code: string, path: string): Promise<string> {
  try {
    const style = await resolveConfig(path, {
      editorconfig: true,
      useCache: false,
    });
    return await format(code, optionsFor(path, style ?? {}));
  } catch (thrown) {
    const [cause] = String((thrown as Error).message).split("\n");
    throw new ConfigurationError(
      `prettier cannot format ${path}: ${cause}; mend its configuration, or use \`--no-format\``,
    );
  }
}

/** Babel reads TypeScript in two thirds of the time, but a plugin may rely on the usual parser. */
function optionsFor(path: string, style: Options): Options {
  const typescript = style.plugins?.length ? "typescript" : "babel-ts";
  const parser = /\.[cm]?ts$/.test(path) ? typescript : "babel";
  return { parser, ...style, filepath: path };
}
