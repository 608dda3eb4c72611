/** From causes and findings to what is shown: one verdict, one fork and its examples for each. */
import { groupBy } from "../collections/maps.js";
import type { SymbolId } from "../grammar/grammar.js";
import type { Cause, Clash, RuleFork } from "./clash.js";
import { derive, type Derivation } from "./derivation.js";
import type { Verdict } from "./explanation.js";
import { mostOf, type Ambiguity, type Findings } from "./findings.js";
import type { Investigation } from "./investigate.js";
import { findAmbiguity } from "./search/ambiguity.js";

import { completeBoth, separateExamples } from "./search/continuation.js";
import { traceOf } from "./search/pairs.js";
import type { Space } from "./search/space.js";

const TOTAL_STEPS = 600_000;
/** In tokens: an example is better a little longer than between other moves than its conflict is named for. */
const OTHER_FORK = 8;
const SECOND_LOOKS = 24;
const STEPS_FOR_SHORTENING = 1_500;
const STEPS_FOR_EXAMPLE = 30_000;
const GRAVEST_FIRST: readonly Verdict[] = [
  "ambiguous",
  "undecided",
  "needs-lookahead",
  "merged-states",
];

/** The conflicts of one cause that have the same verdict, or all those of one left recursion. */
export interface Case extends Cause {
  readonly verdict: Verdict;
  readonly lookahead?: number;
  /** The conflict that stands for them all. */
  readonly shown?: Shown;
}

export interface Shown {
  readonly fork: RuleFork;
  readonly token: SymbolId;
  /** By side of the fork. */
  readonly derivations: readonly (Derivation | undefined)[];
}

export function unexamined(cause: Cause): Case {
  const [clash] = cause.clashes;
  const shown = clash && {
    fork: clash.forks[0]!,
    token: clash.token,
    derivations: [],
  };
  return { ...cause, verdict: "undecided", shown };
}

export function casesOf(
  causes: readonly Cause[],
  { findings, space }: Investigation,
): Case[] {
  space.budget.renew(TOTAL_STEPS);
  const looks = Math.ceil(SECOND_LOOKS / causes.length);
  return causes.flatMap((cause) => {
    if (cause.clashes.length === 0) return unexamined(cause);
    const groups = groupBy(cause.clashes, (clash) => findings.verdictOf(clash));
    const caseOf = (verdict: Verdict): Case => {
      const part = { ...cause, clashes: groups.get(verdict)! };
      return verdict === "ambiguous"
        ? ambiguousCase(part, findings, looks)
        : otherCase(part, verdict, findings, space);
    };
    if (!cause.cycle) return [...groups.keys()].map(caseOf);
    const gravest = GRAVEST_FIRST.find((verdict) => groups.has(verdict))!;
    return { ...caseOf(gravest), clashes: cause.clashes };
  });
}

/**
 * The first ambiguity found need not be the shortest, so the most promising conflicts get a second
 * look. Without a sentence to show for it, nothing is claimed.
 */
function ambiguousCase(cause: Cause, findings: Findings, looks: number): Case {
  const [best] = cause.clashes
    .map((clash) => {
      const found = findings.ambiguityOf(clash)!;
      const { fork, space, trace } = found;
      const handicap = fork === clash.forks[0] ? 0 : OTHER_FORK;
      const guess = trace.length + space.estimate(trace.base).before;
      return { token: clash.token, found, handicap, rank: guess + handicap };
    })
    .sort(byRank)
    .slice(0, looks)
    .flatMap(({ token, found, handicap }) =>
      [found, shortened(found, token)].flatMap((each) => {
        const shown = each && showAmbiguity(each, token);
        return shown
          ? { shown, rank: shown.derivations[0]!.tokens.length + handicap }
          : [];
      }),
    )
    .sort(byRank);
  return best
    ? { ...cause, verdict: "ambiguous", shown: best.shown }
    : unexamined(cause);
}

function byRank(a: { rank: number }, b: { rank: number }): number {
  return a.rank - b.rank;
}

function shortened(found: Ambiguity, token: SymbolId): Ambiguity | undefined {
  const { space, start } = found;
  // It is a luxury, which must leave enough for the examples of later causes.
  if (space.budget.left < TOTAL_STEPS / 2) return undefined;
  space.budget.allow(STEPS_FOR_SHORTENING);
  const pair = findAmbiguity(space, start, [token], "shortest");
  return pair && { ...found, trace: traceOf(pair) };
}

function showAmbiguity(
  { fork, space, trace }: Ambiguity,
  token: SymbolId,
): Shown | undefined {
  space.budget.allow(STEPS_FOR_EXAMPLE);
  const derivations = completeBoth(space, trace)?.map((moves) =>
    derive(space, moves, token),
  );
  return derivations?.every(Boolean) ? { fork, token, derivations } : undefined;
}

function otherCase(
  cause: Cause,
  verdict: Verdict,
  findings: Findings,
  space: Space,
): Case {
  const need = (clash: Clash): number =>
    findings.lookaheadOf(clash) ?? Infinity;
  const { forks, token } = cause.clashes.reduce((a, b) =>
    need(b) > need(a) ? b : a,
  );
  const fork = forks[0]!;
  const most = mostOf(
    cause.clashes.map((clash) => findings.lookaheadOf(clash)),
  );
  const sharePrefix = verdict !== "merged-states";
  const derivations = separateExamples(space, fork, token, sharePrefix);
  // One sentence under both moves would contradict the verdict. It is left only if the steps ran
  // out before this conflict's turn, and it says nothing of the group's other conflicts.
  const [mine, yours] = derivations.map((each) => each?.tokens.join());
  if (verdict === "undecided" && mine === yours) return unexamined(cause);
  return {
    ...cause,
    verdict,
    lookahead: most !== undefined && most > 1 ? most : undefined,
    shown: { fork, token, derivations },
  };
}
