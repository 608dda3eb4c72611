import type { Sources } from "../../diagnostics/diagnostic.js";
import { hasErrors } from "../../diagnostics/problem.js";
import { checkGrammar } from "../../pipeline/check.js";
import { fixGrammar } from "../../pipeline/fix.js";
import { listingLines, summaryLines } from "../check-text.js";
import { type Arguments, defineCommand, Failure } from "../command.js";
import {
  TABLE_FLAGS,
  GRAMMAR_OPERAND,
  JISON_FLAGS,
  LEXER_OPERAND,
  LIMIT_FLAG,
  readAnalyzeOptions,
  readSources,
  TREE_FLAG,
  TYPECHECK_FLAG,
} from "../grammar-options.js";
import { replaceTexts } from "../replace.js";
import {
  print,
  printDiagnostics,
  printLines,
  printNote,
  withProgress,
} from "../terminal.js";

const operands = { ...GRAMMAR_OPERAND, ...LEXER_OPERAND };

const flags = {
  ...TABLE_FLAGS,
  json: { type: "boolean", about: "Print the result as JSON" },
  "no-explain": {
    type: "boolean",
    about: "Only count and list conflicts: no classes, examples or fixes",
  },
  fix: {
    type: "boolean",
    about:
      "Edit the grammar file, applying the fixes that leave nothing to choose",
  },
  sets: { type: "boolean", about: "Print the FIRST and FOLLOW sets" },
  items: { type: "boolean", about: "Print the LR item sets" },
  table: { type: "boolean", about: "Print the parsing table" },
  ...TYPECHECK_FLAG,
  ...TREE_FLAG,
  ...LIMIT_FLAG,
  ...JISON_FLAGS,
} as const;

type Args = Arguments<typeof operands, typeof flags>;

export default defineCommand({
  name: "check",
  about: "Find a grammar's faults, classes and conflicts",
  operands,
  flags,
  examples: [
    ["check calc.y", "Explain each conflict"],
    [
      "check calc.y -a ll1 --sets --table",
      "Show how an LL(1) parser would decide",
    ],
  ],
  async run(args) {
    refuseMisuse(args);
    const saved = readSources(args);
    const sources = args.fix ? await fix(saved, args) : saved;
    const options = {
      ...readAnalyzeOptions(args, sources),
      explain: !args["no-explain"],
      typecheck: args.typecheck,
    };
    const checked = await withProgress((onProgress) =>
      checkGrammar(sources, { ...options, onProgress }),
    );
    const { analysis, result } = checked;
    if (args.json) {
      print(`${JSON.stringify(result, undefined, 2)}\n`);
    } else {
      if (args.items && analysis.algorithm === "ll1") {
        throw new Failure("an LL(1) parser has no item sets; add `-a lalr`");
      }
      if (analysis.table) printLines(await listingLines(analysis.table, args));
      printDiagnostics(result.diagnostics);
      printLines(summaryLines(checked));
    }
    return hasErrors(result.diagnostics) ? 1 : 0;
  },
});

function refuseMisuse(args: Args): void {
  const listing = (["sets", "items", "table"] as const).find(
    (flag) => args[flag],
  );
  if (args.json && listing) {
    throw new Failure(
      `\`--${listing}\` prints text, so it does not go with \`--json\``,
    );
  }
  if (args.fix && args.grammar === "-") {
    throw new Failure("`--fix` needs a grammar file, not standard input");
  }
}

/** Edits the grammar's files, and gives what they hold afterwards. */
async function fix(saved: Sources, args: Args): Promise<Sources> {
  const { sources, changes, messages } = await fixGrammar(
    saved,
    readAnalyzeOptions(args, saved),
  );
  replaceTexts(changes);
  for (const { fileName, message } of messages)
    printNote(`${fileName}: fixed: ${message}`);
  return sources;
}
