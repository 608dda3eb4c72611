import { ensure } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { add, emptySet, type TokenSet } from "../../grammar/token-set.js";

/** A set of tokens that is never empty. Equal sets are one object. */
export interface Lookahead {
  readonly id: number;
  readonly tokens: TokenSet;
  readonly intersections: Map<Lookahead, Lookahead | undefined>;
}

/** Interns sets of tokens, so that a search can compare them by id and remember their intersections. */
export class Lookaheads {
  readonly any: Lookahead;
  private readonly known = new Map<string, Lookahead>();
  private readonly terminalCount: number;

  constructor(terminalCount: number) {
    this.terminalCount = terminalCount;
    this.any = this.intern(emptySet(terminalCount).fill(~0))!;
  }

  of(tokens: readonly SymbolId[]): Lookahead {
    const set = emptySet(this.terminalCount);
    for (const token of tokens) add(set, token);
    return this.intern(set)!;
  }

  intern(tokens: TokenSet): Lookahead | undefined {
    if (tokens.every((word) => word === 0)) return undefined;
    return ensure(this.known, tokens.join(), () => ({
      id: this.known.size,
      tokens,
      intersections: new Map(),
    }));
  }

  intersect(a: Lookahead, b: Lookahead): Lookahead | undefined {
    if (a === this.any || a === b) return b;
    if (!a.intersections.has(b)) {
      const both = a.tokens.map((word, index) => word & b.tokens[index]!);
      a.intersections.set(b, this.intern(both));
    }
    return a.intersections.get(b);
  }
}
