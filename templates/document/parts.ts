// Finding a node's children.

import {
  labelled,
  NO_LABELS,
  partOf,
  shapeOf,
  symbolOf,
  unitRule,
  type Part,
} from "./shapes.js";
import { earlierTree, UNFINISHED, type View } from "./views.js";

/** A stack of nodes, each as its part and its tree. The nodes of a chain of skipped unit rules all have one tree. */
export class NodeStack {
  readonly parts: Part[] = [];
  readonly views: View[] = [];
  readonly indexes: number[] = [];
  count = 0;

  push(part: Part, view: View, index: number): void {
    const at = this.count++;
    this.parts[at] = part;
    this.views[at] = view;
    this.indexes[at] = index;
  }
}

/** Pushes the children of a node, last first. Those of a list, an option or a group stand in its place. */
export function pushChildren(
  stack: NodeStack,
  whole: Part,
  view: View,
  index: number,
): void {
  if (index === UNFINISHED) return pushUnfinished(stack, view);
  let around = whole.hasNode ? NO_LABELS : whole.labels;
  const symbol = symbolOf(view.kinds[index]!);
  const isUnit = symbol !== whole.symbol;
  let { parts } = isUnit
    ? unitRule(whole, symbol)
    : shapeOf(view.kinds[index]!);
  let at = isUnit ? index : index - 1;
  for (let left = parts.length; left > 0;) {
    let part = parts[--left]!;
    if (around.length > 0) part = labelled(part, around);
    if (at < 0) {
      const tree = earlierTree(view, at);
      view = tree[0];
      at = tree[1];
    }
    if (part.hasNode) stack.push(part, view, at);
    else if (left === 0 && symbolOf(view.kinds[at]!) === part.symbol) {
      // A list starts with a shorter list, which is followed here, and not by recursion.
      ({ parts } = shapeOf(view.kinds[at--]!));
      left = parts.length;
      around = part.labels;
      continue;
    } else pushChildren(stack, part, view, at);
    at = view.unders[at]!;
  }
}

function pushUnfinished(stack: NodeStack, { views }: View): void {
  for (let place = views.floors.at(-1)! - 1; place >= 0; place--) {
    const [view, index] = views.finalTree(place);
    const part = partOf(symbolOf(view.kinds[index]!));
    if (part.hasNode) stack.push(part, view, index);
    else pushChildren(stack, part, view, index);
  }
}
