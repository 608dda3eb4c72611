import { emitJison } from "../jison/emit.js";
import { readJison, readJisonGrammar } from "../jison/read.js";
import type { Dialect } from "./dialect.js";

export const jisonDialect: Dialect = {
  name: "jison",

  load(sources, limits) {
    const { jison, problems } = readJison(sources, limits);
    return { grammar: jison?.grammar, problems };
  },

  prepare(sources, limits) {
    const { jison, problems } = readJison(sources, limits);
    if (!jison) return { problems };
    return {
      grammar: jison.grammar,
      problems,
      emit(table, { format, moduleName, bundled }) {
        const { fileName } = sources;
        const options = { fileName, format, moduleName, bundled };
        const { module, declarations, problems } = emitJison(
          jison,
          table,
          options,
        );
        return {
          emission: module && { module, format, declarations },
          problems,
        };
      },
    };
  },

  reread: readJisonGrammar,
};
