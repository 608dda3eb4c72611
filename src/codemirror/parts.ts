/** The children that a node has in the editor's tree, which must not be deep. */
import type { Node } from "./module.js";

/** A rule that starts or ends with itself more often than this in a row is taken for a list. */
const LONGEST_CHAIN = 24;

/** A node's children. A long list that is written with recursion, as in `list : list item`, is made flat. */
export function partsOf(node: Node): readonly Node[] {
  const leftwards = chainFrom(node, ({ firstChild }) => firstChild);
  const parts: Node[] = [];
  if (leftwards.length > LONGEST_CHAIN) {
    for (const link of leftwards.reverse()) {
      const { firstChild } = link;
      let part =
        firstChild?.type === node.type ? firstChild.nextSibling : firstChild;
      for (; part; part = part.nextSibling) parts.push(part);
    }
    return parts;
  }
  const rightwards = chainFrom(node, ({ children }) => children.at(-1));
  if (rightwards.length <= LONGEST_CHAIN) return node.children;
  for (const link of rightwards) {
    parts.pop();
    for (const part of link.children) parts.push(part);
  }
  return parts;
}

function chainFrom(node: Node, next: (link: Node) => Node | undefined): Node[] {
  const chain: Node[] = [];
  for (let link: Node | undefined = node; link?.type === node.type;) {
    chain.push(link);
    link = next(link);
  }
  return chain;
}

export function leavesUnder(root: Node): Node[] {
  const leaves: Node[] = [];
  const pending = [root.firstChild];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) continue;
    if (!node.isRule) leaves.push(node);
    pending.push(node.nextSibling, node.firstChild);
  }
  return leaves;
}
