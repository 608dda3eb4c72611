/**
 * Groups LL(1) conflicts by cause: a cycle of left recursion, or else the two alternatives that
 * compete, on whatever tokens.
 */
import { groupBy } from "../collections/maps.js";
import type { Grammar, RuleId } from "../grammar/grammar.js";
import type { LlConflict, LlTable } from "../tables/table.js";
import { MOST_RIVALS, type Cause, type RuleFork } from "./clash.js";
import { markChoice } from "./marks.js";

export function llCauses(table: LlTable): Cause[] {
  const { grammar, conflicts, leftRecursion } = table;
  const cycles = new Map(
    leftRecursion.flatMap((cycle) =>
      cycle.map((rule) => [rule, cycle] as const),
    ),
  );
  // The helpers behind one `x*`, and the copies of an inlined rule, are written in one place.
  const placeOf = (rule: RuleId): number => grammar.rules[rule]!.span.start;
  const groups = groupBy(
    conflicts,
    ({ kind, rules }) =>
      rules.map((rule) => cycles.get(rule)).find(Boolean) ??
      `${kind} ${placeOf(rules[0]!)} ${placeOf(rules[1]!)}`,
  );
  const forks = new Map<string, RuleFork[]>();
  const clashesOf = (group: readonly LlConflict[]): Cause["clashes"] =>
    group.map(({ token, rules }) => {
      const key = rules.join();
      if (!forks.has(key))
        forks.set(
          key,
          forksAmong(
            grammar,
            rules,
            rules.some((rule) => cycles.has(rule)),
          ),
        );
      const isPartial = rules.length > MOST_RIVALS;
      return { token, forks: forks.get(key)!, isPartial };
    });
  // Cycles that cross share their conflicts, and the first stands for the others.
  const counted = leftRecursion.filter((cycle) => groups.has(cycle));
  return [
    ...(counted.length > 0 ? counted : leftRecursion).map((cycle): Cause => {
      const clashes = clashesOf(groups.get(cycle) ?? []);
      return { kind: "left recursion", clashes, cycle };
    }),
    ...[...groups].flatMap(([key, group]) =>
      typeof key === "string"
        ? { kind: group[0]!.kind, clashes: clashesOf(group) }
        : [],
    ),
  ];
}

function forksAmong(
  grammar: Grammar,
  all: readonly RuleId[],
  mayNest: boolean,
): RuleFork[] {
  const rules = all.length > MOST_RIVALS ? all.slice(0, 2) : all;
  return rules.flatMap((second, index) =>
    rules.slice(0, index).map((first) => ({
      choices: [
        markChoice(grammar, first, mayNest),
        markChoice(grammar, second, mayNest),
      ],
      rules: [first, second],
    })),
  );
}
