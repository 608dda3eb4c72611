import { NO_TOKEN } from "../grammar.js";
import { NodeStack, pushChildren } from "./parts.js";
import { SYMBOL_TYPES, type Part } from "./shapes.js";
import type { Iteration, NodeType } from "./types.js";
import { endOf, startOf, type Subtree } from "./views.js";

/** A walk that makes no object for a node. */
export function iterateFrom(
  root: Part,
  tree: Subtree,
  { enter, leave }: Iteration,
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
    const { symbol, labels } = part;
    const type = SYMBOL_TYPES[symbol] as NodeType;
    const start = startOf(view, index);
    const end = endOf(view, index);
    if (leave && entered[entered.length - 1] === at) entered.pop();
    else if (
      enter?.(type, start, end, labels) !== false &&
      symbol >= NO_TOKEN
    ) {
      if (leave) entered.push(stack.count++);
      pushChildren(stack, part, view, index);
      continue;
    }
    leave?.(type, start, end, labels);
  }
}
