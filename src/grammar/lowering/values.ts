/** Builds and moves the expressions that compute the values of rules. */
import { moved } from "../move-semantics.js";
import type { Operand, Semantics } from "../semantics.js";
import type { Capture, DraftAction, DraftSymbol, Production } from "./draft.js";

export function operandAt(symbol: DraftSymbol, index: number): Operand {
  return {
    value:
      symbol.captures.length > 0 ? slotAt(index, 0) : { kind: "symbol", index },
    extent: { from: index, to: index + 1 },
    type: symbol.facts.type,
  };
}

function slotAt(index: number, slot: number): Semantics {
  return { kind: "element", array: { kind: "symbol", index }, index: slot };
}

/** The operands of an action, and after them those for the labels that it reads within groups. */
export function withCarried(
  { carried = [] }: DraftAction,
  operands: readonly Operand[],
): Operand[] {
  return operands.concat(
    carried.map(({ operand, slot, type }) => {
      const { extent } = operands[operand]!;
      return { value: slotAt(extent.from, slot), extent, type };
    }),
  );
}

/** What a production leaves on the stack, if its operands have the given values and come to `length` symbols. */
export function valueOf(
  production: Production,
  operands: readonly Operand[],
  length: number,
): Semantics {
  const value = ownValueOf(production, operands, length);
  const { captures } = production.lhs;
  if (captures.length === 0) return value;
  const carried = captures.map((capture) =>
    captured(capture, production, operands),
  );
  return { kind: "array", items: [value, ...carried] };
}

function captured(
  { kind, isMany, sources }: Capture,
  production: Production,
  operands: readonly Operand[],
): Semantics {
  let list: Semantics | undefined;
  for (const { operand, slot } of sources.get(production) ?? []) {
    const { value, extent } = operands[operand]!;
    const own: Semantics = kind === "value" ? value : { kind, extent };
    const item = slot === undefined ? own : slotAt(extent.from, slot);
    if (!isMany) return item;
    if (slot === undefined)
      list = list
        ? { kind: "append", list, item }
        : { kind: "array", items: [item] };
    else list = list ? { kind: "append", list, item, isSpread: true } : item;
  }
  return (
    list ?? (isMany ? { kind: "array", items: [] } : { kind: "undefined" })
  );
}

function ownValueOf(
  production: Production,
  operands: readonly Operand[],
  length: number,
): Semantics {
  const { value } = production;
  switch (value) {
    case "first":
      return firstOf(production, operands);
    case "array":
      return { kind: "array", items: operands.map((operand) => operand.value) };
    case "append":
      return {
        kind: "append",
        list: firstOf(production, operands.slice(0, -1)),
        item: operands.at(-1)!.value,
      };
    default:
      return {
        kind: "action",
        action: value,
        operands: withCarried(value, operands),
        extent: { from: 0, to: length },
      };
  }
}

/** `$$ = $1`, which must still run the actions that were inlined into the other operands. */
function firstOf({ lhs }: Production, operands: readonly Operand[]): Semantics {
  if (!operands.some(({ value }, index) => index > 0 && holdsAction(value))) {
    return operands[0]?.value ?? { kind: "undefined" };
  }
  const action = {
    references: [],
    type: lhs.facts.type,
    owner: lhs.facts.instanceOf ?? lhs.facts.name,
  };
  return {
    kind: "action",
    action,
    operands,
    extent: { from: 0, to: operands.at(-1)!.extent.to },
  };
}

/**
 * Whether an operand runs an inlined action. Only helpers wrap actions in arrays, and they are never
 * inlined, so it is enough to look at the top.
 */
export function holdsAction(value: Semantics): boolean {
  return value.kind === "action";
}

/** The value of an inlined rule, once its symbols stand `by` places further on. */
export function shift(value: Semantics, by: number): Semantics {
  return moved(value, (index) => index + by);
}

export function shiftOperand(
  { value, extent: { from, to }, type }: Operand,
  by: number,
): Operand {
  return {
    value: shift(value, by),
    extent: { from: from + by, to: to + by },
    type,
  };
}
