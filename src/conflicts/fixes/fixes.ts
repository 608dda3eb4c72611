/** Finds the fixes for each group of conflicts. Its verdict says which kinds of fix can be right. */
import type { LrTable } from "../../tables/table.js";
import type { Case } from "../cases.js";
import type { Explanation, Fix } from "../explanation.js";
import type { ExplainOptions } from "../options.js";
import type { Space } from "../search/space.js";
import { Wording } from "../wording.js";
import { algorithmFixes } from "./algorithm.js";
import { inlineFixes } from "./inline.js";
import { Losses } from "./losses.js";
import { precedenceFixes } from "./precedence-fixes.js";
import { Trials } from "./trials.js";

/** What all the kinds of fix share while one table is explained. */
export interface FixContext {
  readonly trials: Trials;
  readonly losses: Losses;
  readonly wording: Wording;
  /** Every group of the table's conflicts. An edit may settle more than the one it is meant for. */
  readonly cases: readonly Case[];
}

interface FixKind {
  readonly suits: (item: Case) => boolean;
  /** Whether it can give fixes that `--fix` applies. */
  readonly canBeAutomatic: boolean;
  /** Its fixes, the best first, each verified with `trials`. A generator is run only as far as needed. */
  readonly find: (
    context: FixContext,
    item: Case,
    explanation: Explanation,
  ) => Iterable<Fix>;
}

/** A group is offered the fixes of every kind that suits it, in this order. */
const FIX_KINDS: readonly FixKind[] = [
  {
    suits: ({ verdict }) => verdict === "merged-states",
    canBeAutomatic: true,
    find: ({ trials }, { clashes }) => algorithmFixes(trials, clashes),
  },
  {
    suits: ({ verdict }) =>
      verdict === "needs-lookahead" || verdict === "undecided",
    canBeAutomatic: true,
    find: ({ trials }, { clashes }) => inlineFixes(trials, clashes),
  },
  {
    suits: ({ verdict, kind }) =>
      verdict === "ambiguous" && kind === "shift/reduce",
    canBeAutomatic: false,
    find: precedenceFixes,
  },
];

/** The most fixes of one kind that a group is offered. */
const MOST_FIXES = 4;

/**
 * The fixes of each group, or undefined for a group that got none because the budget ran out. The
 * groups with the most conflicts go first.
 */
export function findFixes(
  table: LrTable,
  space: Space,
  cases: readonly Case[],
  explanations: readonly Explanation[],
  options: ExplainOptions,
): (Fix[] | undefined)[] {
  const trials = new Trials(table, options);
  const losses = new Losses(table, space);
  const context = {
    trials,
    losses,
    wording: new Wording(table.grammar),
    cases,
  };
  const kinds = FIX_KINDS.filter(
    (kind) => kind.canBeAutomatic || !options.automaticOnly,
  );
  function* search(index: number): Generator<Fix> {
    for (const kind of kinds.filter(({ suits }) => suits(cases[index]!))) {
      let count = 0;
      for (const fix of kind.find(
        context,
        cases[index]!,
        explanations[index]!,
      )) {
        yield fix;
        if (++count === MOST_FIXES) break;
      }
    }
  }
  const fixes: (Fix[] | undefined)[] = [];
  const order = [...cases.keys()].sort(
    (a, b) => cases[b]!.clashes.length - cases[a]!.clashes.length,
  );
  for (const index of order) {
    const found = [...search(index)];
    const wasCutShort =
      found.length === 0 && (trials.exhausted || losses.exhausted);
    fixes[index] = wasCutShort ? undefined : found;
  }
  return fixes;
}
