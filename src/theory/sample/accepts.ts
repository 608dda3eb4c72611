/** Whether a table accepts some tokens: rules alone do not say, once precedence or a default has settled a conflict. */
import {
  END,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { has } from "../../grammar/token-set.js";
import { isAcceptRule } from "../../tables/automaton.js";
import type { LlTable, LrTable, Table } from "../../tables/table.js";

/** The rules that the parser uses, or nothing if it rejects the tokens or, as a settled conflict can make it, loops. */
export function rulesUsedOn(
  table: Table,
  start: SymbolId,
  tokens: readonly SymbolId[],
): Set<RuleId> | undefined {
  const mostMoves = (tokens.length + 2) * (table.grammar.rules.length + 2) * 4;
  return table.kind === "lr"
    ? walkLr(table, start, tokens, mostMoves)
    : walkLl(table, start, tokens, mostMoves);
}

function walkLr(
  { grammar, states }: LrTable,
  start: SymbolId,
  tokens: readonly SymbolId[],
  mostMoves: number,
): Set<RuleId> | undefined {
  const used = new Set<RuleId>();
  const stack = [states[grammar.starts.indexOf(start)]!];
  const follow = (symbol: SymbolId): boolean => {
    const { symbols, targets } = stack.at(-1)!;
    const at = symbols.indexOf(symbol);
    if (at >= 0) stack.push(states[targets[at]!]!);
    return at >= 0;
  };
  for (let read = 0, moves = 0; moves < mostMoves; moves++) {
    const token = tokens[read] ?? END;
    const reduction = stack
      .at(-1)!
      .reductions.find(
        ({ rule, lookahead }) =>
          isAcceptRule(grammar, rule) || has(lookahead, token),
      );
    if (!reduction) {
      if (!follow(token)) return undefined;
      read++;
    } else if (isAcceptRule(grammar, reduction.rule)) return used;
    else {
      const { lhs, rhs } = grammar.rules[reduction.rule]!;
      used.add(reduction.rule);
      stack.length -= rhs.length;
      follow(lhs);
    }
  }
  return undefined;
}

function walkLl(
  { grammar, predictions }: LlTable,
  start: SymbolId,
  tokens: readonly SymbolId[],
  mostMoves: number,
): Set<RuleId> | undefined {
  const used = new Set<RuleId>();
  const stack = [END, start];
  for (let read = 0, moves = 0; moves < mostMoves; moves++) {
    const [top, token] = [stack.pop(), tokens[read] ?? END];
    if (top === undefined) return used;
    if (isTerminal(grammar, top)) {
      if (top !== token) return undefined;
      read++;
      continue;
    }
    const prediction = predictions[top]!.find(({ lookahead }) =>
      has(lookahead, token),
    );
    if (!prediction) return undefined;
    used.add(prediction.rule);
    for (const symbol of grammar.rules[prediction.rule]!.rhs.toReversed())
      stack.push(symbol);
  }
  return undefined;
}
