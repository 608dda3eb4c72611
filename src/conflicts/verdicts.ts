/**
 * Gives each conflict a verdict. Cheap searches run first, over all the conflicts, and costlier ones
 * on those that are left. They share one budget of steps, so the time is bounded however many
 * conflicts there are.
 */
import { groupBy } from "../collections/maps.js";
import { type Limits, unlessTooLarge } from "../diagnostics/limits.js";
import { automataOf, buildTable } from "../tables/build.js";
import { LookaheadProof, MOST_LOOKAHEAD } from "../tables/lookahead/proof.js";
import type { Item, LlTable, LrTable } from "../tables/table.js";
import type { Cause, Conflict, MovePair } from "./conflict.js";
import { Findings } from "./findings.js";
import { withMarkers } from "./markers.js";
import { Budget } from "./search/budget.js";
import { SearchSpace } from "./search/search-space.js";
import { withoutPrecedence } from "./search/state-sets.js";

/** The budget grows with the automaton. In a small one, a longer search seldom finds anything more. */
const STEPS = { least: 25_000, forState: 400, most: 800_000 };
// The rounds: the most steps for one search, and the share of the remaining budget for them all.
const SHORTEST = { steps: 300, share: 0.15, goal: "shortest" } as const;
const QUICK = { steps: 4_000, share: 0.6 };
const SHORT_PROOF = { steps: 300, share: 0.2 };
const PROOF = { steps: 5_000, share: 0.4 };
const LONG = { steps: 20_000, share: 0.6 };
const LONG_PROOF = { steps: 20_000, share: 0.4 };
const LONGEST = { steps: 60_000, share: 0.7 };
const LOOKAHEAD = { steps: 30_000, total: 300_000 };
const WITHOUT_PRECEDENCE = { steps: 10_000, share: 1 };

export interface Investigation {
  readonly findings: Findings;
  readonly space: SearchSpace;
}

export function investigateLr(
  table: LrTable,
  causes: readonly Cause[],
  limits: Limits,
): Investigation {
  const findings = new Findings(causes);
  const space = new SearchSpace(table, new Budget());
  space.budget.renew(stepsFor(space));
  const isWeak = table.algorithm === "lr0" || table.algorithm === "slr";
  if (isWeak) findMerged(table, findings, limits);
  seekQuickly(space, findings);
  if (table.algorithm === "lalr") findMerged(table, findings, limits);
  findings.seekProofs(space, SHORT_PROOF);
  findings.seekProofs(space, PROOF);
  findLookaheads(table, findings);
  seekLonger(space, findings);

  // As a last resort, look for an ambiguity in which precedence would rule out one of the trees.
  const rest = findings.with("undecided", "needs-lookahead");
  if (rest.length > 0 && table.resolutions.length > 0) {
    const whole = new SearchSpace(
      withoutPrecedence(table.automaton),
      space.budget,
    );
    const locate = (movePair: MovePair): MovePair => ({
      ...movePair,
      state: table.origins[movePair.state!]!,
    });
    findings.seekAmbiguities(whole, rest, WITHOUT_PRECEDENCE, locate);
  }
  return { findings, space };
}

/**
 * LL(1) conflicts are searched in an LALR automaton, with a marker for each competing rule.
 * `isUnambiguous` says that the whole grammar is known to be, so that no conflict needs a proof of
 * its own.
 */
export function investigateLl(
  table: LlTable,
  causes: readonly Cause[],
  limits: Limits,
  isUnambiguous: boolean,
): Investigation {
  const findings = new Findings(causes);
  const movePairs = new Set(
    findings.with("undecided").map(({ movePairs }) => movePairs),
  );
  const competing = new Set(
    [...movePairs].flat().flatMap(({ rules }) => rules),
  );
  const marked = withMarkers(table.grammar, competing);
  const automaton = automataOf(marked, { limits })("lalr");
  const space = new SearchSpace(withoutPrecedence(automaton), new Budget());
  space.budget.renew(stepsFor(space));
  // Most LL(1) conflicts are between rules with a common prefix, which a short proof settles.
  findings.seekProofs(space, SHORT_PROOF);
  if (!isUnambiguous) seekQuickly(space, findings);
  findings.seekProofs(space, PROOF);
  if (isUnambiguous) {
    for (const conflict of findings.with("undecided"))
      findings.noteUnambiguous(conflict);
  }
  seekLonger(space, findings);
  return { findings, space };
}

function stepsFor({ table }: SearchSpace): number {
  return Math.min(
    STEPS.least + STEPS.forState * table.states.length,
    STEPS.most,
  );
}

function seekQuickly(space: SearchSpace, findings: Findings): void {
  for (const round of [SHORTEST, QUICK]) {
    findings.seekAmbiguities(space, findings.with("undecided"), round);
  }
}

function seekLonger(space: SearchSpace, findings: Findings): void {
  findings.seekAmbiguousExamples(space, stepsFor(space));
  findings.seekAmbiguities(space, findings.with("undecided"), LONG);
  findings.seekProofs(space, LONG_PROOF);
  findings.seekAmbiguities(space, findings.with("undecided"), LONGEST);
}

/**
 * The searches above forget part of a tall stack, and so may miss that a few tokens decide. The
 * proof behind `%lookahead` forgets nothing.
 */
function findLookaheads(table: LrTable, findings: Findings): void {
  const proof = new LookaheadProof(table, LOOKAHEAD.total);
  for (const conflict of findings.with("undecided", "needs-lookahead")) {
    if (findings.lookaheadOf(conflict) < Infinity) continue;
    const cell = {
      state: conflict.movePairs[0]!.state!,
      token: conflict.token,
    };
    const need = proof.need(cell, MOST_LOOKAHEAD, LOOKAHEAD.steps);
    if (Number.isFinite(need)) findings.noteUnambiguous(conflict, need);
  }
}

/**
 * IELR has every conflict that canonical LR(1) has, so a conflict that it lacks comes from merging
 * states.
 */
function findMerged(table: LrTable, findings: Findings, limits: Limits): void {
  const open = findings.with("undecided");
  if (open.length === 0) return;
  const precise = unlessTooLarge(() =>
    buildTable(table.grammar, "ielr", { limits, reuse: table }),
  );
  if (!precise) return;
  const remaining = groupBy(
    precise.conflicts,
    ({ state, token }) => `${coreOf(precise.states[state]!.kernel)} ${token}`,
  );
  const cores = table.states.map(({ kernel }) => coreOf(kernel));
  const remains = ({ movePairs, token }: Conflict): boolean =>
    movePairs.some(({ state, choices }) =>
      remaining
        .get(`${cores[state!]} ${token}`)
        ?.some(({ shift, rules }) =>
          choices.every((c) =>
            c.kind === "reduce" ? rules.includes(c.rule) : shift,
          ),
        ),
    );
  for (const conflict of open)
    if (!remains(conflict)) findings.noteMerged(conflict);
}

function coreOf(kernel: readonly Item[]): string {
  return kernel.map(({ rule, dot }) => `${rule}.${dot}`).join();
}
