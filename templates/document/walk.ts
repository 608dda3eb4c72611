// Walks over nodes. None of them recurses, so any depth is safe.

import { SYMBOL_TYPES } from "./shapes.js";
import type { NodeHandler, PlainNode, SyntaxNode, Visitor } from "./types.js";

/** What a walk needs of a node. */
interface Walked<Self> extends Pick<
  SyntaxNode,
  "start" | "end" | "text" | "inserted" | "isRule"
> {
  type: string;
  parent: Self | undefined;
  firstChild: Self | undefined;
  nextSibling: Self | undefined;
}

/** `enter` returns false to keep the walk out of a node. */
function walk<Node extends Walked<Node>>(
  root: Node,
  enter: (node: Node) => unknown,
  leave?: (node: Node) => unknown,
): void {
  for (let node = root; ;) {
    let next = enter(node) === false ? undefined : node.firstChild;
    for (; !next; node = node.parent!) {
      leave?.(node);
      if (node === root) return;
      next = node.nextSibling;
    }
    node = next;
  }
}

/** The leaves under a root, in order. */
export function* leavesOf<Node extends Walked<Node>>(
  root: Node,
): Generator<Node> {
  for (let node = root; ;) {
    if (!node.isRule) yield node;
    let next = node.firstChild;
    for (; !next; node = node.parent!) {
      if (node === root) return;
      next = node.nextSibling;
    }
    node = next;
  }
}

/** Refuses a visitor that would never be called, as when a type is misspelled. */
export function checkHandlers(visitor: unknown, allowsTypes: boolean): void {
  const given = Object(visitor) as Visitor;
  const { enter, leave } = given;
  if (!("enter" in given || "leave" in given))
    throw new TypeError("a walk needs an object with `enter` or `leave`");
  for (const handler of [enter, leave]) {
    if (!handler || typeof handler === "function") continue;
    if (!allowsTypes)
      throw new TypeError("`enter` and `leave` must be functions");
    for (const type of Object.keys(handler)) {
      if (!type || !SYMBOL_TYPES.includes(type))
        throw new RangeError(`no rule or token has the type ${type}`);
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
  const byType = handlersByType(handler);
  return (node) => byType.get(node.type)?.(node);
}

export function handlersByType(
  handlers: object,
): Map<string, (node: unknown) => unknown> {
  return new Map(
    Object.entries(handlers) as [string, (node: unknown) => unknown][],
  );
}

export function plainTree<Node extends Walked<Node>>(root: Node): PlainNode {
  const top: PlainNode[] = [];
  const lists = [top];
  const enter = (node: Node): void => {
    const { start, end } = node;
    const type = node.type as PlainNode["type"];
    const children: PlainNode[] = [];
    const plain: PlainNode = node.isRule
      ? { type, children, start, end }
      : { type, text: node.text, start, end };
    if (node.inserted) plain.inserted = true;
    lists.at(-1)!.push(plain);
    lists.push(children);
  };
  walk(root, enter, () => lists.pop());
  return top[0]!;
}
