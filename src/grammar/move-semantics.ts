import { ensure } from "../collections/maps.js";
import type { Extent, Semantics } from "./semantics.js";

/** The same computation once each symbol of the rule, and each boundary before one, stands at `move(index)`. */
export function moved(
  semantics: Semantics,
  move: (index: number) => number,
): Semantics {
  // A call that occurs twice has to remain one object.
  const done = new Map<Semantics, Semantics>();
  const extentOf = ({ from, to }: Extent): Extent => ({
    from: move(from),
    to: move(to),
  });
  const visit = (value: Semantics): Semantics => {
    switch (value.kind) {
      case "undefined":
        return value;
      case "symbol":
        return { ...value, index: move(value.index) };
      case "location":
        return { ...value, extent: extentOf(value.extent) };
      case "element":
        return { ...value, array: visit(value.array) };
      case "array":
        return { ...value, items: value.items.map(visit) };
      case "append":
        return { ...value, list: visit(value.list), item: visit(value.item) };
      case "action":
        return ensure(done, value, () => ({
          ...value,
          operands: value.operands.map((operand) => ({
            ...operand,
            value: visit(operand.value),
            extent: extentOf(operand.extent),
          })),
          extent: extentOf(value.extent),
        }));
    }
  };
  return visit(semantics);
}
