import type { Sources } from "../../diagnostics/diagnostic.js";
import {
  type Analysis,
  analyzeGrammar,
  type AnalyzeOptions,
} from "../../pipeline/analyze.js";
import { checkGrammar } from "../../pipeline/check.js";
import { automatonDot } from "../../report/automaton-dot.js";
import type { Table } from "../../tables/table.js";
import { titleOf } from "../check-text.js";
import { defineCommand, Failure } from "../command.js";
import {
  TABLE_FLAGS,
  GRAMMAR_OPERAND,
  inputsOf,
  JISON_FLAGS,
  LEXER_OPERAND,
  LIMIT_FLAG,
  readAnalyzeOptions,
  readSources,
  reportProblems,
  withinLimits,
} from "../grammar-options.js";
import { withProgress } from "../terminal.js";
import { refuseOverwriting, writeOutput } from "../write.js";

export default defineCommand({
  name: "report",
  about: "Write a page about a grammar, or its automaton for Graphviz",
  operands: { ...GRAMMAR_OPERAND, ...LEXER_OPERAND },
  flags: {
    output: {
      type: "string",
      short: "o",
      about:
        "The file to write: .dot or .gv for Graphviz, otherwise HTML. The default is standard output",
    },
    ...TABLE_FLAGS,
    "no-explain": {
      type: "boolean",
      about: "Only list conflicts: no classes, examples or fixes",
    },
    ...LIMIT_FLAG,
    ...JISON_FLAGS,
  },
  examples: [
    ["report calc.y -o report.html", "Write a page that works offline"],
    ["report calc.y -o calc.dot", "Write the automaton for Graphviz"],
  ],
  async run(args) {
    const { output = "-" } = args;
    const sources = readSources(args);
    const inputs = inputsOf(sources);
    refuseOverwriting([output], inputs);
    // No action is in a report, so they may be unfinished, or in any language.
    const options = { ...readAnalyzeOptions(args, sources), tree: true };
    const text = /\.(dot|gv)$/i.test(output)
      ? await graph(sources, options)
      : await webPage(sources, options, !args["no-explain"]);
    writeOutput(output, text, inputs);
    return 0;
  },
});

/** Ends the command if the grammar has an error. A conflict does not count as one in a report. */
function tableOf({ problems, sources, table }: Analysis): Table {
  reportProblems(problems, sources);
  return table!;
}

async function graph(
  sources: Sources,
  options: AnalyzeOptions,
): Promise<string> {
  const table = tableOf(
    await withProgress((onProgress) =>
      analyzeGrammar(sources, { ...options, onProgress }),
    ),
  );
  if (table.kind === "lr") return automatonDot(table);
  throw new Failure("an LL(1) parser has no automaton to draw; add `-a lalr`");
}

async function webPage(
  sources: Sources,
  options: AnalyzeOptions,
  explain: boolean,
): Promise<string> {
  const { analysis, result, explanations } = await withProgress((onProgress) =>
    checkGrammar(sources, { ...options, explain, onProgress }),
  );
  const table = tableOf(analysis);
  const { tree, grammar, limits } = analysis;
  const { classes, diagnostics } = result;
  const { htmlReport } = await import("../../report/html/report.js");
  return withinLimits(sources, () =>
    htmlReport({
      sources,
      limits,
      tree,
      grammar: grammar!,
      table,
      algorithm: titleOf(table),
      classes,
      explanations,
      diagnostics,
    }),
  );
}
