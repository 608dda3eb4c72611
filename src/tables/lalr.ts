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
  const includes = new Relation(sets.length);
  const { states } = automaton;
  const isLeaf = new Uint8Array(states.length);
  const inner: StateId[] = [];
  states.forEach(({ symbols }, state) => {
    if (symbols.length > 0) inner.push(state);
    else isLeaf[state] = 1;
  });
  for (const state of inner) {
    graph.enter(state);
    graph.addIncludes(includes, state);
    addLookback(graph, state, isLeaf, includes);
  }
  includes.close(sets, graph.pool);
  for (const state of inner) {
    graph.enter(state);
    fillLeaves(graph, state, isLeaf, sets);
  }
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

/** Each kernel item of a successor looks back to the item that it was before the transition. */
function addLookback(
  graph: LookaheadGraph,
  state: StateId,
  isLeaf: Uint8Array,
  relation: Relation,
): void {
  const { firstNode } = graph;
  const { states } = graph.automaton;
  const { targets } = states[state]!;
  const base = firstNode[state]!;
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at]!;
    if (isLeaf[target]) continue;
    const first = firstNode[target]!;
    const end = first + states[target]!.kernel.length;
    for (let node = first; node < end; node++) {
      relation.add(node, base + graph.slotBefore(node));
    }
  }
}

/**
 * The last step of `lookback`, into states with no transitions. Nothing depends on those, so they
 * need no edges; and with a long list of keywords they are nine tenths of all the steps.
 */
function fillLeaves(
  graph: LookaheadGraph,
  state: StateId,
  isLeaf: Uint8Array,
  sets: Int32Array,
): void {
  const { firstNode, pool } = graph;
  const { targets } = graph.automaton.states[state]!;
  const base = firstNode[state]!;
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at]!;
    if (!isLeaf[target]) continue;
    for (let node = firstNode[target]!; node < firstNode[target + 1]!; node++) {
      sets[node] = pool.union(
        sets[node]!,
        sets[base + graph.slotBefore(node)]!,
      );
    }
  }
}
