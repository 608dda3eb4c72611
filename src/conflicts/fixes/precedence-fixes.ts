/**
 * Fixes that choose one tree of an ambiguity by precedence. They are never offered without an
 * ambiguity, where precedence could only make the parser reject valid input.
 */
import type { SymbolId } from "../../grammar/grammar.js";
import { precedenceOfRule } from "../../tables/precedence.js";
import type { Case } from "../cases.js";
import type { Clash } from "../clash.js";
import type { Explanation, Fix } from "../explanation.js";
import { lrCauses } from "../lr-causes.js";
import { codeList, type Wording } from "../wording.js";
import { applyEdits, composeEdits, fixOf, inOrder } from "./edits.js";
import type { FixContext } from "./fixes.js";
import { inliningOf, phrasesFor } from "./inlining.js";
import type { Losses } from "./losses.js";
import { meaningOf } from "./meaning.js";
import { needsOf } from "./needs.js";
import { operatorOf, overridesDeclaredLevels } from "./operators.js";
import { precedenceProposals, type Proposal } from "./precedence.js";
import { keyOfClash, type Trials } from "./trials.js";

/** A fix that makes the parser reject valid input is offered only if they all do, and it says so. */
export function* precedenceFixes(
  { trials, losses, wording, cases }: FixContext,
  item: Case,
  explanation: Explanation,
): Generator<Fix> {
  const { grammar } = trials.table;
  const lossy: Fix[] = [];
  let hasLossless = false;
  const tried = new Set<string>();
  for (const proposal of proposalsFor(trials, wording, item.clashes)) {
    if (losses.exhausted) break;
    if (tried.size === tried.add(JSON.stringify(proposal.edits)).size) continue;
    const outcome = trials.run(proposal.edits);
    if (!outcome || !trials.succeeded(outcome, item.clashes)) continue;
    if (overridesDeclaredLevels(grammar, outcome.table)) continue;
    const alsoSettled = cases
      .filter((other) => other !== item)
      .flatMap(({ clashes }) => clashes)
      .filter((clash) => outcome.removed.get(keyOfClash(grammar, clash))! > 0);
    const lost = losses.find(outcome.table, [...item.clashes, ...alsoSettled]);
    if (!lost && losses.exhausted) break;
    const fix = fixOf(
      proposal.actions.join(", and "),
      meaningOf(proposal, item, explanation, outcome.table) + warningOf(lost),
      trials.withCounts(proposal.edits, outcome),
      false,
    );
    hasLossless ||= !lost;
    if (lost) lossy.push(fix);
    else yield fix;
  }
  if (!hasLossless) yield* lossy;
}

function* proposalsFor(
  trials: Trials,
  wording: Wording,
  clashes: readonly Clash[],
): Generator<Proposal> {
  yield* afterInliningOperators(trials, wording, clashes);
  const needs = needsOf(trials.table, trials.source, clashes);
  if (needs) yield* precedenceProposals(needs);
}

/**
 * Inlining `op` in `e : e op e` gives each operator a rule of its own, which has that operator's
 * precedence. The conflicts that are left then get the proposals that suit the inlined grammar.
 */
function afterInliningOperators(
  trials: Trials,
  wording: Wording,
  clashes: readonly Clash[],
): Proposal[] {
  const { text, grammar } = trials.source;
  if (grammar.dialect !== "native") return [];
  const tokens = new Set(clashes.map(({ token }) => token));
  const isOperator = (token: SymbolId): boolean =>
    tokens.has(token) || grammar.symbols[token]!.precedence !== undefined;
  const symbols = new Set(
    [...new Set(clashes.map(({ forks }) => forks[0]!.rules[1]))]
      .filter((rule) => !precedenceOfRule(grammar, rule))
      .flatMap(
        (rule) => operatorOf(grammar, rule, isOperator)?.nonterminals ?? [],
      ),
  );
  const inlinings = [...symbols].flatMap((symbol, index) => {
    const name = symbols.size > 1 ? `operator${index + 1}` : "operator";
    return inliningOf(trials, clashes, symbol, name) ?? [];
  });
  const edits = inOrder(inlinings.flatMap((each) => each.edits));
  const table = edits.length > 0 && trials.run(edits)?.table;
  if (!table) return [];
  const actions = phrasesFor(inlinings);
  const inlined = codeList(
    inlinings.map(({ symbol }) => wording.label(symbol)),
  );
  const keys = new Set(clashes.map((clash) => keyOfClash(grammar, clash)));
  const left = lrCauses(table)
    .flatMap((cause) => cause.clashes)
    .filter((clash) => keys.has(keyOfClash(table.grammar, clash)));
  const alone: Proposal = { edits, actions, inlined, ladder: [] };
  const source = { text: applyEdits(text, edits), grammar: table.grammar };
  const needs = left.length > 0 && needsOf(table, source, left);
  if (!needs) return [alone];
  return precedenceProposals(needs).map((proposal) => ({
    ...proposal,
    edits: composeEdits(edits, inOrder(proposal.edits)),
    actions: [...actions, ...proposal.actions],
    inlined,
  }));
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
