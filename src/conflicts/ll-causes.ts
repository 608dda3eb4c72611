/**
 * Groups LL(1) conflicts by cause. A cause is a cycle of left recursion, or else two alternatives
 * that compete, on however many tokens.
 */
import { ensure, groupBy } from "../collections/maps.js";
import { placeKey } from "../diagnostics/problem.js";
import type { Grammar, RuleId } from "../grammar/grammar.js";
import type { LlConflict, LlTable } from "../tables/table.js";
import {
  MOST_COMPETING_RULES,
  type Cause,
  type Conflict,
  type MovePair,
} from "./conflict.js";
import { predictionOf } from "./markers.js";

export function llCauses(table: LlTable): Cause[] {
  const { grammar, conflicts, leftRecursion } = table;
  const cycles = new Map(
    leftRecursion.flatMap((cycle) =>
      cycle.map((rule) => [rule, cycle] as const),
    ),
  );
  // Rules are told apart by place, so the helpers of one `x*`, or the copies of an inlined rule, count as one.
  const placeOf = (rule: RuleId): string => placeKey(grammar.rules[rule]!.span);
  const groups = groupBy(
    conflicts,
    ({ kind, rules }) =>
      rules.map((rule) => cycles.get(rule)).find(Boolean) ??
      `${kind} ${placeOf(rules[0]!)} ${placeOf(rules[1]!)}`,
  );
  const movePairs = new Map<string, MovePair[]>();
  const conflictsOf = (group: readonly LlConflict[]): Conflict[] =>
    group.map(({ token, rules }) => {
      const isLeftRecursive = rules.some((rule) => cycles.has(rule));
      return {
        token,
        movePairs: ensure(movePairs, rules.join(), () =>
          movePairsAmong(grammar, rules, isLeftRecursive),
        ),
        isPartial: rules.length > MOST_COMPETING_RULES,
      };
    });
  // Cycles that share a rule also share its conflicts. Only the cycle that counts them is reported.
  const counted = leftRecursion.filter((cycle) => groups.has(cycle));
  return [
    ...(counted.length > 0 ? counted : leftRecursion).map((cycle): Cause => {
      const conflicts = conflictsOf(groups.get(cycle) ?? []);
      return { kind: "left recursion", conflicts, cycle };
    }),
    ...[...groups].flatMap(([key, group]) =>
      typeof key === "string"
        ? { kind: group[0]!.kind, conflicts: conflictsOf(group) }
        : [],
    ),
  ];
}

function movePairsAmong(
  grammar: Grammar,
  all: readonly RuleId[],
  isLeftRecursive: boolean,
): MovePair[] {
  const rules = all.length > MOST_COMPETING_RULES ? all.slice(0, 2) : all;
  return rules.flatMap((second, index) =>
    rules.slice(0, index).map((first) => ({
      choices: [
        predictionOf(grammar, first, isLeftRecursive),
        predictionOf(grammar, second, isLeftRecursive),
      ],
      rules: [first, second],
    })),
  );
}
