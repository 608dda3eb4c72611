import { END, type SymbolId } from "../grammar/grammar.js";
import { followSets } from "../grammar/sets.js";
import { add, emptySet, type TokenSet } from "../grammar/token-set.js";
import { isAcceptRule, type Automaton, type LrAutomaton } from "./automaton.js";

/** LR(0) proper: a completed item is reduced on every token that the rules use. */
export function withoutLookaheads(lr0: Automaton): LrAutomaton {
  const { grammar, items } = lr0;
  const every = emptySet(grammar.terminalCount);
  for (const { next } of items.all) {
    if (next >= END && next < grammar.terminalCount) add(every, next);
  }
  return reducingOn(lr0, "lr0", () => every);
}

/** SLR(1): a rule is reduced on whatever may follow its left side anywhere in the grammar. */
export function slrAutomaton(lr0: Automaton): LrAutomaton {
  const follow = followSets(lr0.grammar);
  return reducingOn(lr0, "slr", (lhs) => follow[lhs]!);
}

/** In both, the lookahead of a rule is the same in every state. */
function reducingOn(
  lr0: Automaton,
  algorithm: "lr0" | "slr",
  lookaheadOf: (lhs: SymbolId) => TokenSet,
): LrAutomaton {
  const none = emptySet(lr0.grammar.terminalCount);
  const reductions = lr0.states.map(({ completed }) =>
    completed.map(({ rule, lhs }) => ({
      rule,
      lookahead: isAcceptRule(lr0.grammar, rule) ? none : lookaheadOf(lhs),
    })),
  );
  return { ...lr0, algorithm, reductions, lr0 };
}
