/**
 * What a GLR parser does with two trees of one input. Wherever they differ, the higher `%prefer`
 * score wins, then the higher `%dprec`, and then a `%merge` that both rules name keeps both.
 * templates/choices/settle.ts does the same as the parser runs.
 */
import type { Grammar, Rule } from "../grammar/grammar.js";
import type { Node } from "../grammar/parse-tree.js";

type Settlement = "first" | "second" | "merged" | "unsettled";

export function settlesAmbiguity({ dprec, merge, preference }: Rule): boolean {
  return Boolean(dprec || merge || preference);
}

/** One for each outermost place at which two trees differ. */
export function settlementsOf(
  grammar: Grammar,
  first: Node,
  second: Node,
): Settlement[] {
  const settlements: Settlement[] = [];
  const pairs = [[first, second] as const];
  for (const [mine, yours] of pairs) {
    const agree =
      mine.rule === yours.rule &&
      mine.children.every(({ to }, at) => to === yours.children[at]!.to);
    if (!agree) settlements.push(settle(grammar, mine, yours));
    else mine.children.forEach((c, at) => pairs.push([c, yours.children[at]!]));
  }
  return settlements;
}

/** The trees whose actions run, or none if the input stays ambiguous. */
export function winningTrees(grammar: Grammar, trees: readonly Node[]): Node[] {
  const standing = trees.filter((tree) =>
    trees.every(
      (other) => !settlementsOf(grammar, tree, other).includes("second"),
    ),
  );
  const isSettled = standing.every((tree) =>
    standing.every(
      (other) => !settlementsOf(grammar, tree, other).includes("unsettled"),
    ),
  );
  return isSettled ? standing : [];
}

function settle(grammar: Grammar, first: Node, second: Node): Settlement {
  const mine = grammar.rules[first.rule!]!;
  const yours = grammar.rules[second.rule!]!;
  const lead =
    scoreOf(grammar, first) - scoreOf(grammar, second) ||
    (mine.dprec && yours.dprec ? mine.dprec - yours.dprec : 0);
  if (lead !== 0) return lead > 0 ? "first" : "second";
  const isMerged =
    mine.merge &&
    mine.merge.text === yours.merge?.text &&
    (mine.dprec ?? 0) === (yours.dprec ?? 0);
  return isMerged ? "merged" : "unsettled";
}

function scoreOf({ rules }: Grammar, root: Node): number {
  const nodes = [root];
  let score = 0;
  for (const { rule, children } of nodes) {
    if (rule !== undefined) score += rules[rule]!.preference ?? 0;
    nodes.push(...children);
  }
  return score;
}
