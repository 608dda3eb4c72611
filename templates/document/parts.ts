// Finding a node's children in a forest.

import type { Forest } from "./forest.js";
import { shapeOf, SYMBOL_TYPES, symbolOf, unitSteps } from "./shapes.js";

/** A forest, and where it stands in one document. */
export interface View {
  forest: Forest;
  offset: number;
  /** The text from `offset` on, if the forest is that of a segment. */
  text: string | undefined;
  /** If it is the one that joins the segments, each leaf is a tree in another view, with its index as its kind. */
  links: View[] | undefined;
}

/** Is told of a node. The nodes of a chain of skipped unit rules all have the same tree in the view. */
export interface PartSink {
  add(
    symbol: number,
    view: View,
    index: number,
    labels: readonly string[],
  ): void;
}

export const NO_LABELS: readonly string[] = [];

/** In place of an index: the root of a parse that was given up. Its parts are whatever had been made. */
export const UNFINISHED = -1;

/** Gives the parts of a symbol, last first. Those of a list, an option or a group stand in its place. */
export function addParts(
  sink: PartSink,
  symbol: number,
  view: View,
  index: number,
  around: readonly string[],
): void {
  if (index === UNFINISHED) return addLooseTrees(sink, view);
  const { forest, links } = view;
  const kind = forest.kinds[index]!;
  const isUnit = symbolOf(kind) !== symbol;
  let { parts } = isUnit
    ? unitSteps(symbol).get(symbolOf(kind))!
    : shapeOf(kind);
  let at = isUnit ? index : index - 1;
  for (let left = parts.length; left > 0;) {
    const part = parts[--left]!;
    let labels = part.isAside ? NO_LABELS : around;
    if (part.labels)
      labels = labels.length > 0 ? [...labels, ...part.labels] : part.labels;
    const own = forest.kinds[at]!;
    const link = own >= 0 ? links?.[at] : undefined;
    if (SYMBOL_TYPES[part.symbol] !== "") {
      sink.add(part.symbol, link ?? view, link ? own : at, labels);
    } else if (left === 0 && own < 0 && symbolOf(own) === part.symbol) {
      // A list starts with a shorter list, which is followed here, and not by recursion.
      ({ parts } = shapeOf(own));
      left = parts.length;
      around = labels;
      at--;
      continue;
    } else {
      addParts(sink, part.symbol, link ?? view, link ? own : at, labels);
    }
    at -= forest.sizes[at]!;
  }
}

function addLooseTrees(sink: PartSink, whole: View): void {
  for (const root of [...whole.forest.roots].reverse()) {
    const [view, index] = treeAt(whole, root);
    const symbol = symbolOf(view.forest.kinds[index]!);
    if (SYMBOL_TYPES[symbol]) sink.add(symbol, view, index, NO_LABELS);
    else addParts(sink, symbol, view, index, NO_LABELS);
  }
}

/** Follows a link of the view that joins the segments. */
export function treeAt(
  whole: View,
  index: number,
): [view: View, index: number] {
  const kind = whole.forest.kinds[index]!;
  return kind < 0 ? [whole, index] : [whole.links![index]!, kind];
}

export function startOf({ forest, offset }: View, index: number): number {
  return index === UNFINISHED ? 0 : offset + forest.starts[index]!;
}

export function endOf({ forest, offset }: View, index: number): number {
  return (
    offset + (forest.ends[index === UNFINISHED ? forest.count - 1 : index] ?? 0)
  );
}
