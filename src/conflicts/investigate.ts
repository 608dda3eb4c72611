/**
 * Gives each conflict a verdict. Cheap searches run first, over all the conflicts, and dearer ones
 * on what is left, all from one budget: the time is bounded however many conflicts there are.
 */
import { groupBy } from "../collections/maps.js";
import { LimitError, type Limits } from "../diagnostics/limits.js";
import { automataOf, buildTable } from "../tables/build.js";
import type { Item, LlTable, LrTable } from "../tables/table.js";
import type { Cause, Clash } from "./clash.js";
import { Findings } from "./findings.js";
import { withMarks } from "./marks.js";
import { Budget } from "./search/budget.js";
import type { Fork } from "./search/pairs.js";
import { Space } from "./search/space.js";
import { undecided } from "./search/state-sets.js";

/** A small automaton gets fewer steps: what it hides that deep is seldom found at all. */
const STEPS = { least: 25_000, forState: 400, most: 800_000 };
const SHORTEST = { steps: 300, share: 0.15, goal: "shortest" } as const;
const QUICK = { steps: 4_000, share: 0.6 };
const SHORT_PROOF = { steps: 300, share: 0.2 };
const PROOF = { steps: 5_000, share: 0.4 };
const LONG = { steps: 20_000, share: 0.6 };
const LONG_PROOF = { steps: 20_000, share: 0.4 };
const LONGEST = { steps: 60_000, share: 0.7 };
const WITHOUT_PRECEDENCE = { steps: 10_000, share: 1 };

export interface Investigation {
  readonly findings: Findings;
  readonly space: Space;
}

export function investigateLr(
  table: LrTable,
  causes: readonly Cause[],
  limits: Limits,
): Investigation {
  const findings = new Findings(causes);
  const space = new Space(table, new Budget());
  space.budget.renew(stepsFor(space));
  const isWeak = table.algorithm === "lr0" || table.algorithm === "slr";
  if (isWeak) findMerged(table, findings, limits);
  seekQuickly(space, findings);
  if (table.algorithm === "lalr") findMerged(table, findings, limits);
  findings.seekPartings(space, SHORT_PROOF);
  findings.seekPartings(space, PROOF);
  seekLonger(space, findings);

  // An ambiguity is shown last of all with a tree that precedence would rule out.
  const rest = findings.with("undecided", "needs-lookahead");
  if (rest.length > 0 && table.resolutions.length > 0) {
    const whole = new Space(undecided(table.automaton), space.budget);
    const locate = (fork: Fork): Fork => ({
      ...fork,
      state: table.origins[fork.state!]!,
    });
    findings.seekAmbiguities(whole, rest, WITHOUT_PRECEDENCE, locate);
  }
  return { findings, space };
}

/** `isUnambiguous`: the grammar is known to be, so no search need show that readings part. */
export function investigateLl(
  table: LlTable,
  causes: readonly Cause[],
  limits: Limits,
  isUnambiguous: boolean,
): Investigation {
  const findings = new Findings(causes);
  const forks = new Set(findings.with("undecided").map(({ forks }) => forks));
  const rivals = new Set([...forks].flat().flatMap(({ rules }) => rules));
  const marked = withMarks(table.grammar, rivals);
  const automaton = automataOf(marked, { limits })("lalr");
  const space = new Space(undecided(automaton), new Budget());
  space.budget.renew(stepsFor(space));
  // Most top-down conflicts are common beginnings, which a short proof settles.
  findings.seekPartings(space, SHORT_PROOF);
  if (!isUnambiguous) {
    seekQuickly(space, findings);
  }
  findings.seekPartings(space, PROOF);
  if (isUnambiguous) {
    for (const clash of findings.with("undecided")) findings.noteParting(clash);
  }
  seekLonger(space, findings);
  return { findings, space };
}

function stepsFor({ machine }: Space): number {
  return Math.min(
    STEPS.least + STEPS.forState * machine.states.length,
    STEPS.most,
  );
}

function seekQuickly(space: Space, findings: Findings): void {
  for (const round of [SHORTEST, QUICK]) {
    findings.seekAmbiguities(space, findings.with("undecided"), round);
  }
}

function seekLonger(space: Space, findings: Findings): void {
  findings.seekAmbiguousExamples(space, stepsFor(space));
  findings.seekAmbiguities(space, findings.with("undecided"), LONG);
  findings.seekPartings(space, LONG_PROOF);
  findings.seekAmbiguities(space, findings.with("undecided"), LONGEST);
}

/** IELR has every conflict that canonical LR(1) has, so one that it lacks is due to merging. */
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
  const remains = ({ forks, token }: Clash): boolean =>
    forks.some(({ state, choices }) =>
      remaining
        .get(`${cores[state!]} ${token}`)
        ?.some(({ shift, rules }) =>
          choices.every((c) =>
            c.kind === "reduce" ? rules.includes(c.rule) : shift,
          ),
        ),
    );
  for (const clash of open) if (!remains(clash)) findings.noteMerged(clash);
}

function coreOf(kernel: readonly Item[]): string {
  return kernel.map(({ rule, dot }) => `${rule}.${dot}`).join();
}

/** For tables that only an explanation needs: past a limit, it goes without them. */
export function unlessTooLarge<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (failure) {
    if (failure instanceof LimitError) return undefined;
    throw failure;
  }
}
