/**
 * Lets the LR searches work on LL(1) conflicts. Each competing rule `A : α` gets a copy `A : m α`,
 * where the marker `m` is a new nonterminal with no rules. A parser that starts with `m` on its
 * stack must use that rule at that place, as if it had predicted it. No input derives a marker, so
 * everywhere else the parser is free to use any rule.
 */
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import type { Move } from "../grammar/parse-tree.js";
import type { Choice } from "./conflict.js";
import { reduction } from "./search/parser-pairs.js";

export function predictionOf(
  grammar: Grammar,
  rule: RuleId,
  isLeftRecursive: boolean,
): Choice {
  const { lhs } = grammar.rules[rule]!;
  return {
    kind: "predict",
    marker: grammar.symbols.length + rule,
    lhs,
    isLeftRecursive,
  };
}

/**
 * Every rule gets a marker and a copy, so that their ids are easy to work out, but only the copies
 * of `marked` are useful. The old symbols and rules keep their ids.
 */
export function withMarkers(
  grammar: Grammar,
  marked: ReadonlySet<RuleId>,
): Grammar {
  const { symbols, rules } = grammar;
  return {
    ...grammar,
    symbols: [
      ...symbols.map((symbol) => ({
        ...symbol,
        rules: [
          ...symbol.rules,
          ...symbol.rules
            .filter((r) => marked.has(r))
            .map((r) => rules.length + r),
        ],
      })),
      ...rules.map(({ span }) => ({
        name: "",
        displayName: "",
        span,
        rules: [],
      })),
    ],
    rules: [
      ...rules,
      ...rules.map((rule, id) => ({
        ...rule,
        // An unused copy gets its marker as left side, or it might be taken for another `$accept` rule.
        lhs: marked.has(id) ? rule.lhs : symbols.length + id,
        rhs: [symbols.length + id, ...rule.rhs],
        useful: marked.has(id),
      })),
    ],
  };
}

/** The same moves in the grammar without markers. Moves of a grammar that has none are unchanged. */
export function withoutMarkers(
  grammar: Grammar,
  moves: readonly Move[],
): Move[] {
  const isMarker = (symbol: number | undefined): boolean =>
    symbol !== undefined && grammar.symbols[symbol]!.name === "";
  return moves.flatMap((move) => {
    if (move.kind === "shift") return isMarker(move.id) ? [] : move;
    return isMarker(grammar.rules[move.id]!.rhs[0])
      ? reduction(move.id - grammar.rules.length / 2)
      : move;
  });
}

/**
 * Whether two parsers that began with different markers built different trees. Under left recursion
 * they need not have: in `e : e '+' N | N`, both rules can start at one place in a single tree. So
 * this compares the rules of all the `lhs` nodes that start at the conflict.
 */
export function choseDifferently(
  grammar: Grammar,
  lhs: SymbolId,
  sides: readonly (readonly Move[])[],
): boolean {
  const [mine, yours] = sides.map((moves) => {
    const chosen: RuleId[] = [];
    // For each symbol on the stack, how many had been shifted before it began.
    const starts: number[] = [];
    let shifted = 0;
    for (const move of withoutMarkers(grammar, moves)) {
      if (move.kind === "shift") {
        starts.push(shifted++);
        continue;
      }
      const rule = grammar.rules[move.id]!;
      const kept = starts.length - rule.rhs.length;
      const start = kept < 0 ? -1 : (starts[kept] ?? shifted);
      starts.splice(Math.max(kept, 0), Infinity, start);
      if (start === 0 && rule.lhs === lhs) chosen.push(move.id);
    }
    return chosen.join();
  });
  return mine !== yours;
}
