/**
 * IELR(1), by Denny and Malloy: LALR(1) with a state split only where merging would change an
 * action. Wherever canonical LR(1) has an action, this automaton decides on the same one, whether
 * by lookahead, by precedence or by default; so the two parse alike.
 */
import { reach } from "../../collections/graphs.js";
import type { Automaton, Budget, LrAutomaton, State } from "../automaton.js";
import { lalrAutomaton, lalrLookaheads, reductionsOf } from "../lalr.js";
import { Propagation } from "../propagation.js";
import { closeGaps } from "../pruning.js";
import { Annotator } from "./annotate.js";
import { splitStates } from "./split.js";

export function ielrAutomaton(lr0: Automaton, budget: Budget): LrAutomaton {
  const lookaheads = lalrLookaheads(lr0);
  const lalr = lalrAutomaton(lookaheads);
  const propagation = new Propagation(lookaheads.graph);
  const annotator = new Annotator(lalr, lookaheads, propagation, budget.limits);
  const annotations = annotator.run();
  const states = splitStates(propagation, annotations, budget);
  if (states.length === lr0.states.length)
    return { ...lalr, algorithm: "ielr" };
  const split = withoutUnreachable(lr0, states);
  const reductions = reductionsOf(lalrLookaheads(split));
  return { ...split, algorithm: "ielr", reductions, lr0 };
}

/** Splitting can redirect every transition into a state. It is dropped, or it would pass its lookaheads on. */
function withoutUnreachable(
  { grammar, items }: Automaton,
  states: readonly State[],
): Automaton {
  const reached = reach(grammar.starts.keys(), (id) => states[id]!.targets);
  const kept = states.map((state, id) => (reached.has(id) ? state : undefined));
  return { grammar, items, states: closeGaps(kept).states };
}
