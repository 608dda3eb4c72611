/**
 * Turns a top-down choice into one that the LR searches understand. Each rule `A : α` gets a copy
 * `A : m α`, whose mark `m` derives nothing. A parser that starts with `m` on its stack is bound to
 * that rule at that place, and since no input gives a mark, it is free everywhere else.
 */
import type { Grammar, RuleId } from "../grammar/grammar.js";
import type { Choice, Move } from "./search/pairs.js";

export function markChoice(grammar: Grammar, rule: RuleId): Choice {
  return { kind: "mark", mark: grammar.symbols.length + rule };
}

/** Only the copies of `marked` take part in tables. Symbols and rules keep their ids. */
export function withMarks(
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
        // An idle copy must not be one more `$accept` rule.
        lhs: marked.has(id) ? rule.lhs : symbols.length + id,
        rhs: [symbols.length + id, ...rule.rhs],
        useful: marked.has(id),
      })),
    ],
  };
}

/** The same moves in the grammar as it was before `withMarks`, if it has been through that. */
export function withoutMarks(grammar: Grammar, moves: readonly Move[]): Move[] {
  const isMark = (symbol: number | undefined): boolean =>
    symbol !== undefined && grammar.symbols[symbol]!.name === "";
  return moves.flatMap((move) => {
    if ("shift" in move) return isMark(move.shift) ? [] : move;
    return isMark(grammar.rules[move.reduce]!.rhs[0])
      ? { reduce: move.reduce - grammar.rules.length / 2 }
      : move;
  });
}
