/**
 * Phase 3 of IELR(1): pushes lookaheads through the automaton as canonical LR(1) would, but lets a
 * context join any state with its core in which each annotation has the same winner, or none yet.
 * Only the lookaheads that annotations mention are carried.
 */
import type { SymbolId } from "../../grammar/grammar.js";
import { has } from "../../grammar/token-set.js";
import {
  countState,
  withTargets,
  type Automaton,
  type Budget,
  type State,
} from "../automaton.js";
import { Interner } from "../interner.js";
import { NO_ACTION, type Action } from "../precedence.js";
import type { Propagation } from "../propagation.js";
import type { SetId } from "../set-pool.js";
import type { StateId } from "../table.js";
import { dominantAction, type Annotation } from "./annotations.js";

/** A number in `Splitter.contexts`. */
type ContextId = number;

interface Isocore {
  readonly core: StateId;
  readonly targets: Int32Array;
  /** The union of the contexts that have joined it. */
  context: ContextId;
  /** False for a state of the LR(0) automaton until the first context arrives. */
  isClaimed: boolean;
}

/** The states of the LR(0) automaton and then the new ones. Some may have become unreachable. */
export function splitStates(
  propagation: Propagation,
  annotations: readonly (readonly Annotation[])[],
  budget: Budget,
): State[] {
  return new Splitter(propagation, annotations, budget).run();
}

class Splitter {
  private readonly lr0: Automaton;
  private readonly propagation: Propagation;
  private readonly annotations: readonly (readonly Annotation[])[];
  private readonly budget: Budget;
  /** By core and kernel slot: the tokens that annotations ask about. Absent without annotations. */
  private readonly filters: (SetId[] | undefined)[];

  private readonly contexts = new Interner();
  private readonly scratch: Uint32Array;
  private readonly winners = new Map<ContextId, Action[]>();
  private readonly states: Isocore[];
  private readonly statesOfCore: StateId[][];
  /** States that have yet to pass their lookaheads on. */
  private readonly stale = new Set<StateId>();
  private visited = 0;

  constructor(
    propagation: Propagation,
    annotations: readonly (readonly Annotation[])[],
    budget: Budget,
  ) {
    this.lr0 = propagation.graph.automaton;
    this.propagation = propagation;
    this.annotations = annotations;
    this.budget = budget;
    this.scratch = propagation.emptyContext();
    this.filters = this.lr0.states.map((state) => this.filterOf(state));
    this.statesOfCore = this.lr0.states.map(({ core }) => [core]);
    this.states = this.lr0.states.map(({ core, kernel, targets }) => {
      this.scratch[0] = core;
      const context = this.contexts.intern(this.scratch, kernel.length + 1);
      return { core, targets: targets.slice(), context, isClaimed: false };
    });
  }

  run(): State[] {
    while (this.visited < this.states.length) {
      this.stale.add(this.visited++);
      for (const state of this.stale) {
        this.stale.delete(state);
        this.passOn(this.states[state]!);
      }
    }
    return this.states.map(({ core, targets }) =>
      withTargets(this.lr0.states[core]!, targets),
    );
  }

  private filterOf({ core, kernel }: State): SetId[] | undefined {
    if (this.annotations[core]!.length === 0) return undefined;
    const tokens = kernel.map((): SymbolId[] => []);
    for (const { token, contributions } of this.annotations[core]!) {
      for (const { slots } of contributions) {
        for (const slot of slots ?? []) tokens[slot]!.push(token);
      }
    }
    const { pool } = this.propagation.graph;
    return tokens.map((each) => pool.of(each, each.length));
  }

  private passOn({ core, context, targets }: Isocore): void {
    const { propagation, scratch, filters } = this;
    const { graph } = propagation;
    const cores = this.lr0.states[core]!.targets;
    let lookaheads: SetId[] | undefined;
    for (let at = 0; at < cores.length; at++) {
      const filter = filters[cores[at]!];
      if (!filter) continue;
      if (!lookaheads) {
        lookaheads = propagation.spread(this.contexts.get(context));
        graph.enter(core);
      }
      scratch[0] = cores[at]!;
      const { kernel } = this.lr0.states[cores[at]!]!;
      for (let slot = 0; slot < kernel.length; slot++) {
        const set = lookaheads[graph.slotOfItem(kernel[slot]!.id - 1)]!;
        scratch[slot + 1] = graph.pool.intersection(set, filter[slot]!);
      }
      const arriving = this.contexts.intern(scratch, kernel.length + 1);
      targets[at] = this.settle(arriving, targets[at]!);
    }
  }

  /** The state that takes a context: the present target if it can, else another, else a new one. */
  private settle(context: ContextId, present: StateId): StateId {
    const { core, targets } = this.states[present]!;
    const siblings = this.statesOfCore[core]!;
    const accepts = (state: StateId): boolean => this.accepts(state, context);
    const chosen = accepts(present) ? present : siblings.find(accepts);
    if (chosen !== undefined) {
      this.merge(chosen, context);
      return chosen;
    }
    const state = { core, targets: targets.slice(), context, isClaimed: true };
    const count = this.states.push(state);
    countState(count, this.lr0.grammar, this.budget, "IELR(1)");
    siblings.push(count - 1);
    return count - 1;
  }

  private accepts(id: StateId, context: ContextId): boolean {
    const state = this.states[id]!;
    if (!state.isClaimed || state.context === context) return true;
    const others = this.winnersIn(context);
    return this.winnersIn(state.context).every(
      (winner, at) =>
        winner === others[at] ||
        winner === NO_ACTION ||
        others[at] === NO_ACTION,
    );
  }

  private merge(id: StateId, context: ContextId): void {
    const state = this.states[id]!;
    state.isClaimed = true;
    if (state.context === context) return;
    const { pool } = this.propagation.graph;
    const old = this.contexts.get(state.context);
    const arriving = this.contexts.get(context);
    this.scratch[0] = state.core;
    for (let at = 1; at < old.length; at++) {
      this.scratch[at] = pool.union(old[at]!, arriving[at]!);
    }
    const merged = this.contexts.intern(this.scratch, old.length);
    if (merged !== state.context && id < this.visited) this.stale.add(id);
    state.context = merged;
  }

  /** By annotation of the context's core. */
  private winnersIn(id: ContextId): Action[] {
    let winners = this.winners.get(id);
    if (winners) return winners;
    const { pool } = this.propagation.graph;
    const context = this.contexts.get(id);
    winners = this.annotations[context[0]!]!.map((annotation) =>
      dominantAction(this.lr0.grammar, annotation, (slot) =>
        has(pool.get(context[slot + 1]!), annotation.token),
      ),
    );
    this.winners.set(id, winners);
    return winners;
  }
}
