/**
 * Finds the fixes for each case. The verdict says which kind can be right: a stronger construction
 * for merged states, precedence to choose between two trees, and `%inline` to choose later.
 * Precedence is never offered without an ambiguity, where it could only throw valid input away.
 */
import type { LrTable } from "../../tables/table.js";
import type { Case } from "../cases.js";
import type { Clash } from "../clash.js";
import type { Explanation, Fix } from "../explanation.js";
import type { ExplainOptions } from "../options.js";
import type { Space } from "../search/space.js";
import { Wording } from "../wording.js";
import { algorithmFixes } from "./algorithm.js";
import { fixOf } from "./edits.js";
import { inlineFixes } from "./inline.js";
import { Losses } from "./losses.js";
import { meaningOf } from "./meaning.js";
import { needsOf } from "./needs.js";
import { inlinedOperators } from "./operators.js";
import { precedenceProposals } from "./precedence.js";
import { Trials } from "./trials.js";

const MOST_FIXES = 4;

interface Workshop {
  readonly trials: Trials;
  readonly losses: Losses;
  readonly wording: Wording;
  readonly cases: readonly Case[];
}

/** By case. Those with the most conflicts go first, and any that the budget does not reach get nothing. */
export function findFixes(
  table: LrTable,
  space: Space,
  cases: readonly Case[],
  explanations: readonly Explanation[],
  options: ExplainOptions,
): (Fix[] | undefined)[] {
  const trials = new Trials(table, options);
  const losses = new Losses(table, space);
  const workshop = {
    trials,
    losses,
    wording: new Wording(table.grammar),
    cases,
  };
  const fixes: (Fix[] | undefined)[] = [];
  const order = [...cases.keys()].sort(
    (a, b) => cases[b]!.clashes.length - cases[a]!.clashes.length,
  );
  for (const index of order) {
    const { verdict, kind, clashes } = cases[index]!;
    let found: Fix[] = [];
    if (verdict === "merged-states") found = algorithmFixes(trials, clashes);
    else if (verdict !== "ambiguous") found = inlineFixes(trials, clashes);
    else if (kind === "shift/reduce" && !options.automaticOnly) {
      found = precedenceFixes(workshop, cases[index]!, explanations[index]!);
    }
    const wasCutShort =
      found.length === 0 && (trials.exhausted || losses.exhausted);
    fixes[index] = wasCutShort ? undefined : found;
  }
  return fixes;
}

/** One that loses input is offered only if all do, and says so. */
function precedenceFixes(
  workshop: Workshop,
  item: Case,
  explanation: Explanation,
): Fix[] {
  const { trials, losses, wording, cases } = workshop;
  const harmless: Fix[] = [];
  const harmful: Fix[] = [];
  const tried = new Set<string>();
  const needs = needsOf(trials.table, trials.source, wording, item.clashes);
  const proposals = [
    ...inlinedOperators(trials, item.clashes),
    ...(needs ? precedenceProposals(needs) : []),
  ];
  for (const proposal of proposals) {
    if (harmless.length === MOST_FIXES || losses.exhausted) break;
    if (tried.size === tried.add(JSON.stringify(proposal.edits)).size) continue;
    const outcome = trials.run(proposal.edits);
    if (!outcome || !trials.succeeded(outcome, item.clashes)) continue;
    const others: Clash[] = cases
      .filter((other) => other !== item)
      .flatMap(({ clashes }) => clashes)
      .filter((clash) => outcome.removed.get(trials.keyOf(clash))! > 0);
    const lost = losses.find(outcome.table, [...item.clashes, ...others]);
    if (!lost && losses.exhausted) break;
    const meaning =
      proposal.meaning ?? meaningOf(proposal, item, explanation, outcome.table);
    const edits = trials.withCounts(proposal.edits, outcome);
    const action = proposal.actions.join(", and ");
    (lost ? harmful : harmless).push(
      fixOf(action, meaning + warningOf(lost), edits, false),
    );
  }
  return harmless.length > 0 ? harmless : harmful.slice(0, MOST_FIXES);
}

function warningOf(lost: ReturnType<Losses["find"]>): string {
  if (lost === "unknown")
    return ". It could not be checked whether this changes the language";
  if (!lost) return "";
  const input =
    lost.length > 0
      ? `the valid input \`${lost.join(" ")}\``
      : "the empty input";
  return `. This changes the language: ${input} is then rejected`;
}
