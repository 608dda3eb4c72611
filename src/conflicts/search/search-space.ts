import { groupBy } from "../../collections/maps.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import {
  ERROR,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import {
  shortestDerivations,
  type ShortestDerivations,
} from "../../grammar/shortest.js";
import { leftCorners } from "../left-corners.js";
import type { Budget } from "./budget.js";
import type { Completion } from "./completion.js";
import { Lookaheads, type Lookahead } from "./lookaheads.js";
import type { Shift } from "./shift-ranking.js";
import type { Stack } from "./stacks.js";
import { StateSets, type SearchTable, type StateSet } from "./state-sets.js";

/**
 * `error` cannot be typed, so it counts as this many tokens, and an example has it only if nothing
 * else will do.
 */
const LENGTH_OF_ERROR = 20;

/**
 * What all the searches in one automaton share: its sets of states, the budget, and the distances
 * that steer them. Lengths are in tokens.
 */
export class SearchSpace {
  readonly table: SearchTable;
  readonly grammar: Grammar;
  readonly budget: Budget;
  readonly sets: StateSets;
  readonly lookaheads: Lookaheads;
  readonly shortest: ShortestDerivations;
  /** The useful rules, by the first symbol of their right side. */
  readonly rulesStartingWith: Map<SymbolId | undefined, RuleId[]>;
  /** The caches of `complete` and `rankShifts`. */
  readonly completions = new Map<string, Completion>();
  readonly rankings = new Map<string, readonly Shift[]>();
  /** By symbol, the tokens that a parser can shift first in reading it. */
  private readonly starters: readonly (Lookahead | undefined)[];
  private readonly distances: Float64Array;
  private readonly derivationsByToken = new Map<
    SymbolId,
    Map<SymbolId, DerivationStart>
  >();
  private surroundings?: Float64Array;
  private readonly estimates = new Map<StateSet, Estimate>();

  constructor(table: SearchTable, budget: Budget) {
    this.table = table;
    this.grammar = table.grammar;
    this.budget = budget;
    this.lookaheads = new Lookaheads(this.grammar.terminalCount);
    this.sets = new StateSets(table, this.lookaheads, budget);
    const { rules } = this.grammar;
    const useful = [...rules.keys()].filter((rule) => rules[rule]!.useful);
    this.rulesStartingWith = groupBy(useful, (rule) => rules[rule]!.rhs[0]);
    this.starters = leftCorners(this.grammar).map((tokens) =>
      this.lookaheads.intern(tokens),
    );
    this.shortest = shortestDerivations(this.grammar, (token) =>
      token === ERROR ? LENGTH_OF_ERROR : 1,
    );
    this.distances = distancesFromStart(table, this.shortest.length);
  }

  /** The fewest tokens that `symbols` derive, from the index `from` on. */
  lengthOf(symbols: readonly SymbolId[], from = 0): number {
    let length = 0;
    for (let at = from; at < symbols.length; at++) {
      length += this.shortest.length[symbols[at]!]!;
    }
    return length;
  }

  /** Those of the `allowed` tokens that reading `symbol` can begin with. */
  beginning(symbol: SymbolId, allowed: Lookahead): Lookahead | undefined {
    const starters = this.starters[symbol];
    return starters && this.lookaheads.intersect(allowed, starters);
  }

  /**
   * For each symbol whose input can begin with `token`: the length of the shortest such input, and
   * the rule at the top of its derivation. This is Dijkstra's algorithm over left corners.
   */
  shortestBeginningWith(
    token: SymbolId,
  ): ReadonlyMap<SymbolId, DerivationStart> {
    const known = this.derivationsByToken.get(token);
    if (known) return known;
    const best = new Map([
      [token, { length: this.lengthOf([token]), rule: -1 }],
    ]);
    const queue = new PriorityQueue<SymbolId>();
    for (
      let symbol: SymbolId | undefined = token;
      symbol !== undefined;
      symbol = queue.pop()
    ) {
      for (const rule of this.rulesStartingWith.get(symbol) ?? []) {
        this.budget.spend(1 / 8);
        const { lhs, rhs } = this.grammar.rules[rule]!;
        const length = best.get(symbol)!.length + this.lengthOf(rhs, 1);
        if (best.has(lhs) && best.get(lhs)!.length <= length) continue;
        best.set(lhs, { length, rule });
        queue.push(lhs, length);
      }
    }
    this.derivationsByToken.set(token, best);
    return best;
  }

  /** A lower bound on the tokens that a sentence has before and after the symbols of a stack. */
  tokensAround({ base, symbols }: Stack): number {
    const { before } = this.estimate(base);
    if (symbols.length !== 1) return before;
    this.surroundings ??= surroundingsOf(this);
    return Math.max(before, this.surroundings[symbols[0]!]!);
  }

  estimate(set: StateSet): Estimate {
    let estimate = this.estimates.get(set);
    if (estimate) return estimate;
    estimate = {
      before: Infinity,
      after: Infinity,
      continues: false,
      awaited: new Set(),
    };
    for (const state of set.states) {
      estimate.before = Math.min(estimate.before, this.distances[state]!);
      for (const { rule, dot } of this.table.states[state]!.kernel) {
        const { rhs } = this.grammar.rules[rule]!;
        const rest = this.lengthOf(rhs, dot);
        if (dot < rhs.length) estimate.awaited.add(rhs[dot]!);
        estimate.after = Math.min(estimate.after, rest);
        estimate.continues ||= dot > 1;
      }
    }
    this.estimates.set(set, estimate);
    return estimate;
  }
}

interface DerivationStart {
  readonly length: number;
  readonly rule: RuleId;
}

interface Estimate {
  /** The fewest tokens that lead from a start state to one of the states. */
  before: number;
  /** The fewest tokens that finish one of their kernel items. */
  after: number;
  /** Whether some kernel item has more than one symbol before its dot. */
  continues: boolean;
  /** The symbols after the dots of the kernel items. */
  readonly awaited: Set<SymbolId>;
}

/** By state, the fewest tokens that lead to it, by Dijkstra's algorithm. */
function distancesFromStart(
  { grammar, states }: SearchTable,
  lengths: Float64Array,
): Float64Array {
  const distances = new Float64Array(states.length).fill(Infinity);
  const done = new Uint8Array(states.length);
  const queue = new PriorityQueue<number>();
  for (const start of grammar.starts.keys()) {
    distances[start] = 0;
    queue.push(start, 0);
  }
  for (let state; (state = queue.pop()) !== undefined;) {
    if (done[state]) continue;
    done[state] = 1;
    const { symbols, targets } = states[state]!;
    for (let at = 0; at < symbols.length; at++) {
      const distance = distances[state]! + lengths[symbols[at]!]!;
      if (distance >= distances[targets[at]!]!) continue;
      distances[targets[at]!] = distance;
      queue.push(targets[at]!, distance);
    }
  }
  return distances;
}

/** By symbol, the fewest tokens that a sentence has outside it. */
function surroundingsOf(space: SearchSpace): Float64Array {
  const { symbols, rules, terminalCount: accept } = space.grammar;
  const outside = new Float64Array(symbols.length).fill(Infinity);
  const queue = new PriorityQueue<SymbolId>();
  outside[accept] = 0;
  for (
    let lhs: SymbolId | undefined = accept;
    lhs !== undefined;
    lhs = queue.pop()
  ) {
    for (const rule of symbols[lhs]!.rules) {
      const { rhs } = rules[rule]!;
      const whole = outside[lhs]! + space.lengthOf(rhs);
      for (const symbol of rhs) {
        const rest = whole - space.shortest.length[symbol]!;
        if (!(rest < outside[symbol]!)) continue;
        outside[symbol] = rest;
        queue.push(symbol, rest);
      }
    }
  }
  return outside;
}
