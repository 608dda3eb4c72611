import type { Grammar, SymbolId } from "../../grammar/grammar.js";
import type { Semantics } from "../../grammar/semantics.js";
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
  const uses = symbols.map((): [readonly SymbolId[], number][] => []);
  for (const { rhs } of rules) {
    rhs.forEach((symbol, index) => uses[symbol]!.push([rhs, index]));
  }

  const markReads = (symbol: SymbolId): void => {
    for (const id of symbols[symbol]!.rules) {
      const { rhs, semantics, useful, loop } = rules[id]!;
      if (!useful) continue;
      // The loop of an LL(1) list stands for the list, which is the first operand of its rules.
      if (loop === "enter" && live[symbol]) mark(rhs.at(-1)!);
      const operands = loop === "repeat" ? [symbol, ...rhs] : rhs;
      if (loop === "exit") continue;
      for (const index of readsOf(semantics, live[symbol] === 1, actions)) {
        if (index >= 0) mark(operands[index]!);
        else markBelow(symbol, index);
      }
    }
  };
  let reachesFar = false;
  const markBelow = (symbol: SymbolId, index: number): void => {
    for (const [rhs, place] of uses[symbol]!) {
      if (place + index >= 0) mark(rhs[place + index]!);
      else reachesFar = true;
    }
  };

  grammar.starts.forEach(mark);
  symbols.forEach((_, symbol) => markReads(symbol));
  for (const symbol of pending) markReads(symbol);
  return reachesFar ? live.fill(1) : live;
}

/** The indexes into the rule that are read, given whether the result is. */
function readsOf(
  semantics: Semantics,
  isRead: boolean,
  actions: ActionCatalogue,
): number[] {
  const within = (parts: readonly Semantics[]): number[] =>
    parts.flatMap((part) => readsOf(part, isRead, actions));
  switch (semantics.kind) {
    case "symbol":
      return isRead ? [semantics.index] : [];
    case "undefined":
      return [];
    case "array":
      return within(semantics.items);
    case "append":
      return within([semantics.list, semantics.item]);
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
  }
}
