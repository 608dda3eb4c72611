import { COMBINATIONS, PASSES } from "../../theory/transform/passes.js";
import {
  type PassName,
  type Step,
  transformGrammar,
} from "../../theory/transform/transform.js";
import { offer } from "../arguments.js";
import { defineCommand, Failure } from "../command.js";
import {
  GRAMMAR_OPERAND,
  inputsOf,
  JISON_FLAGS,
  LIMIT_FLAG,
  OUTPUT_FLAG,
  readLimits,
  readSources,
  reportDiagnostics,
} from "../grammar-options.js";
import { printNote } from "../terminal.js";
import { writeOutput } from "../write.js";

const NAMES = [...Object.keys(PASSES), ...COMBINATIONS];

export default defineCommand({
  name: "transform",
  about: "Rewrite a grammar, keeping its language",
  operands: {
    ...GRAMMAR_OPERAND,
    passes: {
      about: `In the order to run them: ${Object.keys(PASSES).join(", ")}, union OTHER.y, concat OTHER.y`,
      arity: "many",
    },
  },
  flags: {
    ...OUTPUT_FLAG,
    ...LIMIT_FLAG,
    ...JISON_FLAGS,
  },
  examples: [
    [
      "transform calc.y to-ll1 -o calc-ll.y",
      "Rewrite it for an LL(1) parser, keeping its actions",
    ],
    [
      "transform a.y union b.y cnf",
      "Chomsky's normal form of the union of two grammars",
    ],
  ],
  async run(args) {
    const limits = readLimits(args.limit);
    const steps = readSteps(args.passes);
    const sources = readSources(args);
    const { grammar, isLl1, diagnostics } = await transformGrammar(
      sources,
      steps,
      limits,
      args.output,
    );
    reportDiagnostics(diagnostics);
    const others = steps.flatMap((step) => ("other" in step ? step.other : []));
    writeOutput(args.output, grammar!, [sources, ...others].flatMap(inputsOf));
    if (isLl1 !== undefined) {
      printNote(
        isLl1
          ? "The result is LL(1)."
          : "The result is not LL(1): the conflicts above remain.",
      );
    }
    return 0;
  },
});

function readSteps(words: readonly string[]): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const name = COMBINATIONS.find((known) => known === word);
    if (name) {
      const path = words[++at];
      if (path === undefined)
        throw new Failure(
          `\`${name}\` needs a second grammar, as in \`${name} other.y\``,
        );
      steps.push({ name, other: readSources({ grammar: path }) });
    } else if (NAMES.includes(word)) steps.push({ name: word as PassName });
    else
      throw new Failure(`there is no pass \`${word}\`; ${offer(word, NAMES)}`);
  }
  return steps;
}
