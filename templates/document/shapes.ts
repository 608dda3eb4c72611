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

interface Part {
  symbol: number;
  labels?: string[];
  /** A label on the list or group around it is not about this part, as with a separator. */
  isAside?: true;
}

/** The symbol of a node in a forest. */
export function symbolOf(kind: number): number {
  return kind < 0 ? SHAPES[FIRST_REDUCTION - kind]!.symbol : kind >> 1;
}

export function shapeOf(reduction: number): Shape {
  return SHAPES[FIRST_REDUCTION - reduction]!;
}

/** By symbol, and then by each that it can stand for through skipped rules: the first of those rules. */
const UNIT_STEPS: (Map<number, Shape> | undefined)[] = [];

export function unitSteps(from: number): Map<number, Shape> {
  let steps = UNIT_STEPS[from];
  if (steps) return steps;
  steps = new Map();
  const units = SHAPES.slice(REDUCTION_COUNT);
  const below = (symbol: number): Shape[] =>
    units.filter((unit) => unit.symbol === symbol);
  for (const unit of below(from)) steps.set(unit.parts[0]!.symbol, unit);
  for (const [symbol, first] of steps) {
    for (const unit of below(symbol)) steps.set(unit.parts[0]!.symbol, first);
  }
  while (UNIT_STEPS.length < from) UNIT_STEPS.push(undefined);
  return (UNIT_STEPS[from] = steps);
}

let fieldKinds: Map<string, [label: string, isArray: boolean][]> | undefined;

export function fieldsOfType(
  type: string,
): [label: string, isArray: boolean][] {
  return (fieldKinds ??= new Map(FIELD_KINDS)).get(type) ?? [];
}
