import { LENGTHS } from "./grammar.js";
import { firstStart, type Machine } from "./machine.js";

/** By reduction: the rule's name, or "" for a helper rule. */
declare const NODE_TYPES: string[];

/** Reduces the symbols from `first` on to a node, or for a helper rule to the list of its children. */
export function grow(machine: Machine, reduction: number, first: number): void {
  const { values, starts, ends } = machine;
  const last = first + LENGTHS[reduction]! - 1;
  // A list is handed on, not copied, so that a long one takes linear time.
  const isList = first <= last && Array.isArray(values[first]);
  const children = isList ? (values[first] as unknown[]) : [];
  for (let index = isList ? first + 1 : first; index <= last; index++) {
    const child = values[index];
    if (!Array.isArray(child)) children.push(child);
    else for (const item of child) children.push(item);
  }
  const end = ends[last]!;
  const start = first <= last ? firstStart(machine, first, last) : end;
  const type = NODE_TYPES[reduction];
  values[first] = type ? { type, children, start, end } : children;
  starts[first] = start;
  ends[first] = end;
}
