/**
 * Turns a top-down choice into one that the LR searches understand. Each rule `A : α` gets a copy
 * `A : m α`, whose mark `m` derives nothing. A parser that starts with `m` on its stack is bound to
 * that rule at that place, and since no input gives a mark, it is free everywhere else.
 */
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import type { Choice, Move } from "./search/pairs.js";

export function markChoice(
  grammar: Grammar,
  rule: RuleId,
  mayNest: boolean,
): Choice {
  const { lhs } = grammar.rules[rule]!;
  return { kind: "mark", mark: grammar.symbols.length + rule, lhs, mayNest };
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

/**
 * Whether two parsers that began with marks gave their nonterminal different rules there. Under left
 * recursion they need not have: the marks may sit on two nodes of one and the same tree.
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
    for (const move of withoutMarks(grammar, moves)) {
      if ("shift" in move) {
        starts.push(shifted++);
        continue;
      }
      const rule = grammar.rules[move.reduce]!;
      const kept = starts.length - rule.rhs.length;
      const start = kept < 0 ? -1 : (starts[kept] ?? shifted);
      starts.splice(Math.max(kept, 0), Infinity, start);
      if (start === 0 && rule.lhs === lhs) chosen.push(move.reduce);
    }
    return chosen.join();
  });
  return mine !== yours;
}
