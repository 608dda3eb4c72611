/**
 * Advice on conflicts whose remedy is not an edit that we can make: a rewrite by hand, or another
 * command.
 */
import { positionOf } from "../diagnostics/lines.js";
import { placeKey, type Span } from "../diagnostics/problem.js";
import { ERROR, type Grammar, type RuleId } from "../grammar/grammar.js";
import { precedenceOfRule } from "../tables/precedence.js";
import { type MovePair, reducedRule } from "./conflict.js";
import type { Explanation, Fix, Reading } from "./explanation.js";
import { operatorOf } from "./fixes/operators.js";
import { type ConflictGroup, isUnsettled } from "./groups.js";
import type { ExplainOptions } from "./options.js";
import { MID_RULE_ACTION } from "./wording.js";

const UNAMBIGUOUS_REWRITE =
  "Decide which reading you mean, and rewrite the rules so that the other is impossible.";
const SPELL_OUT_OPERATORS =
  "Precedence does not reach an operator that stands behind a rule or a group. Write one alternative for each operator.";
const LAYERING =
  "An LL(1) parser does not use precedence. Give each level of operators a rule of its own: `gen-parser transform GRAMMAR to-ll1` does that.";
const DANGLING =
  "For a dangling `else` no LL(1) rules can do that; under `--algorithm lalr`, precedence can choose.";
const GLR =
  "With the line `%glr-parser`, the parser follows both readings until one fails, however far on that is.";
const IF_AMBIGUOUS = "Input that fits both is then an error.";
const GLR_WITH_MARKS =
  "With the line `%glr-parser`, the parser follows both readings, and `%dprec` or `%prefer` can say which wins where both fit.";
const FOLLOWS_BOTH = "The parser follows both readings until one fails.";
const SETTLED =
  "The rules' `%prefer`, `%dprec` or `%merge` settles this example.";
const SETTLE =
  "Nothing settles it, so the parser rejects such input as ambiguous. Choose a reading with `%dprec` or `%prefer`, or keep both with `%merge`.";

/**
 * Says so if the two readings are of alternatives that have the same symbols, since they then look
 * alike. A GLR grammar may have such alternatives on purpose, if it says which of them wins.
 */
export function duplicateAdvice(
  grammar: Grammar,
  group: ConflictGroup,
  readings: readonly Reading[],
): string[] {
  if (group.cycle || (grammar.glr && !isUnsettled(group))) return [];
  const spans = duplicatesIn(grammar, group.counterexample!.movePair, readings);
  if (!spans) return [];
  if (placeKey(spans[0]) === placeKey(spans[1]))
    return [
      "The readings look alike because this alternative gives the same symbols in two ways, once its inline rules are written out. Change the rules so that only one way is left.",
    ];
  const [first, second] = [positionOf(spans[0]), positionOf(spans[1])];
  const columns =
    spans[0].file === spans[1].file && first.line === second.line
      ? `, at columns ${first.column} and ${second.column},`
      : "";
  return [
    `The two alternatives${columns} are duplicates: they have the same symbols. Remove one, or make them differ.`,
  ];
}

/** Where the two alternatives are written, if they have the same symbols. */
function duplicatesIn(
  grammar: Grammar,
  { rules }: MovePair,
  readings: readonly Reading[],
): [Span, Span] | undefined {
  const [mine, yours] = [grammar.rules[rules[0]]!, grammar.rules[rules[1]]!];
  const areEqual =
    mine !== yours &&
    mine.lhs === yours.lhs &&
    mine.rhs.join() === yours.rhs.join();
  if (areEqual) return [mine.span, yours.span];
  // Alternatives that differ only in their actions can have different helpers, but are shown alike.
  const [first, second] = [readings[0]!.rule, readings[1]!.rule];
  return first !== second && first.text === second.text
    ? [first.span, second.span]
    : undefined;
}

/** `fixes` is absent if the budget ran out before any was tried. */
export function lrAdvice(
  grammar: Grammar,
  { conflicts }: ConflictGroup,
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
    const hidesOperators = conflicts.some((conflict) =>
      hidesOperator(grammar, reducedRule(conflict)),
    );
    const rewrite = hidesOperators ? SPELL_OUT_OPERATORS : UNAMBIGUOUS_REWRITE;
    return kind === "reduce/reduce"
      ? [
          "Let only one of the two rules match this input; precedence cannot choose between them.",
        ]
      : [rewrite, ...untried];
  }
  const isEarly = readings.some(({ part }) => part === MID_RULE_ACTION);
  return [
    isEarly
      ? "The action `{…}` has to run before the parser knows which rule it is in: move it further right."
      : "Put the choice off: let one rule match what the readings have in common, and tell them apart after it.",
    ...untried,
  ];
}

/** What `--lookahead` or `%glr-parser` would do about a group, or what a GLR parser does. */
export function choiceAdvice(
  { dialect, glr }: Grammar,
  group: ConflictGroup,
  fixes: readonly Fix[] | undefined,
  { isLookaheadFixed }: ExplainOptions,
): string[] {
  const { verdict, lookahead, conflicts } = group;
  const onlyOnError = conflicts.every(({ token }) => token === ERROR);
  if (dialect !== "native" || onlyOnError) return [];
  if (glr) {
    if (isUnsettled(group)) return [SETTLE];
    return [group.isSettled ? SETTLED : FOLLOWS_BOTH];
  }
  if (verdict === "merged-states") return [];
  if (verdict === "ambiguous")
    return fixes?.some(({ isLossy }) => !isLossy) ? [] : [GLR_WITH_MARKS];
  if (lookahead !== undefined) {
    const flag = `Or use \`--lookahead ${lookahead}\`.`;
    return isLookaheadFixed ? [flag] : [];
  }
  return [verdict === "undecided" ? `${GLR} ${IF_AMBIGUOUS}` : GLR];
}

/** Whether a rule has no precedence, though its operator stands behind a nonterminal and has one. */
function hidesOperator(grammar: Grammar, rule: RuleId): boolean {
  const operator = operatorOf(
    grammar,
    rule,
    (token) => grammar.symbols[token]!.precedence !== undefined,
  );
  return (
    !precedenceOfRule(grammar, rule) && Boolean(operator?.nonterminals.length)
  );
}

/** `offerLalr` says that the grammar has no conflict under LALR, and that no fix has said so already. */
export function llAdvice(
  grammar: Grammar,
  group: ConflictGroup,
  offerLalr: boolean,
): string[] {
  const lalr =
    "Or use `--algorithm lalr`, under which the grammar has no conflict.";
  const advice = usesPrecedence(grammar, group)
    ? [LAYERING]
    : llRewrites(grammar, group);
  if (offerLalr) return [...advice, lalr];
  const isDangling =
    group.kind === "FIRST/FOLLOW" && group.verdict === "ambiguous";
  return isDangling ? [...advice, DANGLING] : advice;
}

/** Whether this is left recursion in a nonterminal whose operators have declared precedence. */
function usesPrecedence(
  grammar: Grammar,
  { cycle = [] }: ConflictGroup,
): boolean {
  return cycle
    .flatMap((rule) => grammar.symbols[grammar.rules[rule]!.lhs]!.rules)
    .some((rule) => precedenceOfRule(grammar, rule));
}

function llRewrites(
  grammar: Grammar,
  { kind, verdict, counterexample }: ConflictGroup,
): string[] {
  const [first, second] =
    counterexample?.movePair.rules.map((r) => grammar.rules[r]!.rhs[0]) ?? [];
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
