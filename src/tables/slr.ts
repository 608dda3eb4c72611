import { followSets } from "../grammar/sets.js";
import { emptySet } from "../grammar/token-set.js";
import { isAcceptRule, type Automaton, type LrAutomaton } from "./automaton.js";

/** SLR(1): a rule is reduced on whatever may follow its left side anywhere in the grammar. */
export function slrAutomaton(lr0: Automaton): LrAutomaton {
  const { grammar, states } = lr0;
  const follow = followSets(grammar);
  const none = emptySet(grammar.terminalCount);
  const reductions = states.map(({ completed }) =>
    completed.map(({ rule, lhs }) => ({
      rule,
      lookahead: isAcceptRule(grammar, rule) ? none : follow[lhs]!,
    })),
  );
  return { ...lr0, algorithm: "slr", reductions, lr0 };
}
