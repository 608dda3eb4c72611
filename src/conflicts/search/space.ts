import { PriorityQueue } from "../../collections/priority-queue.js";
import {
  ERROR,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { shortestDerivations } from "../../grammar/shortest.js";
import type { TokenSet } from "../../grammar/token-set.js";
import { leftCorners, rulesByFirstSymbol } from "../left-corners.js";
import type { Budget } from "./budget.js";
import type { Completion } from "./completion.js";
import { Lookaheads, type Lookahead } from "./lookaheads.js";
import type { Shift } from "./shifts.js";
import type { Stack } from "./stacks.js";
import { StateSets, type Machine, type StateSet } from "./state-sets.js";

/** `error` is no input, so an example holds it only where nothing else will do. */
const LENGTH_OF_ERROR = 20;

/** An automaton, with the distances that steer every search in it. Lengths are in tokens. */
export class Space {
  readonly machine: Machine;
  readonly grammar: Grammar;
  readonly budget: Budget;
  readonly sets: StateSets;
  readonly lookaheads: Lookaheads;
  readonly shortest: ReturnType<typeof shortestDerivations>;
  readonly rulesStartingWith: ReturnType<typeof rulesByFirstSymbol>;
  /** What `complete` and `rankShifts` have worked out. */
  readonly completions = new Map<string, Completion>();
  readonly rankings = new Map<string, readonly Shift[]>();
  private readonly corners: readonly TokenSet[];
  private readonly starters = new Map<SymbolId, Lookahead | undefined>();
  private readonly distances: Float64Array;
  private readonly openingsByToken = new Map<
    SymbolId,
    Map<SymbolId, Opening>
  >();
  private surroundings?: Float64Array;
  private readonly estimates = new Map<StateSet, Estimate>();

  constructor(machine: Machine, budget: Budget) {
    this.machine = machine;
    this.grammar = machine.grammar;
    this.budget = budget;
    this.lookaheads = new Lookaheads(this.grammar.terminalCount);
    this.sets = new StateSets(machine, this.lookaheads, budget);
    this.rulesStartingWith = rulesByFirstSymbol(this.grammar);
    this.corners = leftCorners(this.grammar);
    this.shortest = shortestDerivations(this.grammar, (token) =>
      token === ERROR ? LENGTH_OF_ERROR : 1,
    );
    this.distances = distancesFromStart(machine, this.shortest.length);
  }

  lengthOf(symbols: readonly SymbolId[], from = 0): number {
    let length = 0;
    for (let at = from; at < symbols.length; at++) {
      length += this.shortest.length[symbols[at]!]!;
    }
    return length;
  }

  /** Those of the `allowed` tokens that reading `symbol` can begin with. */
  beginning(symbol: SymbolId, allowed: Lookahead): Lookahead | undefined {
    if (!this.starters.has(symbol)) {
      this.starters.set(symbol, this.lookaheads.intern(this.corners[symbol]!));
    }
    const starters = this.starters.get(symbol);
    return starters && this.lookaheads.intersect(allowed, starters);
  }

  /** For each symbol that reading can begin with `token`: the shortest such input, and its first rule. */
  openings(token: SymbolId): ReadonlyMap<SymbolId, Opening> {
    const known = this.openingsByToken.get(token);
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
    this.openingsByToken.set(token, best);
    return best;
  }

  /** No sentence has fewer tokens before and after what is on the stack. */
  around({ base, symbols }: Stack): number {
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
      for (const { rule, dot } of this.machine.states[state]!.kernel) {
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

interface Opening {
  readonly length: number;
  readonly rule: RuleId;
}

interface Estimate {
  /** The shortest input that reaches one of the states. */
  before: number;
  /** The shortest input that ends a rule under way in one of them. */
  after: number;
  /** Whether the last symbol carried on a rule that was begun before it. */
  continues: boolean;
  /** The symbols that would carry on a rule. */
  readonly awaited: Set<SymbolId>;
}

function distancesFromStart(
  { grammar, states }: Machine,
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
function surroundingsOf(space: Space): Float64Array {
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
