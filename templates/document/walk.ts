// Walks over nodes. None of them recurses, so any depth is safe.

import type { NodeHandler, PlainNode, SyntaxNode, Visitor } from "./types.js";

/** What a walk needs of a node. */
interface Walked<Self> {
  type: string;
  children: Self[];
}

/** `enter` returns false to keep the walk out of a node. */
export function walk<Node extends Walked<Node>>(
  root: Node,
  enter: (node: Node) => unknown,
  leave?: (node: Node) => unknown,
): void {
  const path: Node[] = [];
  // For each node on the path, the index of its next child.
  const indexes: number[] = [];
  for (let node: Node | undefined = root; node;) {
    if (enter(node) !== false && node.children.length > 0) {
      path.push(node);
      indexes.push(1);
      node = node.children[0];
      continue;
    }
    leave?.(node);
    for (node = undefined; !node && path.length > 0;) {
      const top = path.length - 1;
      const { children } = path[top]!;
      if (indexes[top]! < children.length) node = children[indexes[top]!++];
      else {
        indexes.pop();
        const done = path.pop()!;
        leave?.(done);
      }
    }
  }
}

export function visitFrom<Node extends Walked<Node>>(
  root: Node,
  { enter, leave }: Visitor,
): void {
  walk(root, callerOf(enter ?? {}), leave && callerOf(leave));
}

function callerOf(handler: NodeHandler): (node: { type: string }) => unknown {
  if (typeof handler === "function")
    return handler as (node: unknown) => unknown;
  const byType = new Map(
    Object.entries(handler) as [string, (node: unknown) => unknown][],
  );
  return (node) => byType.get(node.type)?.(node);
}

export function plainTree<
  Node extends Walked<Node> &
    Pick<SyntaxNode, "start" | "end" | "text" | "inserted">,
>(root: Node, isRule: (node: Node) => boolean): PlainNode {
  const top: PlainNode[] = [];
  const lists = [top];
  const enter = (node: Node): void => {
    const { start, end } = node;
    const type = node.type as PlainNode["type"];
    const children: PlainNode[] = [];
    const plain: PlainNode = isRule(node)
      ? { type, children, start, end }
      : { type, text: node.text, start, end };
    if (node.inserted) plain.inserted = true;
    lists.at(-1)!.push(plain);
    lists.push(children);
  };
  walk(root, enter, () => lists.pop());
  return top[0]!;
}
