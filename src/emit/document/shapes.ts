/** Rules as a document sees them: the symbols that a reduction takes from the stack, with their labels. */
import { ensure } from "../../collections/maps.js";
import type { Grammar, Rule, RuleId, SymbolId } from "../../grammar/grammar.js";
import { partsOf, type Semantics } from "../../grammar/semantics.js";

/** As in templates/document/shapes.ts. */
export interface Shape {
  readonly symbol: SymbolId;
  readonly parts: readonly Part[];
}

export interface Part {
  readonly symbol: SymbolId;
  readonly labels?: readonly string[];
  readonly isAside?: true;
}

/** By rule. Under LL(1) the loop of a list counts as that list, and its exit, which does nothing, has no shape. */
export function shapesOf(grammar: Grammar): Map<RuleId, Shape> {
  const lists = new Map<SymbolId, SymbolId>();
  for (const { lhs, rhs, loop } of grammar.rules) {
    if (loop === "enter") lists.set(rhs.at(-1)!, lhs);
  }
  for (const [tail, list] of lists) {
    for (const id of grammar.symbols[tail]!.rules) {
      const next = grammar.rules[id]!.rhs.at(-1);
      if (next !== undefined) lists.set(next, list);
    }
  }
  const shapes = new Map<RuleId, Shape>();
  grammar.rules.forEach((rule, id) => {
    if (id < grammar.starts.length || !rule.useful || rule.loop === "exit")
      return;
    const isHelper = grammar.symbols[rule.lhs]!.helper !== undefined;
    shapes.set(id, shapeOf(rule, lists.get(rule.lhs) ?? rule.lhs, isHelper));
  });
  return shapes;
}

function shapeOf(
  { rhs, labels, loop, semantics }: Rule,
  symbol: SymbolId,
  isHelper: boolean,
): Shape {
  const written = rhs.map((part, index): Part => {
    const own = labels?.[index] ?? [];
    return own.length > 0 ? { symbol: part, labels: own } : { symbol: part };
  });
  if (loop) written.pop();
  if (loop === "repeat") written.unshift({ symbol });
  const inValue = isHelper ? symbolsInValue(semantics) : [];
  const parts = written.map((part, index): Part =>
    inValue.length === 0 || inValue.includes(index)
      ? part
      : { ...part, isAside: true },
  );
  return { symbol, parts };
}

/** The indexes of the symbols that go into a value. The separators of a list do not. */
function symbolsInValue(semantics: Semantics): number[] {
  if (semantics.kind === "symbol") return [semantics.index];
  const parts = partsOf(semantics);
  if (semantics.kind !== "action") return parts.flatMap(symbolsInValue);
  const { references } = semantics.action;
  const read = parts.filter((_, index) =>
    references.some(({ position }) => position === index + 1),
  );
  return (read.length > 0 ? read : parts).flatMap(symbolsInValue);
}

/**
 * The unit rules that the table may skip because a document can put them back. A document finds a chain of
 * them from the symbols at its two ends, so there must be only one chain between any two symbols.
 */
export function restorableUnits(
  shapes: ReadonlyMap<RuleId, Shape>,
  isSkippable: (rule: RuleId) => boolean,
): Set<RuleId> {
  const below = new Map<SymbolId, Set<SymbolId>>();
  const reachOf = (symbol: SymbolId): Set<SymbolId> =>
    ensure(below, symbol, () => new Set([symbol]));
  const units = new Set<RuleId>();
  const heads = new Set<SymbolId>();
  for (const [rule, { symbol, parts }] of shapes) {
    if (!isSkippable(rule)) continue;
    const added = [...reachOf(parts[0]!.symbol)];
    const above = [...heads.add(symbol)]
      .map(reachOf)
      .filter((reach) => reach.has(symbol));
    if (above.some((reach) => added.some((one) => reach.has(one)))) continue;
    for (const reach of above) for (const one of added) reach.add(one);
    units.add(rule);
  }
  return units;
}
