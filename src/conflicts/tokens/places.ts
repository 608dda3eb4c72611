/** Places in sentences at which a token stands: the tokens that lead there, and those that can end the sentence. */
import { ensure } from "../../collections/maps.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import { ERROR, type SymbolId } from "../../grammar/grammar.js";
import { shortestLength, shortestParse } from "../../grammar/sentences.js";
import {
  type ShortestDerivations,
  shortestDerivations,
} from "../../grammar/shortest.js";
import { occurrences } from "../../grammar/useful.js";
import { isAcceptRule, successor } from "../../tables/automaton.js";
import { tokensInRow } from "../../tables/cells.js";
import {
  accessingSymbol,
  Runner,
  shiftedStacks,
  shortestStacks,
  type Stack,
  type Step,
} from "../../tables/run.js";
import type { Item, LrTable } from "../../tables/table.js";
import { has } from "../../grammar/token-set.js";

/** A longer example would show nothing to a reader. */
const MOST_TOKENS = 60;
/** How many moves all the searches in one grammar may try. */
const MOST_STEPS = 300_000;

/** A parser that has read some tokens. */
export interface Place {
  readonly stacks: readonly Stack[];
  /** The last of them, and the place before it. */
  readonly last?: { readonly token: SymbolId; readonly from: Place };
}

export class Places {
  private steps = 0;
  private readonly table: LrTable;
  private readonly runner: Runner;
  private readonly shortest: ShortestDerivations;
  private readonly stacks: Map<number, Stack>;
  private readonly reached = new Map<Stack, Place | undefined>();

  /** The sentences have only tokens that `canWrite` allows. */
  constructor(table: LrTable, canWrite: (token: SymbolId) => boolean) {
    this.table = table;
    this.runner = new Runner(table, "first move");
    this.shortest = shortestDerivations(table.grammar, (token) =>
      token > ERROR && canWrite(token) ? 1 : Infinity,
    );
    this.stacks = shortestStacks(table);
  }

  get exhausted(): boolean {
    return this.steps > MOST_STEPS;
  }

  spend(steps: number): void {
    this.steps += steps;
  }

  /** The place after more tokens, if the parser takes them. */
  after(from?: Place, tokens?: readonly SymbolId[]): Place | undefined {
    if (!from || !tokens) return undefined;
    for (const token of tokens) {
      const steps: Step[] = [...this.runner.steps(from.stacks, token)];
      this.steps += steps.length + 1;
      from = { stacks: shiftedStacks(steps), last: { token, from } };
      if (from.stacks.length === 0) return undefined;
    }
    return from;
  }

  /** Whether the parser could shift the token, or one that it falls back to. */
  fits(place: Place, token?: SymbolId): boolean {
    if (token === undefined) return false;
    const { fallback } = this.table.grammar.symbols[token]!;
    return !!this.after(place, [token]) || this.fits(place, fallback);
  }

  /** The rules that are under way once the last token has been shifted. */
  itemsAt({ stacks }: Place): readonly Item[] {
    return this.table.states[stacks[0]!.top]!.kernel;
  }

  /** A place in front of the token for each state that shifts it. */
  *before(token: SymbolId): Generator<Place> {
    for (const [state, stack] of this.stacks) {
      if (this.exhausted) return;
      if (successor(this.table.states[state]!, token) === undefined) continue;
      const place = this.placeOf(stack);
      if (place && this.after(place, [token])) yield place;
    }
  }

  /**
   * Places in front of the token where it ends a nonterminal that one of `next` may follow. These find
   * what `before` misses: the shortest input that leads to a `'>'` may allow no second `'>'`, though
   * `List<List<T>>` does.
   */
  *beforeEnding(token: SymbolId, next: readonly SymbolId[]): Generator<Place> {
    const openings = this.openingsBefore(token);
    for (const [state, stack] of this.stacks) {
      if (this.exhausted) return;
      const opening = openings.get(accessingSymbol(this.table, state) ?? -1);
      if (!opening) continue;
      const row = tokensInRow(this.table, state);
      if (!next.some((each) => has(row, each))) continue;
      const place = this.after(this.placeOf(stack.below!), opening);
      if (place && this.after(place, [token])) yield place;
    }
  }

  /** The fewest tokens that end the sentence, by Dijkstra's search over the rules that are under way. */
  ending(place: Place): SymbolId[] | undefined {
    const { grammar, states } = this.table;
    const queue = new PriorityQueue<[Stack, SymbolId[]]>();
    const seen = new Set<Stack>();
    queue.push([place.stacks[0]!, []], 0);
    for (let next; (next = queue.pop());) {
      const [stack, tokens] = next;
      if (seen.has(stack)) continue;
      seen.add(stack);
      for (const { rule, dot } of states[stack.top]!.kernel) {
        const { lhs, rhs } = grammar.rules[rule]!;
        // Precedence can make the parser reject what the rules derive.
        if (isAcceptRule(grammar, rule))
          return this.after(place, [...tokens, rhs[1]!]) && tokens;
        const rest = this.tokensOf(rhs.slice(dot));
        const base = rhs.slice(0, dot).reduce((on) => on.below!, stack);
        const target = successor(states[base.top]!, lhs);
        if (!rest || target === undefined) continue;
        const longer = [...tokens, ...rest];
        queue.push([base.push(target), longer], longer.length);
      }
    }
    return undefined;
  }

  private placeOf(stack: Stack): Place | undefined {
    if (stack.height > MOST_TOKENS) return undefined;
    return ensure(this.reached, stack, () => {
      const symbol = accessingSymbol(this.table, stack.top);
      if (symbol === undefined) return { stacks: [stack] };
      return this.after(this.placeOf(stack.below!), this.tokensOf([symbol]));
    });
  }

  private tokensOf(symbols: readonly SymbolId[]): SymbolId[] | undefined {
    const { table, shortest } = this;
    if (shortestLength(shortest, symbols) > MOST_TOKENS) return undefined;
    return symbols
      .flatMap((each) => [
        ...shortestParse(table.grammar, shortest, each, true),
      ])
      .flatMap(({ kind, id }) => (kind === "shift" ? id : []));
  }

  /** For each nonterminal that can end with the token, a short string that it then has in front of it. */
  private openingsBefore(token: SymbolId): Map<SymbolId, SymbolId[]> {
    const { grammar } = this.table;
    const users = occurrences(grammar);
    const openings = new Map<SymbolId, SymbolId[]>();
    const queue = new PriorityQueue<[SymbolId, SymbolId[]]>();
    queue.push([token, []], 0);
    for (let next; (next = queue.pop());) {
      const [symbol, opening] = next;
      if (openings.has(symbol)) continue;
      openings.set(symbol, opening);
      for (const rule of users[symbol]!) {
        const { lhs, rhs } = grammar.rules[rule]!;
        const at = rhs.lastIndexOf(symbol);
        if (shortestLength(this.shortest, rhs.slice(at + 1)) > 0) continue;
        const longer = this.tokensOf(rhs.slice(0, at))?.concat(opening);
        if (longer) queue.push([lhs, longer], longer.length);
      }
    }
    openings.delete(token);
    return openings;
  }
}
