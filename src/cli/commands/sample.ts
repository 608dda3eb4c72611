import { sampleGrammar } from "../../theory/sample.js";
import { defineCommand } from "../command.js";
import {
  TABLE_FLAGS,
  GRAMMAR_OPERAND,
  JISON_FLAGS,
  LIMIT_FLAG,
  readAnalyzeOptions,
  readSources,
  reportDiagnostics,
} from "../grammar-options.js";
import { printLines, withProgress } from "../terminal.js";

export default defineCommand({
  name: "sample",
  about: "Print random sentences that the parser accepts",
  operands: GRAMMAR_OPERAND,
  flags: {
    count: { type: "count", short: "n", about: "How many; the default is 10" },
    seed: {
      type: "count",
      about: "The same seed gives the same sentences; the default is 0",
    },
    cover: { type: "boolean", about: "Go on until every rule has been used" },
    start: { type: "string", about: "The start symbol, if not the first" },
    tokens: {
      type: "boolean",
      about: "Print the names of tokens, not their text",
    },
    json: {
      type: "boolean",
      about: "Print a JSON array, for sentences that span lines",
    },
    ...TABLE_FLAGS,
    ...LIMIT_FLAG,
    ...JISON_FLAGS,
  },
  examples: [
    ["sample calc.y --count 100 --seed 7", "A hundred sentences"],
    ["sample calc.y --cover", "Enough sentences to use every rule"],
  ],
  async run(args) {
    const sources = readSources(args);
    const options = readAnalyzeOptions(args, sources);
    const { sentences, diagnostics } = await withProgress((onProgress) =>
      sampleGrammar(sources, args, { ...options, onProgress }),
    );
    reportDiagnostics(diagnostics);
    printLines(
      args.json ? [JSON.stringify(sentences, undefined, 2)] : sentences,
    );
    return 0;
  },
});
