/** Ways out of a conflict that take a person, or another command. */
import type { Grammar } from "../grammar/grammar.js";
import { precedenceOfRule } from "../tables/precedence.js";
import type { Case } from "./cases.js";
import type { Explanation, Fix } from "./explanation.js";
import { MID_RULE_ACTION } from "./wording.js";

const UNAMBIGUOUS_REWRITE =
  "Decide which reading you mean, and rewrite the rules so that the other is impossible.";
const LAYERING =
  "An LL(1) parser does not use precedence. Give each level of operators a rule of its own: `gen-parser transform GRAMMAR to-ll1` does that.";
const DANGLING =
  "For a dangling `else` no LL(1) rules can do that; under `--algorithm lalr`, precedence can choose.";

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

/** `offerLalr`: the grammar has no conflict under LALR, and no fix says so. */
export function llAdvice(
  grammar: Grammar,
  item: Case,
  offerLalr: boolean,
): string[] {
  const lalr =
    "Or use `--algorithm lalr`, under which the grammar has no conflict.";
  const advice = isRanked(grammar, item)
    ? [LAYERING]
    : llRewrites(grammar, item);
  if (offerLalr) return [...advice, lalr];
  const isDangling =
    item.kind === "FIRST/FOLLOW" && item.verdict === "ambiguous";
  return isDangling ? [...advice, DANGLING] : advice;
}

/** Whether this is left recursion in a rule of operators that have precedence. */
function isRanked(grammar: Grammar, { cycle = [] }: Case): boolean {
  return cycle
    .flatMap((rule) => grammar.symbols[grammar.rules[rule]!.lhs]!.rules)
    .some((rule) => precedenceOfRule(grammar, rule));
}

function llRewrites(
  grammar: Grammar,
  { kind, verdict, shown }: Case,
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
  return advice;
}
