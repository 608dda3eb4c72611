// Walks that make no object for a node. They do not recurse, so any depth is safe.

import { NO_TOKEN } from "../grammar.js";
import { NodeStack, pushChildren } from "./parts.js";
import { SYMBOL_TYPES, type Part } from "./shapes.js";
import type { Iteration, NodeFacts, NodeType } from "./types.js";
import { endOf, startOf, type Subtree, type View } from "./views.js";

export type PartHandler = (part: Part, view: View, index: number) => unknown;

/** `enter` returns false to keep the walk out of a node. */
export function walkParts(
  root: Part,
  tree: Subtree,
  enter: PartHandler | undefined,
  leave: PartHandler | undefined,
): void {
  const stack = new NodeStack();
  const { parts, views, indexes } = stack;
  // A node that is to be left stays on the stack under its children. These are the places of such nodes.
  const entered = [-1];
  stack.push(root, ...tree);
  while (stack.count > 0) {
    const at = --stack.count;
    const part = parts[at]!;
    const view = views[at]!;
    const index = indexes[at]!;
    if (leave && entered[entered.length - 1] === at) entered.pop();
    else if (enter?.(part, view, index) !== false && part.symbol >= NO_TOKEN) {
      if (leave) entered.push(stack.count++);
      pushChildren(stack, part, view, index);
      continue;
    }
    leave?.(part, view, index);
  }
}

export function iterateFrom(
  root: Part,
  tree: Subtree,
  { enter, leave }: Iteration,
): void {
  const telling =
    (handler: NodeFacts): PartHandler =>
    ({ symbol, labels }, view, index) =>
      handler(
        SYMBOL_TYPES[symbol] as NodeType,
        startOf(view, index),
        endOf(view, index),
        labels,
      );
  walkParts(root, tree, enter && telling(enter), leave && telling(leave));
}
