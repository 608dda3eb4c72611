import { append } from "../../collections/maps.js";
import { positionOf } from "../../diagnostics/lines.js";
import { printable } from "../../diagnostics/frame.js";
import {
  compareSpans,
  placeKey,
  type SourceFile,
} from "../../diagnostics/problem.js";
import {
  describeRule,
  ERROR,
  type Grammar,
  type Rule,
  type RuleId,
} from "../../grammar/grammar.js";
import { countOf } from "../../diagnostics/words.js";

/**
 * The alternatives that no input reached, with their lines. The instances of a parameterised rule
 * count as one. Rules with `error` are left out, as only a tolerant parse uses them, and so are
 * imported rules that the grammar does not use.
 */
export function coverageLines(
  grammar: Grammar,
  reached: ReadonlySet<RuleId>,
  main: SourceFile,
): string[] {
  const written = new Map<string, RuleId[]>();
  grammar.rules.forEach((rule, id) => {
    const { helper } = grammar.symbols[rule.lhs]!;
    if ((helper && helper !== "group") || rule.rhs.includes(ERROR)) return;
    if (!rule.useful && rule.span.file.isImported) return;
    append(written, placeOf(rule), id);
  });
  const missed = [...written.values()]
    .filter((rules) => !rules.some((rule) => reached.has(rule)))
    .map((rules) => ({ rule: rules[0]!, span: grammar.rules[rules[0]!]!.span }))
    .sort((a, b) => compareSpans(a.span, b.span, main));
  if (missed.length === 0) return ["every rule was reached"];
  return [
    `no input reached ${missed.length} of ${countOf(written.size, "rule")}:`,
    ...missed.map(
      ({ rule, span }) =>
        `  ${span.file.fileName}:${positionOf(span).line}: ${printable(describeRule(grammar, rule))}`,
    ),
  ];
}

/** Inlining makes several rules of one alternative; they differ in where their symbols are written. */
function placeOf({ span, rhsSpans }: Rule): string {
  return [span, ...rhsSpans].map(placeKey).join();
}
