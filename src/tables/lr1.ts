/**
 * Knuth's canonical LR(1). A state is a context: a state of the LR(0) automaton with a lookahead for
 * each kernel item. Its closure is never built, since the core has the items already, and
 * lookaheads are numbers in a pool, so finding a successor is hashing a few integers.
 */
import {
  countState,
  withTargets,
  type Automaton,
  type Budget,
  type LrAutomaton,
  type State,
} from "./automaton.js";
import { Interner } from "./interner.js";
import { LookaheadGraph } from "./lookahead-graph.js";
import { Propagation } from "./propagation.js";
import type { SetId } from "./set-pool.js";
import type { Reduction, StateId } from "./table.js";

export function lr1Automaton(lr0: Automaton, budget: Budget): LrAutomaton {
  const { grammar } = lr0;
  const graph = new LookaheadGraph(lr0);
  const propagation = new Propagation(graph);
  const contexts = new Interner();
  const scratch = propagation.emptyContext();

  function stateOfScratch(length: number): StateId {
    const known = contexts.size;
    const state = contexts.intern(scratch, length);
    if (state === known) {
      countState(known + 1, grammar, budget, "canonical LR(1)");
    }
    return state;
  }

  function successors(core: StateId, lookaheads: SetId[]): Int32Array {
    const cores = lr0.states[core]!.targets;
    if (cores.length === 0) return cores;
    const sources = propagation.sourcesIn(core);
    const targets = new Int32Array(cores.length);
    for (let at = 0, source = 0; at < cores.length; at++) {
      scratch[0] = cores[at]!;
      const size = lr0.states[cores[at]!]!.kernel.length;
      for (let slot = 1; slot <= size; slot++) {
        scratch[slot] = lookaheads[sources[source++]!]!;
      }
      targets[at] = stateOfScratch(size + 1);
    }
    return targets;
  }

  grammar.starts.forEach((_, start) => {
    scratch[0] = start;
    stateOfScratch(2);
  });
  const states: State[] = [];
  const reductions: Reduction[][] = [];
  while (states.length < contexts.size) {
    const context = contexts.get(states.length);
    const core = context[0]!;
    const lookaheads = propagation.spread(context);
    states.push(withTargets(lr0.states[core]!, successors(core, lookaheads)));
    reductions.push(graph.reductionsIn(core, lookaheads, 0));
  }
  return { ...lr0, algorithm: "lr1", states, reductions, lr0 };
}
