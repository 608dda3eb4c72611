import { NO_TOKEN } from "../grammar.js";
import {
  addParts,
  endOf,
  NO_LABELS,
  startOf,
  type PartSink,
  type View,
} from "./parts.js";
import { SYMBOL_TYPES } from "./shapes.js";
import type { Iteration, NodeType } from "./types.js";

/** The nodes that are still to be entered or left, the next one last. One to be left has its symbol negated. */
class Agenda implements PartSink {
  readonly symbols: number[] = [];
  readonly views: View[] = [];
  readonly indexes: number[] = [];
  readonly labels: (readonly string[])[] = [];
  count = 0;

  add(
    symbol: number,
    view: View,
    index: number,
    labels: readonly string[],
  ): void {
    const at = this.count++;
    this.symbols[at] = symbol;
    this.views[at] = view;
    this.indexes[at] = index;
    this.labels[at] = labels;
  }
}

/** A walk that makes no object for a node. */
export function iterateFrom(
  [rootSymbol, rootView, rootIndex]: [
    symbol: number,
    view: View,
    index: number,
  ],
  { enter, leave }: Iteration,
): void {
  const agenda = new Agenda();
  agenda.add(rootSymbol, rootView, rootIndex, NO_LABELS);
  while (agenda.count > 0) {
    const at = --agenda.count;
    const symbol = agenda.symbols[at]!;
    const view = agenda.views[at]!;
    const index = agenda.indexes[at]!;
    const labels = agenda.labels[at]!;
    const type = SYMBOL_TYPES[Math.abs(symbol)] as NodeType;
    const start = startOf(view, index);
    const end = endOf(view, index);
    if (
      symbol >= 0 &&
      enter?.(type, start, end, labels) !== false &&
      symbol >= NO_TOKEN
    ) {
      if (leave) agenda.add(-symbol, view, index, labels);
      addParts(agenda, symbol, view, index, NO_LABELS);
    } else {
      leave?.(type, start, end, labels);
    }
  }
}
