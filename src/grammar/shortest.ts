import { PriorityQueue } from "../collections/priority-queue.js";
import type { Grammar, RuleId, SymbolId } from "./grammar.js";
import { occurrences } from "./useful.js";

export interface ShortestDerivations {
  /** By symbol, the fewest tokens that it derives: 1 for a terminal, `Infinity` if unproductive. */
  readonly length: Float64Array;
  /** By symbol, the rule that such a derivation starts with, or -1. Following these always ends. */
  readonly rule: Int32Array;
}

/**
 * Knuth's generalisation of Dijkstra's algorithm: a rule is a candidate once all its symbols are
 * settled, and the shortest candidate settles its left side.
 * `tokenLength` makes some terminals dearer than others; `Infinity` rules one out.
 */
export function shortestDerivations(
  grammar: Grammar,
  tokenLength: (token: SymbolId) => number = () => 1,
): ShortestDerivations {
  const { symbols, rules } = grammar;
  const length = new Float64Array(symbols.length).fill(Infinity);
  const rule = new Int32Array(symbols.length).fill(-1);
  const users = occurrences(grammar);
  const waiting = rules.map(({ rhs }) => rhs.length);
  const sums = new Float64Array(rules.length);
  const candidates = new PriorityQueue<RuleId>();
  const settle = (symbol: SymbolId, tokens: number): void => {
    length[symbol] = tokens;
    for (const user of users[symbol]!) {
      sums[user] = Math.min(sums[user]! + tokens, Number.MAX_VALUE);
      if (--waiting[user]! === 0) candidates.push(user, sums[user]!);
    }
  };
  rules.forEach(({ rhs }, id) => rhs.length === 0 && candidates.push(id, 0));
  for (let token = 0; token < grammar.terminalCount; token++) {
    const tokens = tokenLength(token);
    if (tokens < Infinity) settle(token, tokens);
  }
  for (let best; (best = candidates.pop()) !== undefined;) {
    const { lhs } = rules[best]!;
    if (rule[lhs] !== -1) continue;
    rule[lhs] = best;
    settle(lhs, sums[best]!);
  }
  return { length, rule };
}
