/**
 * The places that hold a lookahead, and how one passes to another. Each state has a node for each
 * kernel item and a node for each goto; the items that a state predicts for a nonterminal all have
 * the lookahead of its goto. LALR, IELR and canonical LR(1) differ only in what they keep apart.
 */
import type { SymbolId } from "../grammar/grammar.js";
import type { Automaton, State } from "./automaton.js";
import { Relation } from "./digraph.js";
import type { NumberedItem } from "./items.js";
import { SetPool, type SetId } from "./set-pool.js";
import type { Reduction, StateId } from "./table.js";

export class LookaheadGraph {
  readonly automaton: Automaton;
  readonly pool: SetPool;
  /** By state: its first node. Its kernel items come first, then its gotos. One more at the end. */
  readonly firstNode: Int32Array;
  /** By node: for a goto, DeRemer and Pennello's Read, the tokens that can be shifted after it. */
  readonly read: Int32Array;

  /** By item id, and after those by symbol: the slots of the state last entered. */
  private readonly slots: Int32Array;
  /** By item id: where in `slots` to find it. */
  private readonly slotKeys: Int32Array;
  /** By node, for a kernel item: where in `slots` to find the item with the dot one step back. */
  private readonly keysBefore: Int32Array;

  constructor(automaton: Automaton) {
    const { grammar, items, states } = automaton;
    this.automaton = automaton;
    this.firstNode = new Int32Array(states.length + 1);
    states.forEach((state, id) => {
      this.firstNode[id + 1] = this.firstNode[id]! + slotCount(state);
    });
    const nodeCount = this.firstNode[states.length]!;
    this.pool = new SetPool(grammar.terminalCount, nodeCount);
    this.slots = new Int32Array(items.all.length + grammar.symbols.length);
    this.slotKeys = new Int32Array(items.all.length);
    for (const { id, dot, lhs } of items.all) {
      const isPredicted = dot === 0 && lhs !== grammar.terminalCount;
      this.slotKeys[id] = isPredicted ? items.all.length + lhs : id;
    }
    this.keysBefore = new Int32Array(nodeCount);
    states.forEach(({ kernel }, state) => {
      const base = this.firstNode[state]!;
      for (let slot = 0; slot < kernel.length; slot++) {
        const { id, dot } = kernel[slot]!;
        if (dot > 0) this.keysBefore[base + slot] = this.slotKeys[id - 1]!;
      }
    });
    this.read = this.readOfGotos(nodeCount);
  }

  /** Makes the `slot…` methods answer for this state. A slot is a node less `firstNode`. */
  enter(state: StateId): void {
    const { kernel, symbols, shiftCount } = this.automaton.states[state]!;
    const { slots } = this;
    let slot = 0;
    for (; slot < kernel.length; slot++) slots[kernel[slot]!.id] = slot;
    for (let at = shiftCount; at < symbols.length; at++) {
      slots[this.slotKeys.length + symbols[at]!] = slot++;
    }
  }

  slotOfItem(id: NumberedItem["id"]): number {
    return this.slots[this.slotKeys[id]!]!;
  }

  /** The slot that a kernel item of a successor, given by its node, advances from. */
  slotBefore(node: number): number {
    return this.slots[this.keysBefore[node]!]!;
  }

  slotOfGoto(nonterminal: SymbolId): number {
    return this.slots[this.slotKeys.length + nonterminal]!;
  }

  /** Within the state entered: the goto on B includes each item `A : α • B γ` with γ nullable. */
  addIncludes(relation: Relation, state: StateId): void {
    const base = this.firstNode[state]!;
    const { grammar, items, states } = this.automaton;
    const { kernel, symbols, shiftCount } = states[state]!;
    for (let slot = 0; slot < kernel.length; slot++) {
      const { next, nullableRest } = kernel[slot]!;
      if (nullableRest && next >= grammar.terminalCount) {
        relation.add(base + this.slotOfGoto(next), base + slot);
      }
    }
    for (let at = shiftCount; at < symbols.length; at++) {
      const node = base + kernel.length + at - shiftCount;
      const corners = items.leftCorners[symbols[at]!]!;
      for (let corner = 0; corner < corners.length; corner++) {
        const { next, nullableRest } = corners[corner]!;
        if (nullableRest) relation.add(base + this.slotOfGoto(next), node);
      }
    }
  }

  /** A state's reductions, given the lookaheads of its slots from `sets[base]` on. */
  reductionsIn(
    state: StateId,
    sets: ArrayLike<SetId>,
    base: number,
  ): Reduction[] {
    const { completed } = this.automaton.states[state]!;
    if (completed.length > 0) this.enter(state);
    return completed.map(({ rule, id }) => ({
      rule,
      lookahead: this.pool.get(sets[base + this.slotOfItem(id)]!),
    }));
  }

  private readOfGotos(nodeCount: number): Int32Array {
    const readOnEntry = this.readOfStates();
    const read = new Int32Array(nodeCount);
    this.automaton.states.forEach(({ kernel, targets, shiftCount }, id) => {
      let node = this.firstNode[id]! + kernel.length;
      for (let at = shiftCount; at < targets.length; at++) {
        read[node++] = readOnEntry[targets[at]!]!;
      }
    });
    return read;
  }

  /** DR closed under `reads`. Both depend only on where a goto leads, so they are kept by state. */
  private readOfStates(): Int32Array {
    const { grammar, items, states } = this.automaton;
    const sets = new Int32Array(states.length);
    const reads = new Relation(states.length);
    states.forEach(({ kernel, symbols, targets, shiftCount }, id) => {
      const { rule, dot } = kernel[0]!;
      if (dot === 0) return;
      if (grammar.rules[rule]!.rhs[dot - 1]! < grammar.terminalCount) return;
      sets[id] = this.pool.of(symbols, shiftCount);
      for (let at = shiftCount; at < symbols.length; at++) {
        if (items.nullable[symbols[at]!]) reads.add(id, targets[at]!);
      }
    });
    reads.close(sets, this.pool);
    return sets;
  }
}

export function slotCount({ kernel, symbols, shiftCount }: State): number {
  return kernel.length + symbols.length - shiftCount;
}
