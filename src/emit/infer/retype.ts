/** Puts the inferred types into a grammar, in place of its placeholders. */
import { ensure } from "../../collections/maps.js";
import type { Grammar, InferredType } from "../../grammar/grammar.js";
import type { Action, ActionCall, Semantics } from "../../grammar/semantics.js";

interface Retyping {
  readonly declarations: readonly InferredType[];
  typeFor(text: string): string;
  /** The type of a `$n` that the action stores into, which may be wider than its symbol's. */
  operandType(call: ActionCall, position: number): string | undefined;
}

export function retyped(
  grammar: Grammar,
  { declarations, typeFor, operandType }: Retyping,
): Grammar {
  const typed = <T extends { type?: string }>(holder: T): T =>
    holder.type === undefined
      ? holder
      : { ...holder, type: typeFor(holder.type) };
  // An action or a call that occurs twice has to remain one object.
  const actions = new Map<Action, Action>();
  const calls = new Map<ActionCall, ActionCall>();
  const inCall = (call: ActionCall): ActionCall =>
    ensure(calls, call, () => ({
      ...call,
      action: ensure(actions, call.action, () => typed(call.action)),
      operands: call.operands.map((operand, index) => ({
        ...operand,
        value: inValue(operand.value),
        type: operandType(call, index + 1) ?? typed(operand).type,
      })),
    }));
  const inValue = (value: Semantics): Semantics => {
    switch (value.kind) {
      case "action":
        return inCall(value);
      case "array":
        return { ...value, items: value.items.map(inValue) };
      case "append":
        return {
          ...value,
          list: inValue(value.list),
          item: inValue(value.item),
        };
      case "element":
        return { ...value, array: inValue(value.array) };
      default:
        return value;
    }
  };
  const { symbols, rules, lexicon, userCode } = grammar;
  return {
    ...grammar,
    symbols: symbols.map(typed),
    rules: rules.map((rule) => ({
      ...rule,
      semantics: inValue(rule.semantics),
      guard:
        rule.guard?.kind === "code"
          ? { kind: "code", call: inCall(rule.guard.call) }
          : rule.guard,
    })),
    lexicon: {
      ...lexicon,
      entries: lexicon.entries.map((entry) =>
        entry.action ? { ...entry, action: typed(entry.action) } : entry,
      ),
    },
    userCode: { ...userCode, inferred: declarations },
  };
}
