/**
 * Nullable, FIRST and FOLLOW. Each set is what a symbol has directly, closed over a relation in one
 * pass through its components. Useless rules are left out of FIRST and FOLLOW, as from the tables.
 */
import { stronglyConnectedComponents } from "./components.js";
import type { Grammar, SymbolId } from "./grammar.js";
import { add, addAll, emptySet, type TokenSet } from "./token-set.js";
import { deriving } from "./useful.js";

/** By symbol, 1 if it derives the empty string. */
export function nullable(grammar: Grammar): Uint8Array {
  return deriving(grammar, 0);
}

/** By symbol, the terminals that can begin it. A terminal begins itself. */
export function firstSets(grammar: Grammar): TokenSet[] {
  const isNullable = nullable(grammar);
  const first = grammar.symbols.map(() => emptySet(grammar.terminalCount));
  const beginsWith = grammar.symbols.map((): SymbolId[] => []);
  for (let token = 0; token < grammar.terminalCount; token++)
    add(first[token]!, token);
  for (const { lhs, rhs, useful } of grammar.rules) {
    if (!useful) continue;
    for (const symbol of rhs) {
      if (symbol < grammar.terminalCount) add(first[lhs]!, symbol);
      else beginsWith[lhs]!.push(symbol);
      if (!isNullable[symbol]) break;
    }
  }
  return closeOver(beginsWith, first);
}

/** By symbol, the terminals that can come right after it. */
export function followSets(grammar: Grammar): TokenSet[] {
  const isNullable = nullable(grammar);
  const first = firstSets(grammar);
  const follow = grammar.symbols.map(() => emptySet(grammar.terminalCount));
  const ends = grammar.symbols.map((): SymbolId[] => []);
  const firstOfRest = emptySet(grammar.terminalCount);
  for (const { lhs, rhs, useful } of grammar.rules) {
    if (!useful) continue;
    firstOfRest.fill(0);
    let restIsNullable = true;
    for (const symbol of rhs.toReversed()) {
      addAll(follow[symbol]!, firstOfRest);
      if (restIsNullable) ends[symbol]!.push(lhs);
      if (isNullable[symbol]) addAll(firstOfRest, first[symbol]!);
      else {
        firstOfRest.set(first[symbol]!);
        restIsNullable = false;
      }
    }
  }
  return closeOver(ends, follow);
}

/** Adds to each set those of all the nodes that its node leads to. */
function closeOver(
  edges: readonly (readonly number[])[],
  sets: TokenSet[],
): TokenSet[] {
  for (const component of stronglyConnectedComponents(edges)) {
    const union = sets[component[0]!]!;
    for (const member of component) {
      for (const target of edges[member]!) addAll(union, sets[target]!);
    }
    for (const member of component) sets[member]!.set(union);
  }
  return sets;
}
