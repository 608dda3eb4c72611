// What the grammar says of a node's children. The log has only the reductions that the table makes,
// so the unit rules that it skips are put back from here.

import { FIRST_REDUCTION } from "../moves.js";

/** One for each reduction, and after those one for each unit rule that the table skips. */
declare const SHAPES: Shape[];
declare const REDUCTION_COUNT: number;
/** By symbol: the `type` of its nodes, or "" for a list, an option or a group, which has no node. */
export declare const SYMBOL_TYPES: string[];
/** By type of node: each label, and whether it can be on several children. */
export declare const FIELD_KINDS: [
  type: string,
  fields: [label: string, isArray: boolean][],
][];

export interface Shape {
  symbol: number;
  parts: Part[];
}

/** A symbol as it stands in a rule. */
export interface Part {
  symbol: number;
  hasNode: boolean;
  labels: readonly string[];
  /** A label on the list or group around it is not about this part, as with a separator. */
  isAside: boolean;
  /** The same part with the labels of a list or a group around it, by those labels. */
  variants: Map<readonly string[], Part> | undefined;
  /** By each symbol that it can stand for through skipped unit rules: the first of those rules. */
  units: (Shape | undefined)[] | undefined;
}

export const NO_LABELS: readonly string[] = [];

/** Every part is made here, so that the engine sees one layout of them. */
export function partOf(
  symbol: number,
  labels = NO_LABELS,
  isAside = false,
): Part {
  return {
    symbol,
    hasNode: SYMBOL_TYPES[symbol] !== "",
    labels,
    isAside,
    variants: undefined,
    units: undefined,
  };
}

/** Each shape is written as its symbol, and then the arguments of `partOf` for each part. */
export function readShapes(json: string): Shape[] {
  const shapes = JSON.parse(json) as [number, ...Parameters<typeof partOf>[]][];
  return shapes.map(([symbol, ...parts]) => ({
    symbol,
    parts: parts.map((part) => partOf(...part)),
  }));
}

/** A part as it is inside a list or a group that has labels. */
export function labelled(part: Part, around: readonly string[]): Part {
  if (part.isAside) return part;
  let variant = (part.variants ??= new Map<readonly string[], Part>()).get(
    around,
  );
  if (!variant) {
    const labels = part.labels.length > 0 ? around.concat(part.labels) : around;
    part.variants.set(around, (variant = partOf(part.symbol, labels)));
  }
  return variant;
}

/** The symbol of a tree in a forest. */
export function symbolOf(kind: number): number {
  return kind < 0 ? shapeOf(kind).symbol : kind >> 1;
}

export function shapeOf(reduction: number): Shape {
  return SHAPES[FIRST_REDUCTION - reduction]!;
}

/** The skipped rule by which a part stands for a tree of another symbol. */
export function unitRule(part: Part, symbol: number): Shape {
  return (part.units ??= unitsFrom(part.symbol))[symbol]!;
}

const UNITS = /* @__PURE__ */ new Map<number, (Shape | undefined)[]>();

function unitsFrom(from: number): (Shape | undefined)[] {
  let units = UNITS.get(from);
  if (units) return units;
  const skipped = SHAPES.slice(REDUCTION_COUNT);
  const below = (symbol: number): Shape[] =>
    skipped.filter((unit) => unit.symbol === symbol);
  const firsts = new Map(
    below(from).map((unit) => [unit.parts[0]!.symbol, unit]),
  );
  for (const [symbol, first] of firsts) {
    for (const unit of below(symbol)) firsts.set(unit.parts[0]!.symbol, first);
  }
  units = SYMBOL_TYPES.map((_, symbol) => firsts.get(symbol));
  UNITS.set(from, units);
  return units;
}

let fieldKinds: Map<string, [label: string, isArray: boolean][]> | undefined;

export function fieldsOfType(
  type: string,
): [label: string, isArray: boolean][] {
  return (fieldKinds ??= new Map(FIELD_KINDS)).get(type) ?? [];
}
