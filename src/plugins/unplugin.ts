import { createUnplugin } from "unplugin";
import { formatDiagnostic } from "../diagnostics/diagnostic.js";
import { dialectOf } from "../pipeline/dialect.js";
import {
  readGrammarFile,
  toolError,
  transformGrammar,
} from "./grammar-file.js";
import type { PluginOptions } from "./options.js";

/** An import with a query, such as Vite's `?raw`, does not match, and is left to the bundler. */
const GRAMMAR_PATH = /\.(y|jison)$/;

export const unplugin = createUnplugin<PluginOptions | undefined, false>(
  (options = {}) => ({
    name: "gen-parser",
    enforce: "pre",
    load: {
      filter: { id: options.include ?? GRAMMAR_PATH },
      async handler(path) {
        this.addWatchFile(path);
        const file = readGrammarFile(path);
        const { sources } = file;
        if (sources.lexerFileName) this.addWatchFile(sources.lexerFileName);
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
        return { code: output.code, map: JSON.parse(output.map) };
      },
    },
  }),
);
