import type { Span } from "../../diagnostics/problem.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { closureOf } from "../../tables/items.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";

/** Where `symbol` is written in the rules that are about to read it at these conflicts. */
export function usesAt(
  { grammar, automaton, origins }: LrTable,
  clashes: readonly Clash[],
  symbol: SymbolId,
): Span[] {
  const states = new Set(
    clashes.map(({ forks }) => origins[forks[0]!.state!]!),
  );
  const spans = [...states]
    .flatMap((state) =>
      closureOf(automaton.items, automaton.states[state]!.kernel),
    )
    .filter(({ next }) => next === symbol)
    .map(({ rule, dot }) => grammar.rules[rule]!.rhsSpans[dot]!);
  return [...new Map(spans.map((span) => [span.start, span])).values()];
}
