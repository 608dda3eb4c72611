/**
 * Whether `%expect` and `%expect-rr` account for a table's conflicts. Under LL(1) they count
 * FIRST/FOLLOW and FIRST/FIRST conflicts, which are settled as shift/reduce and reduce/reduce ones
 * are: by going on, and by taking the earlier rule.
 */
import { error, type Problem } from "../diagnostics/problem.js";
import { countOf } from "../diagnostics/words.js";
import type { Expectation, Grammar, RuleId } from "../grammar/grammar.js";
import { countConflicts } from "./lookahead/choices.js";
import { isGlr, type LlTable, type LrTable, type Table } from "./table.js";

interface Coverage {
  /**
   * Whether a parser may be made: every conflict is expected, and nothing is left-recursive under
   * LL(1). A GLR parser expects any conflicts, unless a declaration gives another number.
   */
  readonly covered: boolean;
  /** An error for each declaration whose number is wrong. Conflicts as such are not among them. */
  readonly problems: Problem[];
}

/** The conflicts of one kind. */
interface Tally {
  readonly name: string;
  readonly directive: "%expect" | "%expect-rr";
  readonly field: "expectShiftReduce" | "expectReduceReduce";
  readonly total: number;
  /** For each conflict, the rules in it and how many conflicts it counts as for each of them. */
  readonly shares: readonly { rules: readonly RuleId[]; weight: number }[];
}

const EXPECT = { directive: "%expect", field: "expectShiftReduce" } as const;
const EXPECT_RR = {
  directive: "%expect-rr",
  field: "expectReduceReduce",
} as const;

export function checkExpectations(table: Table): Coverage {
  const coverage = checkCounts(table);
  if (coverage.problems.length === 0 || table.kind === "ll") return coverage;
  // The declarations may also count the conflicts that guards decide, as Bison's do.
  const conflicts = [...table.conflicts, ...table.guarded];
  const asBison = checkCounts({
    ...table,
    ...countConflicts(conflicts),
    conflicts,
  });
  return asBison.problems.length === 0 ? asBison : coverage;
}

function checkCounts(table: Table): Coverage {
  const tallies = table.kind === "lr" ? lrTallies(table) : llTallies(table);
  const results = tallies.map((tally) => checkTally(table.grammar, tally));
  const canParse = table.kind === "lr" || table.leftRecursion.length === 0;
  const problems = results.flatMap(({ problems }) => problems);
  const covered = isGlr(table)
    ? problems.length === 0
    : canParse && results.every(({ covered }) => covered);
  return { covered, problems };
}

function lrTallies({ conflicts, shiftReduce, reduceReduce }: LrTable): Tally[] {
  return [
    {
      ...EXPECT,
      name: "shift/reduce",
      total: shiftReduce,
      shares: conflicts
        .filter(({ shift }) => shift)
        .map(({ rules }) => ({ rules, weight: 1 })),
    },
    {
      ...EXPECT_RR,
      name: "reduce/reduce",
      total: reduceReduce,
      shares: conflicts
        .filter(({ rules }) => rules.length > 1)
        .map(({ rules }) => ({ rules, weight: rules.length - 1 })),
    },
  ];
}

function llTallies({ conflicts }: LlTable): Tally[] {
  const tally = (name: string): Pick<Tally, "name" | "total" | "shares"> => {
    const shares = conflicts
      .filter(({ kind }) => kind === name)
      .map(({ rules }) => ({ rules, weight: 1 }));
    return { name, total: shares.length, shares };
  };
  return [
    { ...EXPECT, ...tally("FIRST/FOLLOW") },
    { ...EXPECT_RR, ...tally("FIRST/FIRST") },
  ];
}

/** The grammar's own declaration must give the total. Without one, those on rules may cover it. */
function checkTally(grammar: Grammar, tally: Tally): Coverage {
  const problems: Problem[] = [];
  const overall = grammar[tally.field];
  if (overall && overall.count !== tally.total) {
    problems.push(mismatch(tally, overall, "the grammar", tally.total));
  }
  const vouching = new Set<RuleId>();
  for (const [rule, found] of countsOfDeclaringRules(grammar, tally)) {
    const expected = grammar.rules[rule]![tally.field]!;
    if (expected.count === found) vouching.add(rule);
    else problems.push(mismatch(tally, expected, "this rule", found));
  }
  const covered = overall
    ? overall.count === tally.total || tally.total === 0
    : tally.shares.every(({ rules }) => rules.some((r) => vouching.has(r)));
  return { covered, problems };
}

function countsOfDeclaringRules(
  grammar: Grammar,
  { field, shares }: Tally,
): Map<RuleId, number> {
  const counts = new Map<RuleId, number>();
  grammar.rules.forEach((rule, id) => {
    if (rule[field]) counts.set(id, 0);
  });
  for (const { rules, weight } of shares) {
    for (const rule of rules) {
      if (counts.has(rule)) counts.set(rule, counts.get(rule)! + weight);
    }
  }
  return counts;
}

function mismatch(
  { name, directive }: Tally,
  { count, span }: Expectation,
  subject: string,
  found: number,
): Problem {
  const conflicts = countOf(found, `${name} conflict`);
  const update = found ? `write \`${directive} ${found}\`` : "remove it";
  return error(
    span,
    `${subject} has ${conflicts}, but \`${directive}\` says ${count}`,
    found > count
      ? `resolve the new conflicts, or ${update} once you have checked them`
      : update,
  );
}
