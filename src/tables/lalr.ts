/**
 * LALR(1) lookaheads by DeRemer and Pennello's relations: Read is DR closed under `reads`, and
 * Follow is Read closed under `includes`; a reduction takes Follow along `lookback`.
 *
 * The paper finds `includes` and `lookback` by walking each rule from each goto. Here the kernel
 * items on the way are nodes too, so each step is one edge that all walks share, and a single
 * closure gives every item its lookahead. Nothing needs the states to have distinct kernels: on a
 * split automaton this yields the lookaheads of IELR(1) or of canonical LR(1).
 */
import type { TokenSet } from "../grammar/token-set.js";
import type { Automaton, LrAutomaton } from "./automaton.js";
import { Relation } from "./digraph.js";
import type { NumberedItem } from "./items.js";
import { LookaheadGraph } from "./lookahead-graph.js";
import type { Reduction, StateId } from "./table.js";

export interface Lookaheads {
  readonly graph: LookaheadGraph;
  /** By node of `graph`: a set of its pool. */
  readonly sets: Int32Array;
}

export function lalrLookaheads(automaton: Automaton): Lookaheads {
  const graph = new LookaheadGraph(automaton);
  const sets = graph.read.slice();
  const relation = new Relation(sets.length);
  for (let state = 0; state < automaton.states.length; state++) {
    if (automaton.states[state]!.symbols.length === 0) continue;
    graph.enter(state);
    graph.addIncludes(relation, state);
    addLookback(graph, relation, state);
  }
  relation.close(sets, graph.pool);
  return { graph, sets };
}

export function lalrAutomaton(lookaheads: Lookaheads): LrAutomaton {
  const lr0 = lookaheads.graph.automaton;
  const reductions = reductionsOf(lookaheads);
  return { ...lr0, algorithm: "lalr", reductions, lr0 };
}

/** By state. */
export function reductionsOf({ graph, sets }: Lookaheads): Reduction[][] {
  return graph.automaton.states.map((_, state) =>
    graph.reductionsIn(state, sets, graph.firstNode[state]!),
  );
}

/** Gives the lookahead of each of some items of a state, for showing them. */
export function itemLookaheads(
  automaton: Automaton,
): (state: StateId, items: readonly NumberedItem[]) => TokenSet[] {
  const { graph, sets } = lalrLookaheads(automaton);
  return (state, items) => {
    graph.enter(state);
    const base = graph.firstNode[state]!;
    return items.map(({ id }) =>
      graph.pool.get(sets[base + graph.slotOfItem(id)]!),
    );
  };
}

/** Each kernel item of each successor looks back to the item that it was before the transition. */
function addLookback(
  graph: LookaheadGraph,
  relation: Relation,
  state: StateId,
): void {
  const { firstNode } = graph;
  const { states } = graph.automaton;
  const { targets } = states[state]!;
  const base = firstNode[state]!;
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at]!;
    const { kernel } = states[target]!;
    for (let slot = 0; slot < kernel.length; slot++) {
      const before = graph.slotOfItem(kernel[slot]!.id - 1);
      relation.add(firstNode[target]! + slot, base + before);
    }
  }
}
