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
 * settled, and the shortest candidate settles its left side. Of equals, the earlier rule wins.
 * A terminal for which `isAllowed` is false counts as unproductive.
 */
export function shortestDerivations(
  grammar: Grammar,
  isAllowed: (token: SymbolId) => boolean = () => true,
): ShortestDerivations {
  const { symbols, rules } = grammar;
  const length = new Float64Array(symbols.length).fill(Infinity);
  const rule = new Int32Array(symbols.length).fill(-1);
  const users = occurrences(grammar);
  const waiting = rules.map(({ rhs }) => rhs.length);
  const sums = new Float64Array(rules.length);
  const candidates = new RuleHeap(sums);
  const settle = (symbol: SymbolId, tokens: number): void => {
    length[symbol] = tokens;
    for (const user of users[symbol]!) {
      sums[user] = Math.min(sums[user]! + tokens, Number.MAX_VALUE);
      if (--waiting[user]! === 0) candidates.push(user);
    }
  };
  rules.forEach(({ rhs }, id) => rhs.length === 0 && candidates.push(id));
  for (let token = 0; token < grammar.terminalCount; token++)
    if (isAllowed(token)) settle(token, 1);
  for (let best; (best = candidates.pop()) !== undefined;) {
    const { lhs } = rules[best]!;
    if (rule[lhs] !== -1) continue;
    rule[lhs] = best;
    settle(lhs, sums[best]!);
  }
  return { length, rule };
}

/** A binary heap of rules, by cost and then by number. */
class RuleHeap {
  private readonly heap: RuleId[] = [];
  private readonly costs: Float64Array;

  constructor(costs: Float64Array) {
    this.costs = costs;
  }

  push(rule: RuleId): void {
    const { heap } = this;
    let at = heap.length;
    for (
      ;
      at > 0 && this.precedes(rule, heap[(at - 1) >> 1]!);
      at = (at - 1) >> 1
    ) {
      heap[at] = heap[(at - 1) >> 1]!;
    }
    heap[at] = rule;
  }

  pop(): RuleId | undefined {
    const { heap } = this;
    const least = heap[0];
    const last = heap.pop()!;
    if (heap.length === 0) return least;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (
        child + 1 < heap.length &&
        this.precedes(heap[child + 1]!, heap[child]!)
      )
        child++;
      if (this.precedes(last, heap[child]!)) break;
      heap[at] = heap[child]!;
    }
    heap[at] = last;
    return least;
  }

  private precedes(a: RuleId, b: RuleId): boolean {
    return (this.costs[a]! - this.costs[b]! || a - b) < 0;
  }
}
