/**
 * From an emitted module to the text of its files: imports rebased, types stripped for JavaScript,
 * formatted, and mapped back to the grammar. Each tool is loaded only if its step is taken.
 */
import { basename, dirname, relative, sep } from "node:path";
import type { Sources } from "../../diagnostics/diagnostic.js";
import type { EmittedModule } from "../module.js";
import { declarationsPath } from "./paths.js";
import { rebaseImports } from "./rebase.js";
import { retraceByWords, type TracedCode, traceModule } from "./traced.js";

/** `amd` and `js`, a plain script, are for Jison's dialect alone. */
export type ModuleFormat = "ts" | "esm" | "commonjs" | "amd" | "js";

export interface Emission {
  readonly module: EmittedModule;
  /** What `module` is written in. */
  readonly format: ModuleFormat;
  /** Relative imports start at the grammar. In Jison's dialect they start at the module. */
  readonly importsFromGrammar?: boolean;
  /** For a module that is JavaScript already. */
  readonly declarations?: string;
}

export interface Target {
  /** Where the module goes, or would go. Its extension agrees with `format`. */
  readonly path: string;
  readonly format: ModuleFormat;
  readonly formatted: boolean;
  /** Declarations and the map go in files beside it. Otherwise the map is inline. */
  readonly hasSideFiles: boolean;
  readonly sourceMap: boolean;
}

export interface GeneratedFile {
  readonly path: string;
  readonly content: string;
}

/** The module comes first. */
export async function filesOf(
  emission: Emission,
  sources: Sources,
  target: Target,
): Promise<GeneratedFile[]> {
  const { path, format } = target;
  const { module } = emission;
  let traced = target.sourceMap ? traceModule(module) : { code: module.code };
  if (emission.importsFromGrammar) {
    const folder = dirname(sources.fileName);
    traced = retraceByWords(
      traced,
      rebaseImports(traced.code, folder, dirname(path)),
    );
  }
  let { declarations } = emission;
  if (emission.format === "ts" && (format === "esm" || format === "commonjs")) {
    const { declarationsOf, toJavaScript } = await import("./javascript.js");
    if (target.hasSideFiles) {
      declarations = declarationsOf(traced.code, `${path}.ts`);
    }
    traced = toJavaScript(traced, format);
  }
  traced = retraceByWords(traced, await tidy(traced.code, path, target));
  const files = await withSourceMap(traced, sources, target);
  if (!target.hasSideFiles || declarations === undefined) return files;
  const typesPath = declarationsPath(path);
  const content = await tidy(declarations, typesPath, target);
  return [...files, { path: typesPath, content }];
}

/** Line ends in the author's code mean the same whatever they are, so they do not reach the output. */
async function tidy(
  code: string,
  path: string,
  target: Target,
): Promise<string> {
  const text = code.replace(/\r\n?/g, "\n");
  if (!target.formatted) return text;
  const { formatFile } = await import("./format.js");
  return formatFile(text, path);
}

async function withSourceMap(
  traced: TracedCode,
  sources: Sources,
  { path, sourceMap, hasSideFiles }: Target,
): Promise<GeneratedFile[]> {
  if (!sourceMap) return [{ path, content: traced.code }];
  const { inlineMapUrl, sourceMapOf, withMapUrl } =
    await import("./source-map.js");
  const urlOf = (name: string): string =>
    relative(dirname(path), name)
      .replaceAll(sep, "/")
      .replace(/[%#?]/g, encodeURIComponent);
  const map = sourceMapOf(traced, sources, urlOf, basename(path));
  if (!hasSideFiles) {
    return [{ path, content: withMapUrl(traced.code, inlineMapUrl(map)) }];
  }
  const url = encodeURIComponent(`${basename(path)}.map`);
  return [
    { path, content: withMapUrl(traced.code, url) },
    { path: `${path}.map`, content: `${map}\n` },
  ];
}
