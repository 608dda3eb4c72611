/**
 * How the lookaheads of a state's kernel decide all its others. A goto's lookahead is a part that
 * is there in any context, with the lookaheads of some kernel items: Denny and Malloy's
 * `always_follows` and `follow_kernel_items`. The constructions that split states push lookaheads
 * forward with this, and IELR also traces them back.
 */
import { Relation } from "./digraph.js";
import { slotCount, type LookaheadGraph } from "./lookahead-graph.js";
import type { SetId } from "./set-pool.js";
import type { StateId } from "./table.js";

const NO_SLOTS: readonly number[] = [];

export class Propagation {
  readonly graph: LookaheadGraph;
  /** By node. */
  private readonly always: Int32Array;
  /** By state, once asked for. */
  private readonly inherited: ((readonly number[])[] | undefined)[];
  private readonly sources: (Int32Array | undefined)[];

  constructor(graph: LookaheadGraph) {
    const { states } = graph.automaton;
    this.graph = graph;
    this.always = graph.read.slice();
    const withinStates = new Relation(this.always.length);
    states.forEach(({ symbols, shiftCount }, state) => {
      if (symbols.length === shiftCount) return;
      graph.enter(state);
      graph.addIncludes(withinStates, state);
    });
    withinStates.close(this.always, graph.pool);
    this.inherited = states.map(() => undefined);
    this.sources = states.map(() => undefined);
  }

  /** What a slot's lookahead holds whatever the kernel's are. */
  alwaysAt(state: StateId, slot: number): SetId {
    return this.always[this.graph.firstNode[state]! + slot]!;
  }

  /** By slot. */
  alwaysIn(state: StateId): SetId[] {
    const { firstNode } = this.graph;
    return Array.from(
      this.always.subarray(firstNode[state], firstNode[state + 1]),
    );
  }

  /** The kernel slots whose lookaheads any of `slots` takes, ascending. */
  kernelSlotsOf(state: StateId, slots: readonly number[]): readonly number[] {
    const inherited = this.inheritedIn(state);
    if (slots.length === 1) return inherited[slots[0]!]!;
    const all = new Set(slots.flatMap((slot) => inherited[slot]!));
    return [...all].sort((a, b) => a - b);
  }

  /** For each kernel item of each successor in turn, the slot of `state` that it advances from. */
  sourcesIn(state: StateId): Int32Array {
    return (this.sources[state] ??= this.findSources(state));
  }

  /** By slot: the lookaheads of a state, given a context (see `emptyContext`). */
  spread(context: Uint32Array): SetId[] {
    const { pool } = this.graph;
    const core = context[0]!;
    return this.inheritedIn(core).map((kernelSlots, slot) => {
      let set = this.alwaysAt(core, slot);
      for (const from of kernelSlots) set = pool.union(set, context[from + 1]!);
      return set;
    });
  }

  /** Room for a context: a core, then the lookahead of each of its kernel items. */
  emptyContext(): Uint32Array {
    const { states } = this.graph.automaton;
    const widest = states.reduce((n, s) => Math.max(n, s.kernel.length), 0);
    return new Uint32Array(1 + widest);
  }

  /** By slot: the kernel slots whose lookaheads it takes, ascending. A kernel slot takes its own. */
  private inheritedIn(state: StateId): readonly (readonly number[])[] {
    return (this.inherited[state] ??= this.findInherited(state));
  }

  private findInherited(id: StateId): (readonly number[])[] {
    const { graph } = this;
    const { grammar, items, states } = graph.automaton;
    const state = states[id]!;
    const inherited = new Array<number[] | undefined>(slotCount(state));
    graph.enter(id);
    state.kernel.forEach((kernelItem, from) => {
      inherited[from] = [from];
      const pending = [kernelItem];
      for (const { next, nullableRest } of pending) {
        if (!nullableRest || next < grammar.terminalCount) continue;
        const slots = (inherited[graph.slotOfGoto(next)] ??= []);
        if (slots.at(-1) === from) continue;
        slots.push(from);
        for (const corner of items.leftCorners[next]!) pending.push(corner);
      }
    });
    return Array.from(inherited, (slots) => slots ?? NO_SLOTS);
  }

  private findSources(state: StateId): Int32Array {
    const { graph } = this;
    const { states } = graph.automaton;
    const sources: number[] = [];
    graph.enter(state);
    for (const target of states[state]!.targets) {
      for (const { id } of states[target]!.kernel) {
        sources.push(graph.slotOfItem(id - 1));
      }
    }
    return new Int32Array(sources);
  }
}
