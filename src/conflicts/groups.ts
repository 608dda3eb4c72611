/**
 * Splits each cause into groups of conflicts that have the same verdict, and chooses the
 * counterexample that each group is shown with.
 */
import { ensure, groupBy } from "../collections/maps.js";
import type { SymbolId } from "../grammar/grammar.js";
import { settlementsOf, settlesAmbiguity } from "../tables/ambiguity.js";
import type { Cause, Conflict, MovePair } from "./conflict.js";
import { derive, type Derivation } from "./derivation.js";
import type { Verdict } from "./explanation.js";
import type { Ambiguity, Findings } from "./findings.js";
import { findAmbiguity } from "./search/ambiguity.js";
import { completeBoth, separateExamples } from "./search/examples.js";
import { pathOf } from "./search/parser-pairs.js";
import type { SearchSpace } from "./search/search-space.js";
import type { Investigation } from "./verdicts.js";

const TOTAL_STEPS = 600_000;
/**
 * An example that is not for the first pair of moves, which names its conflict, counts as this many
 * tokens longer.
 */
const PENALTY_FOR_OTHER_PAIR = 8;
/** How many ambiguities, over all the causes, are searched again for a shorter example. */
const MOST_SHORTENED = 24;
const STEPS_FOR_SHORTENING = 1_500;
const STEPS_FOR_EXAMPLE = 30_000;
const WORST_FIRST: readonly Verdict[] = [
  "ambiguous",
  "undecided",
  "needs-lookahead",
  "merged-states",
];

/**
 * What one explanation covers: the conflicts of one cause that have the same verdict, or all the conflicts
 * of one left recursion, hidden or not.
 */
export interface ConflictGroup extends Cause {
  readonly verdict: Verdict;
  readonly lookahead?: number;
  /** If `ambiguous`: in a GLR parser, `%prefer`, `%dprec` or `%merge` settles each example that was found. */
  readonly isSettled?: boolean;
  /** Absent for left recursion that causes no conflict. */
  readonly counterexample?: Counterexample;
}

/** The one conflict that a group is illustrated with. */
export interface Counterexample {
  readonly movePair: MovePair;
  readonly token: SymbolId;
  /**
   * A derivation for each of the two moves, if one was found. Both are of one sentence if the group
   * is ambiguous.
   */
  readonly derivations: readonly (Derivation | undefined)[];
}

export function isUnsettled({ verdict, isSettled }: ConflictGroup): boolean {
  return verdict === "ambiguous" && !isSettled;
}

/** A cause as a group about which nothing is claimed. */
export function unexamined(cause: Cause): ConflictGroup {
  const [conflict] = cause.conflicts;
  const counterexample = conflict && {
    movePair: conflict.movePairs[0]!,
    token: conflict.token,
    derivations: [],
  };
  return { ...cause, verdict: "undecided", counterexample };
}

export function groupsOf(
  causes: readonly Cause[],
  { findings, space }: Investigation,
): ConflictGroup[] {
  space.budget.renew(TOTAL_STEPS);
  const candidates = Math.ceil(MOST_SHORTENED / causes.length);
  const { glr, rules } = space.grammar;
  const maySettle = glr !== undefined && rules.some(settlesAmbiguity);
  return causes.flatMap((cause) => {
    if (cause.conflicts.length === 0) return unexamined(cause);
    const byVerdict = groupBy(cause.conflicts, (conflict) =>
      findings.verdictOf(conflict),
    );
    const groupsWith = (verdict: Verdict): ConflictGroup[] => {
      const part = { ...cause, conflicts: byVerdict.get(verdict)! };
      if (verdict !== "ambiguous")
        return [otherGroup(part, verdict, findings, space)];
      return maySettle && !cause.cycle
        ? bySettlement(part, findings, candidates)
        : [ambiguousGroup(part, findings, candidates)];
    };
    if (!cause.cycle && !cause.isHiddenRecursion)
      return [...byVerdict.keys()].flatMap(groupsWith);
    // A left recursion has to be mended as a whole, so it is explained once, by its worst verdict.
    const worst = WORST_FIRST.find((verdict) => byVerdict.has(verdict))!;
    const [first, ...others] = groupsWith(worst);
    const elsewhere = new Set(others.flatMap(({ conflicts }) => conflicts));
    const conflicts = cause.conflicts.filter((each) => !elsewhere.has(each));
    return [{ ...first!, conflicts }, ...others];
  });
}

/** Parts the ambiguous conflicts of a GLR parser into those that its rules settle, and the others. */
function bySettlement(
  cause: Cause,
  findings: Findings,
  candidates: number,
): ConflictGroup[] {
  const examples = new Map<Ambiguity, Counterexample | undefined>();
  const exampleOf = (conflict: Conflict): Counterexample | undefined => {
    const found = findings.ambiguityOf(conflict)!;
    return ensure(examples, found, () => showAmbiguity(found, conflict.token));
  };
  const parts = groupBy(cause.conflicts, (conflict) => {
    const [mine, yours] = (exampleOf(conflict)?.derivations ?? []).map(
      (derivation) => derivation!.nodes.at(-1)!,
    );
    const { grammar } = findings.ambiguityOf(conflict)!.space;
    return mine && !settlementsOf(grammar, mine, yours!).includes("unsettled");
  });
  return [...parts].map(([isSettled, conflicts]) => {
    const part = { ...cause, conflicts };
    if (isSettled === undefined) return unexamined(part);
    if (isSettled)
      return { ...ambiguousGroup(part, findings, candidates), isSettled };
    // A shorter example might be one that is settled.
    const counterexample = exampleOf(conflicts[0]!);
    return { ...part, verdict: "ambiguous", counterexample };
  });
}

/**
 * The first ambiguity that a search finds need not be the shortest, so the most promising
 * `candidates` are searched again. If no sentence can be made, the group is not called ambiguous.
 */
function ambiguousGroup(
  cause: Cause,
  findings: Findings,
  candidates: number,
): ConflictGroup {
  const [best] = cause.conflicts
    .map((conflict) => {
      const found = findings.ambiguityOf(conflict)!;
      const { movePair, space, path } = found;
      const penalty =
        movePair === conflict.movePairs[0] ? 0 : PENALTY_FOR_OTHER_PAIR;
      const guess = path.length + space.estimate(path.base).before;
      return { token: conflict.token, found, penalty, rank: guess + penalty };
    })
    .sort(byRank)
    .slice(0, candidates)
    .flatMap(({ token, found, penalty }) =>
      [found, shortened(found, token)].flatMap((each) => {
        const counterexample = each && showAmbiguity(each, token);
        return counterexample
          ? {
              counterexample,
              rank: counterexample.derivations[0]!.tokens.length + penalty,
            }
          : [];
      }),
    )
    .sort(byRank);
  return best
    ? { ...cause, verdict: "ambiguous", counterexample: best.counterexample }
    : unexamined(cause);
}

function byRank(a: { rank: number }, b: { rank: number }): number {
  return a.rank - b.rank;
}

function shortened(found: Ambiguity, token: SymbolId): Ambiguity | undefined {
  const { space, start } = found;
  // Shortening is optional, so it must leave enough steps for the examples of later causes.
  if (space.budget.left < TOTAL_STEPS / 2) return undefined;
  space.budget.allow(STEPS_FOR_SHORTENING);
  const pair = findAmbiguity(space, start, [token], "shortest");
  return pair && { ...found, path: pathOf(pair) };
}

function showAmbiguity(
  { movePair, space, path }: Ambiguity,
  token: SymbolId,
): Counterexample | undefined {
  space.budget.allow(STEPS_FOR_EXAMPLE);
  const derivations = completeBoth(space, path)?.map((moves) =>
    derive(space, moves, token),
  );
  return derivations?.every(Boolean)
    ? { movePair, token, derivations }
    : undefined;
}

/** A group that is not known to be ambiguous is shown by the conflict that needs the most lookahead. */
function otherGroup(
  cause: Cause,
  verdict: Verdict,
  findings: Findings,
  space: SearchSpace,
): ConflictGroup {
  const need = (conflict: Conflict): number => findings.lookaheadOf(conflict);
  const hardest = cause.conflicts.reduce((a, b) => (need(b) > need(a) ? b : a));
  const { movePairs, token } = hardest;
  const movePair = movePairs[0]!;
  const most = need(hardest);
  const sharePrefix = verdict !== "merged-states";
  const derivations = separateExamples(space, movePair, token, sharePrefix);
  // One sentence under both moves would contradict the verdict. It is left only if the steps ran
  // out before this conflict's turn, and it says nothing of the group's other conflicts.
  const [mine, yours] = derivations.map((each) => each?.tokens.join());
  if (verdict === "undecided" && mine === yours) return unexamined(cause);
  return {
    ...cause,
    verdict,
    lookahead: most > 1 && most < Infinity ? most : undefined,
    counterexample: { movePair, token, derivations },
  };
}
