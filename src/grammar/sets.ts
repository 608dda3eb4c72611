/**
 * Nullable, FIRST and FOLLOW. Each set is what a symbol has directly, closed over a relation in one
 * pass through its components. Useless rules are left out of FIRST and FOLLOW, as from the tables.
 * Symbols share equal sets where they can, so a caller must copy one before changing it.
 */
import { stronglyConnectedComponents } from "../collections/graphs.js";
import type { Grammar, SymbolId } from "./grammar.js";
import { addAll, emptySet, singletons, type TokenSet } from "./token-set.js";
import { deriving } from "./useful.js";

/** By symbol, 1 if it derives the empty string. */
export function nullable(grammar: Grammar): Uint8Array {
  return deriving(grammar, 0);
}

/** By symbol, the terminals that can begin it. A terminal begins itself. */
export function firstSets(
  grammar: Grammar,
  isNullable = nullable(grammar),
): TokenSet[] {
  const { terminalCount } = grammar;
  const first = new Unions(grammar);
  const beginsWith = grammar.symbols.map((): SymbolId[] => []);
  singletons(terminalCount).forEach((set, token) => first.include(token, set));
  for (const { lhs, rhs, useful } of grammar.rules) {
    if (!useful) continue;
    for (const symbol of rhs) {
      beginsWith[lhs]!.push(symbol);
      if (!isNullable[symbol]) break;
    }
  }
  return first.closeOver(beginsWith);
}

/** By symbol, the terminals that can come right after it. */
export function followSets(grammar: Grammar): TokenSet[] {
  const isNullable = nullable(grammar);
  const first = firstSets(grammar, isNullable);
  const follow = new Unions(grammar);
  const ends = grammar.symbols.map((): SymbolId[] => []);
  for (const { lhs, rhs, useful } of grammar.rules) {
    if (!useful) continue;
    let firstOfRest: TokenSet | undefined;
    let restIsNullable = true;
    for (const symbol of rhs.toReversed()) {
      if (firstOfRest) follow.include(symbol, firstOfRest);
      if (restIsNullable) ends[symbol]!.push(lhs);
      restIsNullable &&= isNullable[symbol] === 1;
      if (firstOfRest && isNullable[symbol]) {
        addAll((firstOfRest = firstOfRest.slice()), first[symbol]!);
      } else firstOfRest = first[symbol]!;
    }
  }
  return follow.closeOver(ends);
}

/** A set for each symbol. One that has a single source is that source, and is copied only to grow. */
class Unions {
  private readonly empty: TokenSet;
  private readonly sets: TokenSet[];
  private readonly isOwn: Uint8Array;

  constructor({ symbols, terminalCount }: Grammar) {
    this.empty = emptySet(terminalCount);
    this.sets = symbols.map(() => this.empty);
    this.isOwn = new Uint8Array(symbols.length);
  }

  /** `source` must not change afterwards. */
  include(symbol: SymbolId, source: TokenSet): void {
    const { sets, isOwn, empty } = this;
    const set = sets[symbol]!;
    if (source === set || source === empty) return;
    if (set === empty) {
      sets[symbol] = source;
      return;
    }
    if (!isOwn[symbol]) sets[symbol] = set.slice();
    isOwn[symbol] = 1;
    addAll(sets[symbol]!, source);
  }

  /** Adds to each set those of all the symbols that its symbol leads to. */
  closeOver(edges: readonly (readonly SymbolId[])[]): TokenSet[] {
    const { sets } = this;
    for (const component of stronglyConnectedComponents(edges)) {
      const root = component[0]!;
      for (const member of component) {
        for (const target of edges[member]!) this.include(root, sets[target]!);
      }
      for (const member of component) sets[member] = sets[root]!;
    }
    return sets;
  }
}
