/** Finds the fixes for each group of conflicts. Its verdict says which kinds of fix can be right. */
import type { LrTable } from "../../tables/table.js";
import type { Explanation, Fix } from "../explanation.js";
import type { ConflictGroup } from "../groups.js";
import type { ExplainOptions } from "../options.js";
import type { SearchSpace } from "../search/search-space.js";
import { Wording } from "../wording.js";
import { algorithmFixes } from "./algorithm-fixes.js";
import { inlineFixes } from "./inline-fixes.js";
import { LanguageCheck } from "./language-check.js";
import { precedenceFixes } from "./precedence-fixes.js";
import { Trials } from "./trials.js";

/** What all the kinds of fix share while one table is explained. */
export interface FixContext {
  readonly trials: Trials;
  readonly languageCheck: LanguageCheck;
  readonly wording: Wording;
  /** Every group of the table's conflicts. An edit may settle more than the one it is meant for. */
  readonly groups: readonly ConflictGroup[];
}

interface FixKind {
  readonly suits: (group: ConflictGroup) => boolean;
  /** Whether it can give fixes that `--fix` applies. */
  readonly canBeAutomatic: boolean;
  /** Its fixes, the best first, each verified with `trials`. A generator is run only as far as needed. */
  readonly find: (
    context: FixContext,
    group: ConflictGroup,
    explanation: Explanation,
  ) => Iterable<Fix>;
}

/** A group is offered the fixes of every kind that suits it, in this order. */
const FIX_KINDS: readonly FixKind[] = [
  {
    suits: ({ verdict }) => verdict === "merged-states",
    canBeAutomatic: true,
    find: ({ trials }, { conflicts }) => algorithmFixes(trials, conflicts),
  },
  {
    suits: ({ verdict }) =>
      verdict === "needs-lookahead" || verdict === "undecided",
    canBeAutomatic: true,
    find: ({ trials }, { conflicts }) => inlineFixes(trials, conflicts),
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
  space: SearchSpace,
  groups: readonly ConflictGroup[],
  explanations: readonly Explanation[],
  options: ExplainOptions,
): (Fix[] | undefined)[] {
  const trials = new Trials(table, options);
  const languageCheck = new LanguageCheck(table, space);
  const context = {
    trials,
    languageCheck,
    wording: new Wording(table.grammar),
    groups,
  };
  const kinds = FIX_KINDS.filter(
    (kind) => kind.canBeAutomatic || !options.automaticOnly,
  );
  function* search(index: number): Generator<Fix> {
    for (const kind of kinds.filter(({ suits }) => suits(groups[index]!))) {
      let count = 0;
      for (const fix of kind.find(
        context,
        groups[index]!,
        explanations[index]!,
      )) {
        yield fix;
        if (++count === MOST_FIXES) break;
      }
    }
  }
  const fixes: (Fix[] | undefined)[] = [];
  const order = [...groups.keys()].sort(
    (a, b) => groups[b]!.conflicts.length - groups[a]!.conflicts.length,
  );
  for (const index of order) {
    const found = [...search(index)];
    const wasCutShort =
      found.length === 0 && (trials.exhausted || languageCheck.exhausted);
    fixes[index] = wasCutShort ? undefined : found;
  }
  return fixes;
}
