/** `to-ll1`: layers the precedence, rewrites what is left, and says what the tables make of the result. */
import { explainConflicts } from "../../conflicts/explain.js";
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { analyzeIn } from "../../pipeline/analyze.js";
import { explainOptions, problemsOf } from "../../pipeline/conflicts.js";
import { nativeDialect } from "../../pipeline/native.js";
import { diagnosticsOf } from "../../pipeline/problems.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { buildTable } from "../../tables/build.js";
import type { LlTable } from "../../tables/table.js";
import { type Cfg, hasActions } from "../cfg/cfg.js";
import { type PassContext, trialOf } from "../cfg/pass-context.js";
import { towardsLl1 } from "../passes/ll1.js";
import { type Draft, isTypeScript, reopen } from "../text/draft.js";
import { planWriting } from "../text/unchanged-rules.js";
import { writeTree } from "../text/write-tree.js";
import { layerPrecedence } from "./layer-precedence.js";
import { writeResult } from "./write-result.js";

const CAUSES_IN_FULL = 3;

export function toLl1(given: Draft, context: PassContext): GrammarTree {
  if (faultsIn(buildTable(given.grammar, "ll1")) === 0) return given.tree;
  const layers = layerPrecedence(given, context, true);
  const { draft } = reopen(layers, context.limits);
  if (!draft) return layers;
  const rewrite = (loops: ReadonlySet<string>, within: PassContext): Cfg =>
    towardsLl1(draft.cfg, within, { isTypeScript: isTypeScript(draft), loops });
  const faultsWith = (loops: ReadonlySet<string>): number => {
    const within = trialOf(context);
    const cfg = rewrite(loops, within);
    const result = reopen(
      writeTree(draft, cfg, within.names),
      within.limits,
    ).draft;
    const losesActions = hasActions(draft.cfg) && !hasActions(cfg);
    return result && !losesActions
      ? faultsIn(buildTable(result.grammar, "ll1"))
      : Infinity;
  };

  const loops = survivingLists(draft, (lists) =>
    rewrite(lists, trialOf(context)),
  );
  const none = new Set<string>();
  const isBetterUnrolled =
    loops.size > 0 && faultsWith(loops) > 0 && faultsWith(none) === 0;
  return writeResult(
    draft,
    rewrite(isBetterUnrolled ? none : loops, context),
    context,
  );
}

/** The lists that can still be written as EBNF after the rewrite, and so may stay left-recursive. */
function survivingLists(
  draft: Draft,
  rewrite: (lists: ReadonlySet<string>) => Cfg,
): Set<string> {
  let lists = draft.grammar.symbols.flatMap(({ name, helper }) =>
    helper === "list" || helper === "trailing" ? name : [],
  );
  while (lists.length > 0) {
    const { needed } = planWriting(draft, rewrite(new Set(lists)));
    const left = lists.filter((list) => !needed.has(list));
    if (left.length === lists.length) break;
    lists = left;
  }
  return new Set(lists);
}

function faultsIn({ conflicts, leftRecursion }: LlTable): number {
  return conflicts.length + leftRecursion.length;
}

/** Whether a result is LL(1), and as warnings in it, what keeps it from being so. */
export function judgeLl1(
  output: Sources,
  limits: Limits,
): { isLl1: boolean; diagnostics: Diagnostic[] } {
  const analysis = analyzeIn(
    nativeDialect,
    output,
    { algorithm: "ll1", limits },
    "ignore",
  );
  const { table } = analysis;
  if (table?.kind !== "ll") return { isLl1: false, diagnostics: [] };
  const explanations = explainConflicts(table, {
    ...explainOptions(analysis, true),
    inFull: CAUSES_IN_FULL,
  });
  // Advice to run `transform` is left out, since this is its result.
  const bare = explanations.map((explanation) => ({
    ...explanation,
    advice: explanation.advice.filter((line) => !line.includes("transform")),
  }));
  const problems = problemsOf(bare, analysis, "warning", CAUSES_IN_FULL);
  return {
    isLl1: faultsIn(table) === 0,
    diagnostics: diagnosticsOf(problems, output),
  };
}
