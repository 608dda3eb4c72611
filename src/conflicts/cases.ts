/** From causes and findings to what is shown: one verdict, one fork and its examples for each. */
import type { SymbolId } from "../grammar/grammar.js";
import type { Cause, Clash, RuleFork } from "./clash.js";
import { derive, type Derivation } from "./derivation.js";
import type { Verdict } from "./explanation.js";
import { mostOf, type Ambiguity, type Findings } from "./findings.js";
import { groupBy } from "./group-by.js";
import type { Investigation } from "./investigate.js";
import { findAmbiguity } from "./search/ambiguity.js";
import { complete } from "./search/completion.js";
import {
  completeBoth,
  readAlone,
  readTogether,
} from "./search/continuation.js";
import { traceOf } from "./search/pairs.js";
import type { Space } from "./search/space.js";

const TOTAL_STEPS = 600_000;
/** Stands for a length that took too long to find out. */
const FAR = 100;
const SECOND_LOOKS = 12;
const STEPS_FOR_SHORTENING = 1_500;
const STEPS_FOR_EXAMPLE = 30_000;

/** The conflicts of one cause that have the same verdict. */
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
    return [...groups].map(([verdict, clashes]) =>
      verdict === "ambiguous"
        ? ambiguousCase({ ...cause, clashes }, findings, looks)
        : otherCase({ ...cause, clashes }, verdict, findings, space),
    );
  });
}

/**
 * The first ambiguity found need not be the shortest, so the most promising conflicts get a second
 * look. Without a sentence to show for it, nothing is claimed.
 */
function ambiguousCase(cause: Cause, findings: Findings, looks: number): Case {
  const candidates = cause.clashes
    .map((clash) => ({ clash, found: findings.ambiguityOf(clash)! }))
    .map((each) => ({ ...each, rank: rankOf(each.clash, each.found) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, looks);
  const { clash, found } = [
    ...candidates,
    ...candidates.flatMap(({ clash, found }) => {
      const shorter = shortened(found, clash.token);
      return shorter
        ? { clash, found: shorter, rank: rankOf(clash, shorter) }
        : [];
    }),
  ].reduce((a, b) => (b.rank < a.rank ? b : a));
  const shown = showAmbiguity(found, clash.token);
  return shown ? { ...cause, verdict: "ambiguous", shown } : unexamined(cause);
}

/** About the length of the sentence, and more if it is between other moves than the clash is named for. */
function rankOf(clash: Clash, { fork, space, trace }: Ambiguity): number {
  const { base, symbols } = trace;
  allowLuxury(space);
  const around = complete(space, base, symbols[0]!)?.length ?? FAR;
  return trace.length + around + (fork === clash.forks[0] ? 0 : 8);
}

/** Looking for a shorter example must leave enough for the examples of later causes. */
function allowLuxury({ budget }: Space): void {
  budget.allow(budget.left > TOTAL_STEPS / 2 ? STEPS_FOR_SHORTENING : 0);
}

function shortened(found: Ambiguity, token: SymbolId): Ambiguity | undefined {
  const { space, start } = found;
  allowLuxury(space);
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
  space.budget.allow(STEPS_FOR_EXAMPLE);
  const together =
    verdict === "merged-states" ? undefined : readTogether(space, fork, token);
  const moves =
    (together && completeBoth(space, together)) ??
    ([0, 1] as const).map((side) => {
      space.budget.allow(STEPS_FOR_EXAMPLE);
      const [first] = readAlone(space, fork, side, token);
      return first;
    });
  const derivations = moves.map((each) => each && derive(space, each, token));
  return {
    ...cause,
    verdict,
    lookahead: most !== undefined && most > 1 ? most : undefined,
    shown: { fork, token, derivations },
  };
}
