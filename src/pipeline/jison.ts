import { emitJison } from "../jison/emit.js";
import { readJison, readJisonGrammar } from "../jison/read.js";
import type { Dialect } from "./dialect.js";

export const jisonDialect: Dialect = {
  name: "jison",

  load({ text, lexerText }, limits) {
    const { jison, problems } = readJison(text, lexerText, limits);
    return { grammar: jison?.grammar, problems };
  },

  prepare({ fileName, text, lexerText }, limits) {
    const { jison, problems } = readJison(text, lexerText, limits);
    if (!jison) return { problems };
    return {
      grammar: jison.grammar,
      problems,
      emit(table, { format, moduleName, bundled }) {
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

  reread: ({ text, lexerText }, limits) =>
    readJisonGrammar(text, lexerText, limits),
};
