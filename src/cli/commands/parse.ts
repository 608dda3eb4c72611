import { encodeValue } from "../cases/encode.js";
import { jsonLines } from "../cases/json.js";
import { defineCommand, Failure } from "../command.js";
import { Fault } from "../failure.js";
import {
  GRAMMAR_OPERAND,
  readSources,
  TYPECHECK_FLAG,
} from "../grammar-options.js";
import { readTextFile } from "../read.js";
import { type Document, printDocument } from "../running/document.js";
import { RUNNER_FLAGS } from "../running/flags.js";
import { createRunner } from "../running/runner.js";
import { treeLines, type TreeNode, valueLines } from "../running/show.js";
import { printLines } from "../terminal.js";
import { showsParse, SHOW_FLAGS } from "../show-parse/flags.js";

export default defineCommand({
  name: "parse",
  about: "Try a grammar on an input, with no build",
  operands: {
    ...GRAMMAR_OPERAND,
    input: {
      about: "The input file; without it, standard input",
      arity: "optional",
    },
  },
  flags: {
    json: {
      type: "boolean",
      about: "Print the value or the tree as JSON, tagging what JSON lacks",
    },
    document: {
      type: "boolean",
      about:
        "Print the tree with labels, comments and repairs, even of broken input",
    },
    ...SHOW_FLAGS,
    ...RUNNER_FLAGS,
    ...TYPECHECK_FLAG,
  },
  examples: [
    ["parse calc.y sum.txt", "Print the value"],
    ["parse calc.y sum.txt --tree", "Print the parse tree"],
    ["parse calc.y sum.txt --trace", "Print the stack and each move"],
  ],
  async run(args) {
    if (args.grammar === "-" && (args.input ?? "-") === "-") {
      throw new Failure(
        "the grammar and the input cannot both be standard input",
      );
    }
    if (args.document && (args.tokens || showsParse(args))) {
      throw new Failure(
        "`--document` cannot go with `--tokens`, `--trace` or another view of the parse",
      );
    }
    const sources = readSources(args);
    if (showsParse(args)) {
      const { showParse } = await import("../show-parse/show.js");
      await showParse(args, sources, readTextFile(args.input));
      return 0;
    }
    const runner = await createRunner(sources, args, args);
    const input = readTextFile(args.input);
    const outcome = await runner.run(input);
    if (outcome.kind !== "value") throw new Fault([outcome.diagnostic]);
    const { value } = outcome;
    if (args.document)
      return printDocument(value as Document, input, args.json);
    if (args.json) printLines(jsonLines(encodeValue(value).json));
    else
      printLines(
        runner.givesTrees ? treeLines(value as TreeNode) : valueLines(value),
      );
    return 0;
  },
});
