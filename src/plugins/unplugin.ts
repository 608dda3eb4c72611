import { unwatchFile, utimes, watchFile } from "node:fs";
import { createUnplugin } from "unplugin";
import { formatDiagnostic } from "../diagnostics/diagnostic.js";
import { dialectOf } from "../pipeline/dialect.js";
import {
  GRAMMAR_PATH,
  readGrammarFile,
  toolError,
  transformGrammar,
} from "./grammar-file.js";
import type { PluginOptions } from "./options.js";

export const unplugin = createUnplugin<PluginOptions | undefined, false>(
  (options = {}, { framework }) => ({
    name: "gen-parser",
    enforce: "pre",
    load: {
      filter: { id: options.include ?? GRAMMAR_PATH },
      async handler(path) {
        this.addWatchFile(path);
        const file = readGrammarFile(path);
        const { sources, others } = file;
        for (const { fileName } of others) this.addWatchFile(fileName);
        for (const missing of file.missing) {
          const native = this.getNativeBuildContext?.();
          if (framework === "vite") touchOnceCreated(missing, path);
          else if (native?.framework === "webpack")
            native.loaderContext?.addMissingDependency(missing);
          else this.addWatchFile(missing);
        }
        const dialect = await dialectOf(sources);
        const { output, diagnostics } = transformGrammar(
          dialect,
          file,
          { format: "esm", bundled: true },
          options,
        );
        if (!output) {
          // Vite and Rollup throw here. The others note the error, and still want a module.
          this.error(toolError(diagnostics));
          return "export {};";
        }
        for (const warning of diagnostics) this.warn(formatDiagnostic(warning));
        if (options.declarations) {
          const { writeDeclarations } = await import("./declarations.js");
          for (const warning of await writeDeclarations(output.emission, path))
            this.warn(warning);
        }
        return { code: output.code, map: output.map };
      },
    },
  }),
);

const awaited = new Set<string>();

/**
 * Vite cannot watch a file that is missing: its server fails, and its build passes over it. So when
 * the file appears, the grammar gets a new modification time, which Vite does notice.
 */
function touchOnceCreated(missing: string, grammar: string): void {
  const key = `${missing}\0${grammar}`;
  if (awaited.has(key)) return;
  awaited.add(key);
  watchFile(
    missing,
    { persistent: false, interval: 300 },
    function look(stats) {
      if (!stats.isFile()) return;
      unwatchFile(missing, look);
      awaited.delete(key);
      utimes(grammar, new Date(), new Date(), () => undefined);
    },
  );
}
