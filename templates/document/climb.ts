// Finds the reduction that a tree is a child of. No siblings are listed, so this is quick even in a very long list.

import { lastAtMost } from "../lines.js";
import { shapeOf, symbolOf, unitRule, type Part } from "./shapes.js";
import { heightBefore, type Subtree, type View } from "./views.js";

export interface Use {
  /** The tree that was asked about. If that is a list, this may be the same list with more items. */
  tree: Subtree;
  /** The reduction that takes it, and as which of its parts. There is none if it is on the stack at the end. */
  by?: { whole: Subtree; part: Part };
}

export function useOf(view: View, index: number): Use {
  const { views, kinds, unders, roots } = view;
  let tree: Subtree = [view, index];
  const use = (whole: View, at: number, position: number): Use => {
    const part = shapeOf(whole.kinds[at]!).parts.at(position)!;
    return { tree, by: { whole: [whole, at], part } };
  };
  const root = lastAtMost(roots.length, (at) => roots[at]!, index);
  if (roots[root] !== index) {
    let whole = index + 1;
    while (unders[whole]! >= index) whole++;
    let position = -1;
    for (let at = whole - 1; at > index; at = unders[at]!) position--;
    return use(view, whole, position);
  }
  // The tree stays on the stack until a later segment pops it. Segments that only append to it as a list
  // are passed over.
  const { segments, floors } = views;
  const place = view.floor + root;
  const symbol = symbolOf(kinds[index]!);
  let holder = view.number;
  let next = holder + 1;
  for (; next < segments.length && floors[next]! >= place; next++) {
    if (floors[next]! > place) continue;
    if (segments[next]!.balance!.list !== symbol) break;
    holder = next;
  }
  if (holder > view.number)
    tree = [views.at(holder), views.at(holder).roots[0]!];
  if (next === segments.length) return { tree };
  const taker = views.at(next);
  const own = place - heightBefore(taker);
  const whole = taker.unders.findIndex((under) => under < own);
  return use(taker, whole, own - taker.unders[whole]! - 1);
}

/** The parts that have a node, in the chain of skipped unit rules from a part down to its tree. */
export function nodeParts(part: Part, [view, index]: Subtree): Part[] {
  const symbol = symbolOf(view.kinds[index]!);
  const chain = [part];
  while (part.symbol !== symbol)
    chain.push((part = unitRule(part, symbol).parts[0]!));
  return chain.filter(({ hasNode }) => hasNode);
}
