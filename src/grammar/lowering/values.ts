/** Builds and moves the expressions that compute the values of rules. */
import type { Extent, Operand, Semantics } from "../semantics.js";
import type { DraftSymbol, Production } from "./draft.js";

export function operandAt(symbol: DraftSymbol, index: number): Operand {
  return {
    value: { kind: "symbol", index },
    extent: { from: index, to: index + 1 },
    type: symbol.facts.type,
  };
}

/** The value of a production whose parts have the given values and come to `length` symbols. */
export function valueOf(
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
        operands,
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

/** Only rules that the author names are inlined, and those build no arrays. */
export function holdsAction(value: Semantics): boolean {
  return value.kind === "action";
}

/** The value of an inlined rule, once its symbols stand `by` places further on. */
export function shift(value: Semantics, by: number): Semantics {
  if (value.kind === "symbol")
    return { kind: "symbol", index: value.index + by };
  if (value.kind !== "action") return value;
  const operands = value.operands.map((operand) => shiftOperand(operand, by));
  return { ...value, operands, extent: shiftExtent(value.extent, by) };
}

export function shiftOperand(
  { value, extent, type }: Operand,
  by: number,
): Operand {
  return { value: shift(value, by), extent: shiftExtent(extent, by), type };
}

function shiftExtent({ from, to }: Extent, by: number): Extent {
  return { from: from + by, to: to + by };
}
