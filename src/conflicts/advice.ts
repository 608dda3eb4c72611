/** Ways out of a conflict that take a person, or another command. */
import type { Grammar } from "../grammar/grammar.js";
import type { Case } from "./cases.js";
import type { Explanation, Fix } from "./explanation.js";
import { MID_RULE_ACTION } from "./wording.js";

const UNAMBIGUOUS_REWRITE =
  "Decide which reading you mean, and rewrite the rules so that the other is impossible.";

/** `fixes` is absent if the budget ran out before any was tried. */
export function lrAdvice(
  { verdict, kind, readings }: Explanation,
  fixes: readonly Fix[] | undefined,
): string[] {
  if (fixes?.length) return [];
  const untried = fixes
    ? []
    : ["No edit was tried here: mend some other conflicts, and check again."];
  if (verdict === "merged-states") {
    return ["Use `--algorithm ielr`, which does not have this conflict."];
  }
  if (verdict === "ambiguous") {
    return kind === "reduce/reduce"
      ? [
          "Let only one of the two rules match this input; precedence cannot choose between them.",
        ]
      : [UNAMBIGUOUS_REWRITE, ...untried];
  }
  const isEarly = readings.some(({ part }) => part === MID_RULE_ACTION);
  return [
    isEarly
      ? "The action `{…}` has to run before the parser knows which rule it is in: move it further right."
      : "Put the choice off: let one rule match what the readings have in common, and tell them apart after it.",
    ...untried,
  ];
}

export function llAdvice(
  grammar: Grammar,
  { kind, verdict, shown }: Case,
  isLalr: boolean,
): string[] {
  const [first, second] =
    shown?.fork.rules.map((r) => grammar.rules[r]!.rhs[0]) ?? [];
  const advice: string[] = [];
  if (verdict === "ambiguous") advice.push(UNAMBIGUOUS_REWRITE);
  if (kind === "left recursion") {
    advice.push(
      "Write the repetition with `*` or `+`, or run `gen-parser transform GRAMMAR remove-left-recursion`.",
    );
  } else if (first !== undefined && first === second) {
    advice.push(
      "Write the common beginning once: `gen-parser transform GRAMMAR left-factor` does that.",
    );
  } else if (verdict !== "ambiguous") {
    advice.push(
      "Expand the rules until their common beginning shows, then write it once: `gen-parser transform GRAMMAR to-ll1` tries that.",
    );
  }
  if (isLalr)
    advice.push(
      "Or use `--algorithm lalr`, under which the grammar has no conflict.",
    );
  return advice;
}
