import { reach } from "../../collections/graphs.js";
import { ensure, groupBy } from "../../collections/maps.js";
import type { RuleId, SymbolId } from "../../grammar/grammar.js";
import { addAll, type TokenSet } from "../../grammar/token-set.js";
import {
  isAcceptRule,
  type LrAutomaton,
  predecessorsOf,
  successor,
} from "../../tables/automaton.js";
import { inadequaciesOf } from "../../tables/decide.js";
import { Interner } from "../../tables/interner.js";
import type { Item, LrTable, StateId } from "../../tables/table.js";
import type { Budget } from "./budget.js";
import type { Lookahead, Lookaheads } from "./lookaheads.js";

/** As much of a table as a search needs. */
export type SearchTable = Pick<
  LrTable,
  "grammar" | "states" | "conflicts" | "choices" | "guarded"
>;

/** The table that an automaton would give if precedence decided nothing. */
export function withoutPrecedence(automaton: LrAutomaton): SearchTable {
  return {
    grammar: automaton.grammar,
    states: automaton.states.map(({ kernel, symbols, targets }, state) => {
      const reductions = automaton.reductions[state]!;
      return { kernel, symbols, targets, reductions, errors: [] };
    }),
    conflicts: automaton.states.flatMap((_, state) =>
      inadequaciesOf(automaton, state).map((each) => ({ ...each, state })),
    ),
    choices: [],
    guarded: [],
  };
}

/**
 * The states that a parser may be in. Equal sets are one object, and its other fields cache the
 * methods of `StateSets`.
 */
export interface StateSet {
  readonly id: number;
  /** Ascending. */
  readonly states: readonly StateId[];
  readonly transitions: Map<SymbolId, Transition | undefined>;
  readonly sources: Map<StateSet, StateSet>;
  predecessors?: StateSet;
  symbols?: readonly SymbolId[];
  reductions?: readonly SetReduction[];
  kernel?: readonly SetItem[];
}

interface SetItem {
  readonly item: Item;
  /** The members that have it. */
  readonly from: StateSet;
}

interface Transition {
  /** The members that have the transition. */
  readonly from: StateSet;
  readonly to: StateSet;
}

export interface SetReduction {
  readonly rule: RuleId;
  /** The members that can make it. */
  readonly from: StateSet;
  readonly lookahead: Lookahead;
}

/** How many states can be looked at for the price of one step. */
const STATES_PER_STEP = 32;

/**
 * Follows a table's transitions from whole sets of states at once, forwards and backwards. A move
 * that precedence removed stays removed, but every move of a conflict is allowed.
 */
export class StateSets {
  private readonly numbers = new Interner();
  private readonly known: StateSet[] = [];
  private everything?: StateSet;
  private reaching?: Set<StateId>;
  private sourcesByState?: StateId[][];

  private readonly table: SearchTable;
  private readonly lookaheads: Lookaheads;
  private readonly budget: Budget;

  constructor(table: SearchTable, lookaheads: Lookaheads, budget: Budget) {
    this.table = table;
    this.lookaheads = lookaheads;
    this.budget = budget;
  }

  of(members: Iterable<StateId>): StateSet {
    return this.intern(new Uint32Array(new Set(members)).sort());
  }

  all(): StateSet {
    return (this.everything ??= this.of(this.table.states.keys()));
  }

  transition(set: StateSet, symbol: SymbolId): Transition | undefined {
    const cached = set.transitions.get(symbol);
    if (cached || set.transitions.has(symbol)) return cached;
    this.charge(set.states.length);
    const from: StateId[] = [];
    const to = new Set<StateId>();
    for (const state of set.states) {
      const target = successor(this.table.states[state]!, symbol);
      if (target === undefined) continue;
      from.push(state);
      to.add(target);
    }
    const transition =
      from.length > 0
        ? { from: this.subset(set, from), to: this.of(to) }
        : undefined;
    set.transitions.set(symbol, transition);
    return transition;
  }

  /** The members of `set` that `symbol` takes into `targets`. */
  sources(set: StateSet, symbol: SymbolId, targets: StateSet): StateSet {
    let sources = set.sources.get(targets);
    if (!sources) {
      this.charge(set.states.length);
      const wanted = new Set<StateId | undefined>(targets.states);
      const members = set.states.filter((state) =>
        wanted.has(successor(this.table.states[state]!, symbol)),
      );
      sources = this.subset(set, members);
      set.sources.set(targets, sources);
    }
    return sources;
  }

  predecessors(set: StateSet): StateSet {
    if (set.predecessors) return set.predecessors;
    const sources = set.states.flatMap((state) => this.incoming[state]!);
    this.charge(sources.length * 2);
    return (set.predecessors = this.of(sources));
  }

  /** The symbols on which some member has a transition. */
  symbols(set: StateSet): readonly SymbolId[] {
    if (set.symbols) return set.symbols;
    const rows = new Set(set.states.map((s) => this.table.states[s]!.symbols));
    const symbols = new Set<SymbolId>();
    for (const row of rows) {
      this.charge(row.length / 4);
      for (const symbol of row) symbols.add(symbol);
    }
    return (set.symbols = [...symbols].sort((a, b) => a - b));
  }

  /** Each kernel item of any member. */
  kernel(set: StateSet): readonly SetItem[] {
    if (set.kernel) return set.kernel;
    const all = set.states.flatMap((state) =>
      this.table.states[state]!.kernel.map((item) => ({ item, state })),
    );
    this.charge(all.length * 4);
    const groups = groupBy(all, ({ item }) => `${item.rule} ${item.dot}`);
    return (set.kernel = [...groups.values()].map((group) => ({
      item: group[0]!.item,
      from: this.subset(
        set,
        group.map(({ state }) => state),
      ),
    })));
  }

  /** The reductions of any member, except accepting. */
  reductions(set: StateSet): readonly SetReduction[] {
    if (set.reductions) return set.reductions;
    const byRule = new Map<RuleId, { from: StateId[]; tokens: TokenSet }>();
    for (const state of set.states) {
      this.charge(4);
      const { reductions } = this.table.states[state]!;
      for (const { rule, lookahead, lostInConflicts } of reductions) {
        if (isAcceptRule(this.table.grammar, rule)) continue;
        const entry = ensure(byRule, rule, () => ({
          from: [],
          tokens: lookahead.slice(),
        }));
        entry.from.push(state);
        addAll(entry.tokens, lookahead);
        if (lostInConflicts) addAll(entry.tokens, lostInConflicts);
      }
    }
    return (set.reductions = [...byRule].flatMap(([rule, { from, tokens }]) => {
      const lookahead = this.lookaheads.intern(tokens);
      return lookahead ? { rule, from: this.subset(set, from), lookahead } : [];
    }));
  }

  /** Whether some sequence of symbols leads from `state` to a conflict. */
  reachesConflict(state: StateId): boolean {
    this.reaching ??= reach(
      [
        ...this.table.conflicts,
        ...this.table.choices,
        ...this.table.guarded,
      ].map(({ state }) => state),
      (target) => this.incoming[target]!,
    );
    return this.reaching.has(state);
  }

  private get incoming(): StateId[][] {
    return (this.sourcesByState ??= predecessorsOf(this.table));
  }

  private intern(states: Uint32Array): StateSet {
    this.charge(states.length);
    const id = this.numbers.intern(states, states.length);
    return (this.known[id] ??= {
      id,
      states: [...states],
      transitions: new Map(),
      sources: new Map(),
    });
  }

  private subset(set: StateSet, members: StateId[]): StateSet {
    return members.length === set.states.length
      ? set
      : this.intern(new Uint32Array(members));
  }

  private charge(states: number): void {
    this.budget.spend(states / STATES_PER_STEP);
  }
}
