/** Works out from `-o` and `-m` what kind of module is wanted. */
import { readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Sources } from "../diagnostics/diagnostic.js";
import type { ModuleFormat } from "../emit/output/files.js";
import { foldersAbove } from "../emit/output/paths.js";
import { isJison } from "../jison/dialect.js";
import { Failure } from "./command.js";

export const MODULE_TYPES = ["es", "commonjs", "amd", "js"] as const;
type ModuleType = (typeof MODULE_TYPES)[number];

const FORMATS_BY_EXTENSION = new Map<string, ModuleFormat>([
  [".ts", "ts"],
  [".mts", "ts"],
  [".cts", "ts"],
  [".mjs", "esm"],
  [".cjs", "commonjs"],
]);

/** False for standard output and for a device such as /dev/null, which have no extension and no files beside them. */
export function isFileName(output: string | undefined): output is string {
  return output !== undefined && !/^\/dev\/(fd\/)?\w+$/.test(output);
}

export function moduleFormat(
  sources: Sources,
  output: string | undefined,
  moduleType: ModuleType | undefined,
): ModuleFormat {
  const isForJison = isJison(sources);
  const asked = moduleType === "es" ? "esm" : moduleType;
  if (!isForJison && (asked === "amd" || asked === "js")) {
    throw new Failure(
      `\`-m ${asked}\` is for Jison's dialect; choose from es, commonjs`,
    );
  }
  if (!isFileName(output)) return asked ?? "ts";
  const extension = extname(output);
  if (extension === ".js") return asked ?? formatOfJsFile(output, isForJison);
  const format = FORMATS_BY_EXTENSION.get(extension);
  // Jison writes what `-m` says to any file. A native grammar's `-m` must agree with a known extension.
  if (asked && (isForJison || !format)) return asked;
  if (!format || /\.d\.[cm]?ts$/.test(output)) {
    throw new Failure(
      `cannot tell what to write to ${output}; name a file that ends in .ts, .js, .mjs or .cjs, or give \`-m\``,
    );
  }
  if (asked && asked !== format) {
    throw new Failure(
      `\`-m ${moduleType}\` does not fit ${output}; give the file the extension .js`,
    );
  }
  return format;
}

/**
 * As the nearest package.json says. Where it says nothing, a Jison grammar gives what Jison gives,
 * and a native one an ES module, which bundlers, browsers and Node all load.
 */
function formatOfJsFile(path: string, isForJison: boolean): ModuleFormat {
  const type = packageType(dirname(path));
  if (type === "module") return "esm";
  return type === "commonjs" || isForJison ? "commonjs" : "esm";
}

function packageType(folder: string): unknown {
  for (const above of foldersAbove(folder)) {
    try {
      const text = readFileSync(join(above, "package.json"), "utf8");
      return JSON.parse(text.trim()).type;
    } catch {
      // There is no manifest to go by in this folder.
    }
  }
  return undefined;
}
