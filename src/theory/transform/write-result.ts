/** What every pass does around its algorithm: say what was lost, and write the result as a file. */
import type { Limits } from "../../diagnostics/limits.js";
import { attempt } from "../../pipeline/problems.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { buildTable } from "../../tables/build.js";
import { checkExpectations } from "../../tables/expectations.js";
import {
  type Cfg,
  haveSameRules,
  haveSameSides,
  productionsOf,
  withoutActions,
} from "../cfg/cfg.js";
import { type PassContext, warn } from "../cfg/pass-context.js";
import { type Draft, reopen, type Reopened } from "../text/draft.js";
import {
  withoutExpectations,
  withPrecedenceOf,
  writeTree,
} from "../text/write-tree.js";
import { withLosses } from "./losses.js";

export type Rewriting = (cfg: Cfg, context: PassContext) => Cfg;

/** Wraps a rewriting that cannot keep actions. They are dropped only if it changes the rules. */
export function droppingActions(rewriting: Rewriting): Rewriting {
  return (cfg, context) => {
    const result = rewriting(withoutActions(cfg), context);
    const hasMidRule = productionsOf(cfg).some(
      ({ rhs, meaning }) => meaning && meaning.slots.length > rhs.length,
    );
    return !hasMidRule && haveSameRules(cfg, result) ? cfg : result;
  };
}

/** Writes a rewritten grammar as a tree, and warns if it has lost its actions or the effect of its precedence. */
export function writeResult(
  draft: Draft,
  rewritten: Cfg,
  context: PassContext,
  isPlain = false,
): GrammarTree {
  const changed = [...draft.cfg.rules].filter(
    ([name, productions]) =>
      !haveSameSides(productions, rewritten.rules.get(name)),
  );
  const cfg = withLosses(
    draft,
    rewritten,
    changed[0]?.[0] ?? rewritten.starts[0]!,
    context,
  );
  const tree = writeTree(draft, cfg, context.names, isPlain);
  const inUse = new Set(productionsOf(cfg).flatMap(({ prec }) => prec ?? []));
  const lost = changed.find(
    ([name, productions]) =>
      cfg.rules.has(name) &&
      productions.some(({ rhs }) => rhs[0] === name) &&
      productions.some(
        ({ rhs, prec }) => prec && !inUse.has(prec) && rhs.at(-1) === name,
      ),
  );
  if (!lost) return tree;
  warn(
    context,
    lost[0],
    `after ${context.task}, precedence no longer decides how \`${lost[0]}\` is grouped`,
    "run `layer-precedence` first, and rewrite by hand what it leaves",
  );
  return inUse.size > 0 ? tree : withPrecedenceOf(tree, () => false);
}

/** Reads the tree back, without its `%expect` declarations if their numbers no longer hold. */
export function readBack(tree: GrammarTree, context: PassContext): Reopened {
  const { limits } = context;
  const result = reopen(tree, limits);
  if (!result.draft || expectationsHold(result.draft, limits)) return result;
  warn(
    context,
    result.draft.cfg.starts[0]!,
    `${context.task} changes the number of conflicts, so \`%expect\` is dropped`,
    "`gen-parser check` shows those that the result has",
  );
  return reopen(withoutExpectations(tree), limits);
}

function expectationsHold({ grammar }: Draft, limits: Limits): boolean {
  const expects = [grammar, ...grammar.rules].some(
    (each) => each.expectShiftReduce ?? each.expectReduceReduce,
  );
  if (!expects) return true;
  const table = attempt([], () =>
    buildTable(grammar, grammar.algorithm?.name ?? "lalr", { limits }),
  );
  const coverage = table && checkExpectations(table);
  return (
    coverage !== undefined && coverage.covered && coverage.problems.length === 0
  );
}
