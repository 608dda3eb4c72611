import type { Grammar, Rule, SymbolId } from "../../grammar/grammar.js";
import { partsOf, type Semantics } from "../../grammar/semantics.js";
import type { ActionCatalogue } from "./catalogue.js";

/**
 * Which symbols' values anything reads. A token that is not read needs no slice of the text, and a
 * list that is not read is not built, which is what lets a stream of records run in fixed memory.
 */
export function liveSymbols(
  grammar: Grammar,
  actions: ActionCatalogue,
): Uint8Array {
  const { symbols, rules } = grammar;
  const live = new Uint8Array(symbols.length);
  const pending: SymbolId[] = [];
  const mark = (symbol: SymbolId): void => {
    if (!live[symbol]) pending.push(symbol);
    live[symbol] = 1;
  };
  const uses = symbols.map((): [Rule, number][] => []);
  for (const rule of rules) {
    rule.rhs.forEach((symbol, index) => uses[symbol]!.push([rule, index]));
  }

  const markReads = (symbol: SymbolId): void => {
    for (const id of symbols[symbol]!.rules) {
      const { rhs, guard, useful, loop } = rules[id]!;
      if (!useful) continue;
      const semantics =
        guard?.kind === "code" ? guard.call : rules[id]!.semantics;
      if (loop && loop !== "exit" && live[symbol]) mark(rhs.at(-1)!);
      // A loop that is read needs the list that it starts from.
      if (loop === "repeat" && live[symbol]) {
        for (const [user] of uses[symbol]!) mark(user.lhs);
      }
      const operands = operandsOf(rules[id]!);
      if (loop === "exit") continue;
      for (const index of readsOf(semantics, live[symbol] === 1, actions)) {
        if (index >= 0) mark(operands[index]!);
        else markBelow(symbol, index);
      }
    }
  };
  // `$0` and `$-1` read the stack under a rule, so the symbols in front of each use of that rule
  // must keep their values. If too few stand there, the search goes on to the uses of that user.
  const below = new Set<string>();
  const markBelow = (from: SymbolId, distance: number): void => {
    const queue: [SymbolId, number][] = [[from, distance]];
    for (const [symbol, index] of queue) {
      if (below.has(`${symbol} ${index}`)) continue;
      below.add(`${symbol} ${index}`);
      for (const [rule, place] of uses[symbol]!) {
        const operands = operandsOf(rule);
        const at = place + index + operands.length - rule.rhs.length;
        if (rule.loop && place === rule.rhs.length - 1)
          queue.push([rule.lhs, index]);
        else if (at >= 0) mark(operands[at]!);
        else queue.push([rule.lhs, at]);
      }
    }
  };

  grammar.starts.forEach(mark);
  for (const { lhs, merge } of rules) if (merge) mark(lhs);
  symbols.forEach((_, symbol) => markReads(symbol));
  for (const symbol of pending) markReads(symbol);
  return live;
}

/** The loop of an LL(1) list stands for the list, which is the first operand of its rules. */
function operandsOf({ lhs, rhs, loop }: Rule): readonly SymbolId[] {
  return loop === "repeat" ? [lhs, ...rhs] : rhs;
}

/** The indexes into the rule that are read, given whether the result is. */
function readsOf(
  semantics: Semantics,
  isRead: boolean,
  actions: ActionCatalogue,
): number[] {
  switch (semantics.kind) {
    case "symbol":
      return isRead ? [semantics.index] : [];
    case "action": {
      const { reads } = actions.functionOf(semantics);
      return [
        ...[...reads].flatMap((n) =>
          n < 1 ? [semantics.extent.from + n - 1] : [],
        ),
        ...semantics.operands.flatMap(({ value }, index) =>
          readsOf(value, reads.has(index + 1), actions),
        ),
      ];
    }
    default:
      return partsOf(semantics).flatMap((part) =>
        readsOf(part, isRead, actions),
      );
  }
}
