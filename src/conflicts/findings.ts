/**
 * Runs a round of searches over many conflicts, and records what they show. `verdicts.ts` says which
 * rounds are run.
 */
import { append } from "../collections/maps.js";
import { has } from "../grammar/token-set.js";
import type { Cause, Conflict, MovePair } from "./conflict.js";
import type { Verdict } from "./explanation.js";
import {
  findAmbiguity,
  findAmbiguityIn,
  type Goal,
} from "./search/ambiguity.js";
import { separateExamples } from "./search/examples.js";
import { pathOf, type SearchPath } from "./search/parser-pairs.js";
import type { SearchSpace } from "./search/search-space.js";
import { proveUnambiguous } from "./search/unambiguity.js";

/** A search is given at least this many steps, since one with fewer seldom finds anything. */
const FEWEST_STEPS = 1_500;
const STEPS_FOR_SENTENCE = 5_000;

/** Two parsers that made the different moves of `movePair`, and later had the same stack again. */
export interface Ambiguity {
  readonly movePair: MovePair;
  readonly space: SearchSpace;
  /** `movePair`, with its state numbered as in `space`. */
  readonly start: MovePair;
  readonly path: SearchPath;
}

interface Round {
  /** The most steps for one search. */
  readonly steps: number;
  /** The part of the remaining budget that the whole round may use. */
  readonly share: number;
  readonly goal?: Goal;
}

export class Findings {
  private readonly ambiguities = new Map<Conflict, Ambiguity>();
  /** For each conflict that is proved unambiguous, how many tokens decide it, or `Infinity`. */
  private readonly proofs = new Map<Conflict, number>();
  private readonly merged = new Set<Conflict>();
  /**
   * Ordered by taking one from each cause in turn, so that every cause has had its share if the
   * budget runs out.
   */
  private readonly conflicts: readonly Conflict[];

  constructor(causes: readonly Cause[]) {
    this.conflicts = causes
      .flatMap(({ conflicts }) =>
        conflicts.map((conflict, turn) => ({ conflict, turn })),
      )
      .sort((a, b) => a.turn - b.turn)
      .map(({ conflict }) => conflict);
  }

  verdictOf(conflict: Conflict): Verdict {
    if (this.ambiguities.has(conflict)) return "ambiguous";
    if (this.merged.has(conflict)) return "merged-states";
    return this.proofs.has(conflict) ? "needs-lookahead" : "undecided";
  }

  ambiguityOf(conflict: Conflict): Ambiguity | undefined {
    return this.ambiguities.get(conflict);
  }

  /** How many tokens always decide the conflict. `Infinity` if no such number is known. */
  lookaheadOf(conflict: Conflict): number {
    return this.proofs.get(conflict) ?? Infinity;
  }

  with(...verdicts: Verdict[]): Conflict[] {
    return this.conflicts.filter((c) => verdicts.includes(this.verdictOf(c)));
  }

  noteMerged(conflict: Conflict): void {
    this.merged.add(conflict);
  }

  noteUnambiguous(conflict: Conflict, lookahead = Infinity): void {
    this.proofs.set(conflict, lookahead);
  }

  /**
   * One search covers all the tokens on which a pair of moves competes, and is repeated for those
   * that its result leaves out. `locate` renumbers the state, if `space` is not that of the table
   * itself.
   */
  seekAmbiguities(
    space: SearchSpace,
    conflicts: readonly Conflict[],
    { steps, share, goal }: Round,
    locate = (movePair: MovePair): MovePair => movePair,
  ): void {
    const floor = space.budget.left * (1 - share);
    const groups = byMovePair(conflicts);
    const fairShare = Math.max(
      FEWEST_STEPS,
      (space.budget.left - floor) / groups.size,
    );
    for (const [movePair, all] of groups) {
      for (;;) {
        if (space.budget.left <= floor) return;
        const open = all.filter((conflict) => !this.ambiguities.has(conflict));
        if (open.length === 0) break;
        space.budget.allow(Math.min(steps, fairShare));
        space.budget.spend(open.length / 16);
        const tokens = open.map(({ token }) => token);
        const start = locate(movePair);
        const pair = findAmbiguity(space, start, tokens, goal);
        if (!pair) break;
        const ambiguity = { movePair, space, start, path: pathOf(pair) };
        for (const conflict of open) {
          if (!has(pair.first!.tokens, conflict.token)) continue;
          this.ambiguities.set(conflict, ambiguity);
        }
      }
    }
  }

  /**
   * Makes the examples that each undecided conflict would be shown with, and checks whether one of
   * them can also be parsed with the other move. This round has steps of its own.
   */
  seekAmbiguousExamples(space: SearchSpace, total: number): void {
    const { left } = space.budget;
    space.budget.renew(total);
    for (const conflict of this.with("undecided")) {
      if (space.budget.left === 0) break;
      const movePair = conflict.movePairs[0]!;
      for (const example of separateExamples(
        space,
        movePair,
        conflict.token,
        true,
      )) {
        space.budget.allow(STEPS_FOR_SENTENCE);
        const pair = example && findAmbiguityIn(space, movePair, example);
        if (!pair) continue;
        this.ambiguities.set(conflict, {
          movePair,
          space,
          start: movePair,
          path: pathOf(pair),
        });
        break;
      }
    }
    space.budget.renew(left);
  }

  seekProofs(space: SearchSpace, { steps, share }: Round): void {
    const floor = space.budget.left * (1 - share);
    for (const conflict of this.with("undecided")) {
      if (space.budget.left <= floor) return;
      space.budget.allow(
        Math.min(steps, (space.budget.left - floor) / 2 + FEWEST_STEPS),
      );
      const lookahead = proveConflict(space, conflict);
      if (lookahead !== undefined) this.proofs.set(conflict, lookahead);
    }
  }
}

/**
 * The conflicts that each pair of moves stands in. Every conflict's first pair comes before any
 * second pair.
 */
function byMovePair(conflicts: readonly Conflict[]): Map<MovePair, Conflict[]> {
  const groups = new Map<MovePair, Conflict[]>();
  for (let turn = 0; conflicts.length > 0; turn++) {
    for (const conflict of conflicts)
      append(groups, conflict.movePairs[turn]!, conflict);
    conflicts = conflicts.filter(
      ({ movePairs }) => movePairs.length > turn + 1,
    );
  }
  return groups;
}

/** `proveUnambiguous` for every pair of the conflict's moves. */
function proveConflict(
  space: SearchSpace,
  conflict: Conflict,
): number | undefined {
  if (conflict.isPartial) return undefined;
  let most = 0;
  for (const movePair of conflict.movePairs) {
    const lookahead = proveUnambiguous(space, movePair, conflict.token);
    if (lookahead === undefined) return undefined;
    most = Math.max(most, lookahead);
  }
  return most;
}
