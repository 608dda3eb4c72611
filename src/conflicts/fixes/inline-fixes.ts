/**
 * Fixes by `%inline`. An inlined rule is never reduced, so the parser no longer has to decide on it
 * before it has seen what follows. The language stays the same.
 */
import { nameOf, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import type { LrTable } from "../../tables/table.js";
import type { Conflict } from "../conflict.js";
import type { Edit, Fix } from "../explanation.js";
import { fixOf } from "./edits.js";
import { inliningOf, phrasesFor, type Inlining } from "./inline-edits.js";
import type { Outcome, Trials } from "./trials.js";

const MOST_ALTERNATIVES = 12;
/**
 * Inlining a rule may move the conflict to the rule that uses it, which is then inlined too, up to
 * this many times.
 */
const MOST_ROUNDS = 4;

export function inlineFixes(
  trials: Trials,
  conflicts: readonly Conflict[],
): Fix[] {
  const { grammar } = trials.table;
  if (grammar.dialect !== "native") return [];
  const reduced = conflicts.flatMap(({ movePairs }) => movePairs[0]!.choices);
  const symbols = new Set(
    reduced
      .flatMap((c) => (c.kind === "reduce" ? grammar.rules[c.rule]!.lhs : []))
      .filter((symbol) => isSmall(grammar, symbol)),
  );
  for (
    let round = 0, tried = 0;
    round < MOST_ROUNDS && symbols.size > tried;
    round++
  ) {
    tried = symbols.size;
    const inlinings = [...symbols].flatMap(
      (symbol) => inliningOf(trials, conflicts, symbol) ?? [],
    );
    const edits = inlinings.flatMap((each) => each.edits);
    const outcome = edits.length > 0 ? trials.run(edits) : undefined;
    if (!outcome) break;
    if (trials.succeeded(outcome, conflicts)) {
      if (changesResolutions(trials.table, outcome.table)) break;
      return [describe(grammar, inlinings, trials.withCounts(edits, outcome))];
    }
    for (const symbol of withNewConflicts(trials, outcome)) symbols.add(symbol);
  }
  return [];
}

function isSmall(grammar: Grammar, symbol: SymbolId): boolean {
  const { rules } = grammar.symbols[symbol]!;
  return (
    rules.length <= MOST_ALTERNATIVES &&
    !grammar.starts.includes(symbol) &&
    rules.every((rule) => !grammar.rules[rule]!.rhs.includes(symbol))
  );
}

/** The small nonterminals that have more conflicts after the edit than before. */
function withNewConflicts({ table }: Trials, { gained }: Outcome): SymbolId[] {
  const { grammar } = table;
  return [...grammar.symbols.keys()].filter(
    (symbol) => gained.has(nameOf(grammar, symbol)) && isSmall(grammar, symbol),
  );
}

/**
 * Whether precedence decides other things than before. It may then have hidden the conflict, and
 * made the parser reject valid input.
 */
function changesResolutions(before: LrTable, after: LrTable): boolean {
  const settledIn = ({ grammar, resolutions }: LrTable): string[] =>
    resolutions.map(({ rule, token, outcome }) => {
      const { lhs, precedenceSymbol } = grammar.rules[rule]!;
      const names = [lhs, precedenceSymbol!, token].map((s) =>
        nameOf(grammar, s),
      );
      return `${names.join(" ")} ${outcome}`;
    });
  const known = new Set(settledIn(before));
  const now = new Set(settledIn(after));
  return now.size !== known.size || [...now].some((each) => !known.has(each));
}

function describe(
  grammar: Grammar,
  inlinings: readonly Inlining[],
  edits: readonly Edit[],
): Fix {
  const actions = phrasesFor(inlinings).join(", and ");
  const rules = inlinings.map(({ symbol }) =>
    grammar.symbols[symbol]!.rules.map((r) => grammar.rules[r]!),
  );
  // An empty rule with an action exists to run that action early, so `--fix` must not delay it.
  const delaysAction = rules.some(
    (own) =>
      own.length === 1 &&
      own[0]!.rhs.length === 0 &&
      own[0]!.semantics.kind === "action",
  );
  const hasActions = rules
    .flat()
    .some(({ semantics }) => semantics.kind === "action");
  let caveat = hasActions
    ? "; inlined actions run later, when the rule around them ends"
    : "";
  if (!grammar.userCode.hasActions)
    caveat = "; an inlined rule has no node in the parse tree";
  const meaning = `the parser then chooses later, and accepts the same language${caveat}`;
  return fixOf(actions, meaning, edits, !delaysAction);
}
