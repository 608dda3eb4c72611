/**
 * Groups LR conflicts by cause, whatever states and tokens they show up in.
 * - Reduce/reduce conflicts go together if they are between the same two alternatives.
 * - Shift/reduce conflicts go together if they would reduce by the same alternative, and also have
 *   the same token, or shift in the same rule, or shift in rules that have read just one symbol.
 * - Operators that compete for an operand, directly or through other operators, are one cause,
 *   because one table of precedence settles them all.
 *
 * Each conflict gets a tag for each of these that applies. The causes are the connected components
 * of the graph that links conflicts with a tag in common.
 */
import { reach } from "../collections/graphs.js";
import { append, ensure, groupBy } from "../collections/maps.js";
import { placeKey } from "../diagnostics/problem.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import { has, type TokenSet } from "../grammar/token-set.js";
import { successor } from "../tables/automaton.js";
import type { Item, LrConflict, LrTable, StateId } from "../tables/table.js";
import {
  MOST_COMPETING_RULES,
  type Cause,
  type Choice,
  type Conflict,
  type MovePair,
} from "./conflict.js";
import { leftCorners } from "./left-corners.js";

interface Tagged {
  readonly kind: Cause["kind"];
  readonly conflict: Conflict;
  readonly tags: readonly string[];
}

export function lrCauses(table: LrTable): Cause[] {
  const corners = leftCorners(table.grammar);
  const movePairs = new Map<string, MovePair>();
  const tagged = table.conflicts.flatMap((cell) =>
    conflictsOf(table, cell, movePairs).map((conflict) =>
      conflict.movePairs[0]!.choices[0].kind === "shift"
        ? tagShiftReduce(table, corners, conflict)
        : tagReduceReduce(table.grammar, conflict),
    ),
  );
  return connectedGroups(tagged).map((group) => ({
    kind: group[0]!.kind,
    conflicts: group.map(({ conflict }) => conflict),
    isHiddenRecursion: isHiddenRecursion(table, group),
  }));
}

/**
 * Hidden left recursion shows in the automaton as a cycle of gotos on nullable symbols. In a state on
 * that cycle, the parser cannot tell how many more times to reduce by an empty rule.
 */
function isHiddenRecursion(
  { grammar, states, automaton }: LrTable,
  group: readonly Tagged[],
): boolean {
  const afterNullable = (state: StateId): StateId[] => {
    const { symbols, targets } = states[state]!;
    return [
      ...targets.filter((_, at) => automaton.items.nullable[symbols[at]!]),
    ];
  };
  const movePairs = new Set(
    group.map(({ conflict }) => conflict.movePairs[0]!),
  );
  return [...movePairs].some(
    ({ state, rules }) =>
      rules.some((rule) => grammar.rules[rule]!.rhs.length === 0) &&
      reach(afterNullable(state!), afterNullable).has(state!),
  );
}

/**
 * The conflicts in one cell. Each move after the first counts as one, and is paired with every move
 * before it.
 */
function conflictsOf(
  table: LrTable,
  { state, token, shift, rules }: LrConflict,
  movePairs: Map<string, MovePair>,
): Conflict[] {
  const movePairOf = (choice: Choice, other: RuleId, rule: RuleId): MovePair =>
    ensure(movePairs, `${state} ${choice.kind} ${other} ${rule}`, () => ({
      state,
      choices: [choice, { kind: "reduce", rule }],
      rules: [other, rule],
    }));
  const target = shift ? successor(table.states[state]!, token) : undefined;
  const shifted =
    target === undefined ? [] : [table.states[target]!.kernel[0]!];
  return rules
    .map((rule, index) => ({
      token,
      isPartial: index > MOST_COMPETING_RULES,
      movePairs: [
        ...rules
          .slice(0, index > MOST_COMPETING_RULES ? 1 : index)
          .map((other) =>
            movePairOf({ kind: "reduce", rule: other }, other, rule),
          ),
        ...shifted.map((item) =>
          movePairOf({ kind: "shift" }, item.rule, rule),
        ),
      ],
    }))
    .filter((conflict) => conflict.movePairs.length > 0);
}

function tagReduceReduce(grammar: Grammar, conflict: Conflict): Tagged {
  const names = conflict.movePairs[0]!.rules.map((rule) => idOf(grammar, rule));
  return { kind: "reduce/reduce", conflict, tags: [`between ${names.join()}`] };
}

function tagShiftReduce(
  { grammar, states }: LrTable,
  corners: readonly TokenSet[],
  conflict: Conflict,
): Tagged {
  const movePair = conflict.movePairs[0]!;
  const reduced = idOf(grammar, movePair.rules[1]);
  const tags = [`${reduced} before ${conflict.token}`];
  for (const item of states[movePair.state!]!.kernel) {
    const next: SymbolId | undefined = grammar.rules[item.rule]!.rhs[item.dot];
    if (next === undefined || !has(corners[next]!, conflict.token)) continue;
    const continued = idOf(grammar, item.rule);
    tags.push(`${reduced} against ${item.dot === 1 ? "extension" : continued}`);
    if (competeForOperand(grammar, movePair.rules[1], item)) {
      tags.push(`operator ${reduced}`, `operator ${continued}`);
    }
  }
  return { kind: "shift/reduce", conflict, tags };
}

/** As in `a - b • * c`: the last symbol of the reduced rule is the first of a left-recursive rule. */
function competeForOperand(
  grammar: Grammar,
  reduced: RuleId,
  { rule, dot }: Item,
): boolean {
  const { lhs, rhs } = grammar.rules[rule]!;
  return dot === 1 && rhs[0] === lhs && grammar.rules[reduced]!.rhs.length > 1;
}

/**
 * Identifies an alternative as written. The rules that inlining or parameters made of it have one
 * id, and so have the helper rules of one `x?`, `x*` or `x+`.
 */
function idOf(grammar: Grammar, rule: RuleId): string {
  const { lhs, span } = grammar.rules[rule]!;
  const { helper, span: written } = grammar.symbols[lhs]!;
  if (helper === "optional" || helper === "list")
    return `*${placeKey(written)}`;
  return helper ? `#${rule}` : `@${placeKey(span)}`;
}

function connectedGroups(all: readonly Tagged[]): Tagged[][] {
  const withTag = new Map<string, Tagged[]>();
  for (const each of all)
    for (const tag of each.tags) append(withTag, tag, each);
  const neighbours = ({ tags }: Tagged): Tagged[] =>
    tags.flatMap((tag) => {
      const found = withTag.get(tag) ?? [];
      // Following each tag only once keeps this linear.
      withTag.delete(tag);
      return found;
    });
  const firstOf = new Map<Tagged, Tagged>();
  for (const first of all) {
    if (firstOf.has(first)) continue;
    for (const member of reach([first], neighbours)) firstOf.set(member, first);
  }
  return [...groupBy(all, (each) => firstOf.get(each)).values()];
}
