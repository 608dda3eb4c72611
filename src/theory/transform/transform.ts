/**
 * Runs passes in turn. Each one's result is printed and read again, so what a pass is given is
 * always a real file, and `a b` is the same as `a` and then `b` on its output.
 */
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { hasErrors, type Problem } from "../../diagnostics/problem.js";
import { buildLexer } from "../../lexer/build.js";
import { attempt, asWarnings, diagnosticsOf } from "../../pipeline/problems.js";
import { printGrammar } from "../../syntax/print.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { type Draft, namesFor } from "../text/draft.js";
import { openGrammar } from "../text/open.js";
import { combine, type COMBINATIONS, PASSES } from "./passes.js";
import { readBack } from "./write-result.js";
import { judgeLl1 } from "./to-ll1.js";

export type PassName = keyof typeof PASSES;
export type Combination = (typeof COMBINATIONS)[number];
export type Step =
  | { readonly name: PassName }
  | { readonly name: Combination; readonly other: Sources };

export interface TransformResult {
  /** The text of the new grammar. Absent if there is an error among the `diagnostics`. */
  grammar?: string;
  /** If the last pass is `to-ll1`: whether the result is LL(1). */
  isLl1?: boolean;
  diagnostics: Diagnostic[];
}

/** The passes after which an action may read the stack below its rule. */
const MOVING_ACTIONS: readonly Step["name"][] = [
  "remove-left-recursion",
  "left-factor",
  "to-ll1",
];

/** Diagnostics about the result, not about an input, call it `outputName`. */
export async function transformGrammar(
  sources: Sources,
  steps: readonly Step[],
  limits: Limits,
  outputName = "<output>",
): Promise<TransformResult> {
  const movesActions = steps.some(({ name }) => MOVING_ACTIONS.includes(name));
  const opened = await openGrammar(sources, limits, movesActions);
  const diagnostics = [...opened.diagnostics];
  let { draft } = opened;
  for (const step of steps) {
    const second =
      "other" in step ? await openGrammar(step.other, limits) : undefined;
    diagnostics.push(...(second?.diagnostics ?? []));
    if (!draft || hasErrors(diagnostics)) return { diagnostics };
    const problems: Problem[] = [];
    const context = {
      task: `\`${step.name}\``,
      original: opened.grammar,
      names: namesFor(draft),
      limits,
      problems,
    };
    const run = (given: Draft): GrammarTree =>
      "other" in step
        ? combine(step.name, given, second!.draft!, context)
        : PASSES[step.name](given, context);
    const result = attempt(problems, () => readBack(run(draft!), context));
    draft = result?.draft;
    if (hasErrors(problems))
      return {
        diagnostics: [...diagnostics, ...diagnosticsOf(problems, sources)],
      };
    const inResult = draft
      ? second
        ? lexerWarnings(draft, limits)
        : []
      : (result?.problems ?? []);
    const output = { fileName: outputName, text: result?.text ?? "" };
    diagnostics.push(
      ...diagnosticsOf(problems, sources),
      ...diagnosticsOf(inResult, output),
    );
  }
  if (!draft) return { diagnostics };
  const grammar = printGrammar(draft.tree);
  if (steps.at(-1)?.name !== "to-ll1") return { grammar, diagnostics };
  const verdict = judgeLl1({ fileName: outputName, text: grammar }, limits);
  return {
    grammar,
    isLl1: verdict.isLl1,
    diagnostics: [...diagnostics, ...verdict.diagnostics],
  };
}

/** Two grammars come to share one lexer, in which a token of one may hide a token of the other. */
function lexerWarnings({ grammar }: Draft, limits: Limits): Problem[] {
  return asWarnings(
    attempt([], () => buildLexer(grammar, limits))?.problems ?? [],
  );
}
