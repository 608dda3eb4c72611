/** Where `%lookahead` or `%glr-parser` does not do what it says. */
import { LimitError, type Limits } from "../../diagnostics/limits.js";
import { warning, type Problem } from "../../diagnostics/problem.js";
import { countOf } from "../../diagnostics/words.js";
import type { LrTable, Table } from "../table.js";
import { countConflicts } from "./choices.js";

export function choiceWarnings(table: Table, limits: Limits): Problem[] {
  const { lookahead, glr } = table.grammar;
  if (table.kind === "lr") return pastLimit(table, limits);
  const hint = "it needs an LR algorithm, such as `--algorithm lalr`";
  return Object.entries({ "%lookahead": lookahead, "%glr-parser": glr })
    .filter(([, setting]) => setting)
    .map(([name, setting]) =>
      warning(
        setting!.span,
        `\`${name}\` has no effect on an LL(1) parser`,
        hint,
      ),
    );
}

function pastLimit({ grammar, unproved }: LrTable, limits: Limits): Problem[] {
  if (unproved.length === 0) return [];
  const { shiftReduce, reduceReduce } = countConflicts(unproved);
  const conflicts = countOf(shiftReduce + reduceReduce, "conflict");
  const tokens = countOf(grammar.lookahead!.count, "token");
  const { problem } = new LimitError(
    "lookaheadSteps",
    limits,
    grammar.rules[unproved[0]!.rules[0]!]!.span,
    `the search gave up before it could tell whether looking at ${tokens} decides ${conflicts}`,
  );
  return [{ ...problem, severity: "warning" }];
}
