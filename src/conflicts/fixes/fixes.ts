/** Finds the fixes for each group of conflicts. Its verdict says which kinds of fix can be right. */
import { isGlr, type LrTable } from "../../tables/table.js";
import type { Explanation, Fix } from "../explanation.js";
import { type ConflictGroup, isUnsettled } from "../groups.js";
import type { ExplainOptions } from "../options.js";
import type { SearchSpace } from "../search/search-space.js";
import { Wording } from "../wording.js";
import { algorithmFixes } from "./algorithm-fixes.js";
import { inlineFixes } from "./inline-fixes.js";
import { LanguageCheck } from "./language-check.js";
import { lookaheadFixes } from "./lookahead-fixes.js";
import { precedenceFixes } from "./precedence-fixes.js";
import { trailingFixes } from "./trailing-fixes.js";
import { Trials } from "./trials.js";

/** What a kind of fix works with while one table is explained. */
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
  /** What its trials may cost in all: see `Trials`. Each kind has its own budget, so that none starves another. */
  readonly budget: number;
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
    budget: 60_000,
    find: ({ trials }, { conflicts }) => algorithmFixes(trials, conflicts),
  },
  {
    suits: ({ verdict }) => verdict === "needs-lookahead",
    canBeAutomatic: false,
    budget: 20_000,
    find: ({ trials }, { conflicts }) => trailingFixes(trials, conflicts),
  },
  {
    suits: ({ verdict }) =>
      verdict === "needs-lookahead" || verdict === "undecided",
    canBeAutomatic: true,
    budget: 60_000,
    find: ({ trials }, { conflicts }) => inlineFixes(trials, conflicts),
  },
  {
    suits: ({ lookahead }) => lookahead !== undefined,
    canBeAutomatic: true,
    budget: 30_000,
    find: ({ trials }, group) => lookaheadFixes(trials, group),
  },
  {
    suits: ({ verdict, kind }) =>
      verdict === "ambiguous" && kind === "shift/reduce",
    canBeAutomatic: false,
    budget: 170_000,
    find: precedenceFixes,
  },
];

/** The most fixes of one kind that a group is offered. */
const MOST_FIXES = 4;

/**
 * The fixes of each group, or undefined for a group that got none because the budget ran out. Every
 * group gets its first fix before any gets a second, and those with the most conflicts go first.
 */
export function findFixes(
  table: LrTable,
  space: SearchSpace,
  groups: readonly ConflictGroup[],
  explanations: readonly Explanation[],
  options: ExplainOptions,
): (Fix[] | undefined)[] {
  const languageCheck = new LanguageCheck(table, space);
  const shared = { languageCheck, wording: new Wording(table.grammar), groups };
  const kinds = FIX_KINDS.filter(
    (kind) => kind.canBeAutomatic || !options.automaticOnly,
  ).map((kind) => ({
    ...kind,
    trials: new Trials(table, options, kind.budget),
  }));
  /** Yields a group's fixes, and returns whether a budget ran out. */
  function* search(index: number): Generator<Fix, boolean> {
    const group = groups[index]!;
    // In a GLR parser only an ambiguity that nothing settles needs mending.
    const isHarmless = isGlr(table) && !isUnsettled(group);
    const suitable = isHarmless
      ? []
      : kinds.filter(({ suits }) => suits(group));
    for (const { find, trials } of suitable) {
      let count = 0;
      for (const fix of find(
        { ...shared, trials },
        group,
        explanations[index]!,
      )) {
        yield fix;
        if (++count === MOST_FIXES) break;
      }
    }
    return suitable.some(
      ({ trials }) => trials.exhausted || languageCheck.exhausted,
    );
  }
  const fixes: (Fix[] | undefined)[] = [];
  const queue = [...groups.keys()]
    .sort((a, b) => groups[b]!.conflicts.length - groups[a]!.conflicts.length)
    .map((index) => ({ index, rest: search(index) }));
  for (const turn of queue) {
    const next = turn.rest.next();
    if (!next.done) {
      (fixes[turn.index] ??= []).push(next.value);
      queue.push(turn);
    } else if (!next.value) fixes[turn.index] ??= [];
  }
  return fixes;
}
