import { placeKey } from "../../diagnostics/problem.js";
import { callsIn } from "../../emit/actions/catalogue.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ActionCall } from "../../grammar/semantics.js";

/** An action after lowering. That of a token has no operands. */
export type LoweredAction = Pick<ActionCall, "action" | "operands">;

/**
 * The actions of a grammar, by the `placeKey` of their code. For a rule with parameters, they are those of
 * its first instance.
 */
export function actionsOf(grammar?: Grammar): Map<string, LoweredAction> {
  const { rules = [], lexicon } = grammar ?? {};
  const calls = rules.flatMap(({ semantics, guard }): LoweredAction[] =>
    callsIn(guard?.kind === "code" ? guard.call : semantics),
  );
  const ofTokens = (lexicon?.entries ?? []).flatMap(({ action }) =>
    action ? { action, operands: [] } : [],
  );
  const actions = new Map<string, LoweredAction>();
  for (const call of [...calls, ...ofTokens].reverse()) {
    if (call.action.code) actions.set(placeKey(call.action.code.span), call);
  }
  return actions;
}
