/**
 * IELR(1), by Denny and Malloy: LALR(1) with a state split only where merging would change an
 * action. Wherever canonical LR(1) has an action, this automaton decides on the same one, whether
 * by lookahead, by precedence or by default; so the two parse alike.
 */
import type { Automaton, Budget, LrAutomaton, State } from "../automaton.js";
import { lalrAutomaton, lalrLookaheads, reductionsOf } from "../lalr.js";
import { Propagation } from "../propagation.js";
import { closeGaps, enqueueUnseen } from "../pruning.js";
import { annotate } from "./annotate.js";
import { splitStates } from "./split.js";

export function ielrAutomaton(lr0: Automaton, budget: Budget): LrAutomaton {
  const lookaheads = lalrLookaheads(lr0);
  const lalr = lalrAutomaton(lookaheads);
  const propagation = new Propagation(lookaheads.graph);
  const annotations = annotate(lalr, lookaheads, propagation, budget.limits);
  const states = splitStates(propagation, annotations, budget);
  if (states.length === lr0.states.length)
    return { ...lalr, algorithm: "ielr" };
  const split = withoutOrphans(lr0, states);
  const reductions = reductionsOf(lalrLookaheads(split));
  return { ...split, algorithm: "ielr", reductions, lr0 };
}

/** A state that every transition was turned away from must not lend its successors lookaheads. */
function withoutOrphans(
  { grammar, items }: Automaton,
  states: readonly State[],
): Automaton {
  const reached = grammar.starts.map((_, state) => state);
  const seen = new Uint8Array(states.length).fill(1, 0, reached.length);
  for (const state of reached) {
    enqueueUnseen(states[state]!.targets, seen, reached);
  }
  const kept = states.map((state, id) => (seen[id] ? state : undefined));
  return { grammar, items, states: closeGaps(kept).states };
}
