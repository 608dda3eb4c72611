/** Which symbols derive something and which can be reached, each in time linear in the grammar. */
import type { Rule, RuleId, SymbolId } from "./grammar.js";

/** As much of a grammar as these need, so that a front end can ask before it has finished one. */
interface Skeleton {
  readonly symbols: { readonly length: number };
  readonly terminalCount: number;
  readonly rules: readonly Pick<Rule, "lhs" | "rhs">[];
}

/** By symbol, the rules that have it on their right side, once for each time that they do. */
export function occurrences({ symbols, rules }: Skeleton): RuleId[][] {
  const users = Array.from({ length: symbols.length }, (): RuleId[] => []);
  rules.forEach(({ rhs }, rule) => {
    for (const symbol of rhs) users[symbol]!.push(rule);
  });
  return users;
}

/**
 * By symbol, 1 if it derives a string of the first `given` symbols. Each rule counts the symbols
 * that it still waits for, and marks its left side when none is left.
 */
export function deriving(grammar: Skeleton, given: number): Uint8Array {
  const { symbols, rules } = grammar;
  const derives = new Uint8Array(symbols.length);
  const users = occurrences(grammar);
  const waiting = rules.map(({ rhs }) => rhs.length);
  const found: SymbolId[] = [];
  const mark = (symbol: SymbolId): void => {
    if (!derives[symbol]) found.push(symbol);
    derives[symbol] = 1;
  };
  for (let symbol = 0; symbol < given; symbol++) mark(symbol);
  for (const { lhs, rhs } of rules) if (rhs.length === 0) mark(lhs);
  for (const symbol of found) {
    for (const rule of users[symbol]!)
      if (--waiting[rule]! === 0) mark(rules[rule]!.lhs);
  }
  return derives;
}

/** By symbol, 1 if one of `roots` leads to it through rules that are `allowed`. */
export function reachable(
  { symbols, rules }: Skeleton,
  roots: readonly SymbolId[],
  allowed: (rule: RuleId) => boolean,
): Uint8Array {
  const bySymbol = Array.from({ length: symbols.length }, (): RuleId[] => []);
  rules.forEach(({ lhs }, rule) => allowed(rule) && bySymbol[lhs]!.push(rule));
  const reached = new Uint8Array(symbols.length);
  const found = [...roots];
  for (const root of roots) reached[root] = 1;
  for (const lhs of found) {
    for (const rule of bySymbol[lhs]!) {
      for (const symbol of rules[rule]!.rhs) {
        if (!reached[symbol]) found.push(symbol);
        reached[symbol] = 1;
      }
    }
  }
  return reached;
}

/** By rule, 1 if it takes part in some sentence: it is productive, and reached by productive rules. */
export function usefulRules(grammar: Skeleton): Uint8Array {
  const productive = deriving(grammar, grammar.terminalCount);
  const completes = grammar.rules.map(({ rhs }) =>
    rhs.every((symbol) => productive[symbol]),
  );
  const reached = reachable(
    grammar,
    [grammar.terminalCount],
    (rule) => completes[rule]!,
  );
  return Uint8Array.from(grammar.rules, ({ lhs }, rule) =>
    completes[rule] ? reached[lhs]! : 0,
  );
}
