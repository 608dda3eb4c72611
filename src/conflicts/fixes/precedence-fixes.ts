/**
 * Fixes that choose one tree of an ambiguity by precedence. They are never offered without an
 * ambiguity, where precedence could only make the parser reject valid input.
 */
import { addNew } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { precedenceOfRule } from "../../tables/precedence.js";
import { reducedRule, type Conflict } from "../conflict.js";
import type { Explanation, Fix } from "../explanation.js";
import type { ConflictGroup } from "../groups.js";
import { lrCauses } from "../lr-causes.js";
import { codeList, type Wording } from "../wording.js";
import {
  applyEdits,
  composeEdits,
  editsByFile,
  fixOf,
  inOrder,
} from "./edits.js";
import type { FixContext } from "./fixes.js";
import { inliningOf, phrasesFor } from "./inline-edits.js";
import type { LanguageCheck } from "./language-check.js";
import { missingPrecedence } from "./missing-precedence.js";
import { operatorOf, overridesDeclaredLevels } from "./operators.js";
import { meaningOf } from "./precedence-meaning.js";
import { precedenceProposals, type Proposal } from "./precedence-proposals.js";
import { keyOfConflict, type Trials } from "./trials.js";

/** A fix that makes the parser reject valid input is offered only if they all do, and it says so. */
export function* precedenceFixes(
  { trials, languageCheck, wording, groups }: FixContext,
  group: ConflictGroup,
  explanation: Explanation,
): Generator<Fix> {
  const { grammar } = trials.table;
  const lossy: Fix[] = [];
  let hasLossless = false;
  const tried = new Set<string>();
  for (const proposal of proposalsFor(trials, wording, group.conflicts)) {
    if (languageCheck.exhausted) return;
    if (!addNew(tried, JSON.stringify(proposal.edits))) continue;
    const outcome = trials.run(proposal.edits);
    if (!outcome && trials.exhausted) return;
    if (!outcome || !trials.succeeded(outcome, group.conflicts)) continue;
    if (overridesDeclaredLevels(grammar, outcome.table)) continue;
    const alsoSettled = groups
      .filter((other) => other !== group)
      .flatMap(({ conflicts }) => conflicts)
      .filter(
        (conflict) =>
          outcome.removed.get(keyOfConflict(grammar, conflict))! > 0,
      );
    const lost = languageCheck.find(outcome.table, [
      ...group.conflicts,
      ...alsoSettled,
    ]);
    if (!lost && languageCheck.exhausted) return;
    const fix = fixOf(
      proposal.actions.join(", and "),
      meaningOf(proposal, group, explanation, outcome.table) + warningOf(lost),
      trials.withCounts(proposal.edits, outcome),
      false,
    );
    hasLossless ||= !lost;
    if (lost) lossy.push({ ...fix, isLossy: true });
    else yield fix;
  }
  if (!hasLossless) yield* lossy;
}

function* proposalsFor(
  trials: Trials,
  wording: Wording,
  conflicts: readonly Conflict[],
): Generator<Proposal> {
  yield* afterInliningOperators(trials, wording, conflicts);
  const missing = missingPrecedence(trials.table, trials.source, conflicts);
  if (missing) yield* precedenceProposals(missing);
}

/**
 * Inlining `op` in `e : e op e` gives each operator a rule of its own, which has that operator's
 * precedence. The conflicts that are left then get the proposals that suit the inlined grammar.
 */
function afterInliningOperators(
  trials: Trials,
  wording: Wording,
  conflicts: readonly Conflict[],
): Proposal[] {
  const { text, grammar } = trials.source;
  if (grammar.dialect !== "native") return [];
  const tokens = new Set(conflicts.map(({ token }) => token));
  const isOperator = (token: SymbolId): boolean =>
    tokens.has(token) || grammar.symbols[token]!.precedence !== undefined;
  const symbols = new Set(
    [...new Set(conflicts.map(reducedRule))]
      .filter((rule) => !precedenceOfRule(grammar, rule))
      .flatMap(
        (rule) => operatorOf(grammar, rule, isOperator)?.nonterminals ?? [],
      ),
  );
  const inlinings = [...symbols].flatMap((symbol, index) => {
    const name = symbols.size > 1 ? `operator${index + 1}` : "operator";
    return inliningOf(trials, conflicts, symbol, name) ?? [];
  });
  const edits = inOrder(inlinings.flatMap((each) => each.edits));
  const table = edits.length > 0 && trials.run(edits)?.table;
  if (!table) return [];
  const actions = phrasesFor(inlinings);
  const inlined = codeList(
    inlinings.map(({ symbol }) => wording.label(symbol)),
  );
  const keys = new Set(
    conflicts.map((conflict) => keyOfConflict(grammar, conflict)),
  );
  const left = lrCauses(table)
    .flatMap((cause) => cause.conflicts)
    .filter((conflict) => keys.has(keyOfConflict(table.grammar, conflict)));
  const alone: Proposal = { edits, actions, inlined, levels: [] };
  const source = {
    text: applyEdits(text, editsByFile(edits).get(undefined) ?? []),
    grammar: table.grammar,
  };
  const missing = left.length > 0 && missingPrecedence(table, source, left);
  if (!missing) return [alone];
  return precedenceProposals(missing).map((proposal) => ({
    ...proposal,
    edits: composeEdits(edits, inOrder(proposal.edits)),
    actions: [...actions, ...proposal.actions],
    inlined,
  }));
}

function warningOf(lost: ReturnType<LanguageCheck["find"]>): string {
  if (lost === "unknown")
    return ". It could not be checked whether this changes the language";
  if (!lost) return "";
  const input =
    lost.length > 0
      ? `the valid input \`${lost.join(" ")}\``
      : "the empty input";
  return `. This changes the language: ${input} is then rejected`;
}
