/**
 * Phase 3 of IELR(1): pushes lookaheads through the automaton as canonical LR(1) would, but lets a
 * context join any state with its core that agrees with it on every annotation. Only the
 * lookaheads that annotations mention are carried, and states without annotations are left alone.
 */
import {
  countState,
  withTargets,
  type Automaton,
  type Budget,
  type State,
} from "../automaton.js";
import { Interner } from "../interner.js";
import type { Propagation } from "../propagation.js";
import { EMPTY, type SetId, type SetPool } from "../set-pool.js";
import type { StateId } from "../table.js";
import { agreeOn, type Annotation } from "./annotation.js";

/** A number in `Splitter.contexts`. */
type ContextId = number;

/** The context of a state of the LR(0) automaton until the first one arrives. */
const UNCLAIMED: ContextId = -1;

interface Isocore {
  readonly core: StateId;
  /** Shared with other states, so replaced and never changed. */
  targets: Int32Array;
  /** The union of the contexts that have joined it. */
  context: ContextId;
}

interface AnnotatedCore {
  readonly annotations: readonly Annotation[];
  /** By kernel slot: the tokens that the annotations ask about. */
  readonly filter: readonly SetId[];
  readonly isocores: StateId[];
}

/** The states of the LR(0) automaton and then the new ones. Some may have become unreachable. */
export function splitStates(
  propagation: Propagation,
  annotations: ReadonlyMap<StateId, readonly Annotation[]>,
  budget: Budget,
): readonly State[] {
  if (annotations.size === 0) return propagation.graph.automaton.states;
  return new Splitter(propagation, annotations, budget).run();
}

class Splitter {
  private readonly lr0: Automaton;
  private readonly propagation: Propagation;
  private readonly pool: SetPool;
  private readonly budget: Budget;
  private readonly cores: readonly (AnnotatedCore | undefined)[];

  private readonly contexts = new Interner();
  private readonly scratch: Uint32Array;
  private readonly states: Isocore[];
  /** States that have yet to pass their lookaheads on. */
  private readonly stale = new Set<StateId>();
  private visited = 0;

  constructor(
    propagation: Propagation,
    annotations: ReadonlyMap<StateId, readonly Annotation[]>,
    budget: Budget,
  ) {
    this.lr0 = propagation.graph.automaton;
    this.propagation = propagation;
    this.pool = propagation.graph.pool;
    this.budget = budget;
    this.scratch = propagation.emptyContext();
    this.cores = this.lr0.states.map((state) => {
      const own = annotations.get(state.core);
      return own && this.annotatedCore(state, own);
    });
    this.states = this.lr0.states.map(({ core, targets }) => ({
      core,
      targets,
      context: UNCLAIMED,
    }));
  }

  run(): State[] {
    while (this.visited < this.states.length) {
      this.passOn(this.states[this.visited++]!);
      if (this.stale.size === 0) continue;
      for (const state of this.stale) {
        this.stale.delete(state);
        this.passOn(this.states[state]!);
      }
    }
    return this.states.map(({ core, targets }) => {
      const state = this.lr0.states[core]!;
      return targets === state.targets ? state : withTargets(state, targets);
    });
  }

  private annotatedCore(
    { core, kernel }: State,
    annotations: readonly Annotation[],
  ): AnnotatedCore {
    const filter = kernel.map(() => EMPTY);
    for (const { tokens, contributions } of annotations) {
      for (const slot of contributions.flatMap(({ slots = [] }) => slots)) {
        filter[slot] = this.pool.union(filter[slot]!, tokens);
      }
    }
    return { annotations, filter, isocores: [core] };
  }

  private passOn(state: Isocore): void {
    const { core, context } = state;
    const successors = this.lr0.states[core]!.targets;
    let lookaheads: SetId[] | undefined;
    for (let at = 0; at < successors.length; at++) {
      if (!this.cores[successors[at]!]) continue;
      lookaheads ??= this.enter(core, context);
      const arriving = this.contextAfter(lookaheads, successors[at]!);
      const target = this.settle(arriving, state.targets[at]!);
      if (target !== state.targets[at]) {
        state.targets = state.targets.with(at, target);
      }
    }
  }

  private enter(core: StateId, context: ContextId): SetId[] {
    const lookaheads =
      context === UNCLAIMED
        ? this.propagation.alwaysIn(core)
        : this.propagation.spread(this.contexts.get(context));
    this.propagation.graph.enter(core);
    return lookaheads;
  }

  /** What the state last entered, with these lookaheads, gives to a successor. */
  private contextAfter(lookaheads: SetId[], successor: StateId): ContextId {
    const { graph } = this.propagation;
    const { kernel } = this.lr0.states[successor]!;
    const { filter } = this.cores[successor]!;
    this.scratch[0] = successor;
    for (let slot = 0; slot < kernel.length; slot++) {
      const set = lookaheads[graph.slotOfItem(kernel[slot]!.id - 1)]!;
      this.scratch[slot + 1] = this.pool.intersection(set, filter[slot]!);
    }
    return this.contexts.intern(this.scratch, kernel.length + 1);
  }

  /** The state that takes a context: the present target if it can, else another, else a new one. */
  private settle(context: ContextId, present: StateId): StateId {
    if (this.states[present]!.context === context) return present;
    const { core, targets } = this.states[present]!;
    const { isocores } = this.cores[core]!;
    const accepts = (state: StateId): boolean => this.accepts(state, context);
    const chosen = accepts(present) ? present : isocores.find(accepts);
    if (chosen !== undefined) {
      this.merge(chosen, context);
      return chosen;
    }
    const count = this.states.push({ core, targets, context });
    countState(count, this.lr0.grammar, this.budget, "IELR(1)");
    isocores.push(count - 1);
    return count - 1;
  }

  private accepts(state: StateId, arriving: ContextId): boolean {
    const { core, context } = this.states[state]!;
    if (context === UNCLAIMED || context === arriving) return true;
    const left = this.contexts.get(context);
    const right = this.contexts.get(arriving);
    return this.cores[core]!.annotations.every((annotation) =>
      agreeOn(this.lr0.grammar, this.pool, annotation, left, right),
    );
  }

  private merge(id: StateId, arriving: ContextId): void {
    const state = this.states[id]!;
    const merged =
      state.context === UNCLAIMED
        ? arriving
        : this.unite(state.context, arriving);
    if (merged !== state.context && id < this.visited) this.stale.add(id);
    state.context = merged;
  }

  private unite(a: ContextId, b: ContextId): ContextId {
    const left = this.contexts.get(a);
    const right = this.contexts.get(b);
    this.scratch[0] = left[0]!;
    for (let at = 1; at < left.length; at++) {
      this.scratch[at] = this.pool.union(left[at]!, right[at]!);
    }
    return this.contexts.intern(this.scratch, left.length);
  }
}
