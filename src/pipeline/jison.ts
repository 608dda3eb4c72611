import { emitJison } from "../jison/emit.js";
import { readJison, readJisonGrammar } from "../jison/read.js";
import type { Dialect, Prepared } from "./dialect.js";

export const jisonDialect: Dialect = {
  name: "jison",

  load(sources, limits) {
    const { jison, problems } = readJison(sources, limits);
    return { grammar: jison?.grammar, problems };
  },

  prepare(sources, limits) {
    const { jison, problems } = readJison(sources, limits);
    if (!jison) return { problems };
    const emit: Prepared["emit"] = (table, options) =>
      emitJison(jison, table, options);
    return { grammar: jison.grammar, problems, emit };
  },

  reread: readJisonGrammar,
};
