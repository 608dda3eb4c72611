/** What the searches have shown about each conflict, and the rounds in which they are run. */
import { append } from "../collections/maps.js";
import type { SymbolId } from "../grammar/grammar.js";
import { has } from "../grammar/token-set.js";
import type { Cause, Clash, RuleFork } from "./clash.js";
import type { Verdict } from "./explanation.js";
import {
  findAmbiguity,
  findAmbiguityIn,
  type Goal,
} from "./search/ambiguity.js";
import { separateExamples } from "./search/continuation.js";
import { traceOf, type Fork, type Trace } from "./search/pairs.js";
import { proveParting, type Parting } from "./search/parting.js";
import type { Space } from "./search/space.js";

/** A search that gets less than this is hardly worth starting. */
const FEWEST_STEPS = 1_500;
const STEPS_FOR_SENTENCE = 5_000;

/** Two parsers that took the sides of a fork, and met again. */
export interface Ambiguity {
  readonly fork: RuleFork;
  readonly space: Space;
  /** The same fork, as `space` numbers its state. */
  readonly start: Fork;
  readonly trace: Trace;
}

interface Round {
  /** The most steps for one search. */
  readonly steps: number;
  /** The part of the remaining budget that the whole round may use. */
  readonly share: number;
  readonly goal?: Goal;
}

export class Findings {
  private readonly ambiguities = new Map<Clash, Ambiguity>();
  private readonly partings = new Map<Clash, Parting>();
  private readonly merged = new Set<Clash>();
  /** One from each cause in turn, so that a budget that runs out has served them all alike. */
  private readonly clashes: readonly Clash[];

  constructor(causes: readonly Cause[]) {
    this.clashes = causes
      .flatMap(({ clashes }) => clashes.map((clash, turn) => ({ clash, turn })))
      .sort((a, b) => a.turn - b.turn)
      .map(({ clash }) => clash);
  }

  verdictOf(clash: Clash): Verdict {
    if (this.ambiguities.has(clash)) return "ambiguous";
    if (this.merged.has(clash)) return "merged-states";
    return this.partings.has(clash) ? "needs-lookahead" : "undecided";
  }

  ambiguityOf(clash: Clash): Ambiguity | undefined {
    return this.ambiguities.get(clash);
  }

  lookaheadOf(clash: Clash): number | undefined {
    return this.partings.get(clash)?.lookahead;
  }

  with(...verdicts: Verdict[]): Clash[] {
    return this.clashes.filter((c) => verdicts.includes(this.verdictOf(c)));
  }

  noteMerged(clash: Clash): void {
    this.merged.add(clash);
  }

  noteParting(clash: Clash): void {
    this.partings.set(clash, {});
  }

  /** `locate` gives a fork's place in `space`, where its states have other numbers. */
  seekAmbiguities(
    space: Space,
    clashes: readonly Clash[],
    { steps, share, goal }: Round,
    locate = (fork: Fork): Fork => fork,
  ): void {
    const floor = space.budget.left * (1 - share);
    const groups = byFork(clashes);
    const fairShare = Math.max(
      FEWEST_STEPS,
      (space.budget.left - floor) / groups.size,
    );
    for (const [fork, all] of groups) {
      for (;;) {
        if (space.budget.left <= floor) return;
        const open = all.filter((clash) => !this.ambiguities.has(clash));
        if (open.length === 0) break;
        space.budget.allow(Math.min(steps, fairShare));
        space.budget.spend(open.length / 16);
        const tokens: SymbolId[] = open.map(({ token }) => token);
        const start = locate(fork);
        const pair = findAmbiguity(space, start, tokens, goal);
        if (!pair) break;
        const ambiguity = { fork, space, start, trace: traceOf(pair) };
        for (const clash of open) {
          if (!has(pair.first!.tokens, clash.token)) continue;
          this.ambiguities.set(clash, ambiguity);
        }
      }
    }
  }

  /**
   * Makes the examples that each undecided conflict would be shown with, and checks whether one of
   * them can also be parsed with the other move. This round has steps of its own.
   */
  seekAmbiguousExamples(space: Space, total: number): void {
    const { left } = space.budget;
    space.budget.renew(total);
    for (const clash of this.with("undecided")) {
      if (space.budget.left === 0) break;
      const fork = clash.forks[0]!;
      for (const example of separateExamples(space, fork, clash.token, true)) {
        space.budget.allow(STEPS_FOR_SENTENCE);
        const pair = example && findAmbiguityIn(space, fork, example);
        if (!pair) continue;
        this.ambiguities.set(clash, {
          fork,
          space,
          start: fork,
          trace: traceOf(pair),
        });
        break;
      }
    }
    space.budget.renew(left);
  }

  seekPartings(space: Space, { steps, share }: Round): void {
    const floor = space.budget.left * (1 - share);
    for (const clash of this.with("undecided")) {
      if (space.budget.left <= floor) return;
      space.budget.allow(
        Math.min(steps, (space.budget.left - floor) / 2 + FEWEST_STEPS),
      );
      const parting = partingOf(space, clash);
      if (parting) this.partings.set(clash, parting);
    }
  }
}

/** Every clash's first fork comes before any clash's second. */
function byFork(clashes: readonly Clash[]): Map<RuleFork, Clash[]> {
  const groups = new Map<RuleFork, Clash[]>();
  for (let turn = 0; clashes.length > 0; turn++) {
    for (const clash of clashes) append(groups, clash.forks[turn]!, clash);
    clashes = clashes.filter(({ forks }) => forks.length > turn + 1);
  }
  return groups;
}

function partingOf(space: Space, clash: Clash): Parting | undefined {
  if (clash.isPartial) return undefined;
  const lookaheads: (number | undefined)[] = [];
  for (const fork of clash.forks) {
    const parting = proveParting(space, fork, clash.token);
    if (!parting) return undefined;
    lookaheads.push(parting.lookahead);
  }
  return { lookahead: mostOf(lookaheads) };
}

/** The lookahead that serves several conflicts, if each has one. */
export function mostOf(
  lookaheads: readonly (number | undefined)[],
): number | undefined {
  const most = lookaheads.reduce<number>(
    (a, b) => Math.max(a, b ?? Infinity),
    0,
  );
  return most < Infinity ? most : undefined;
}
