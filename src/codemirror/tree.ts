/**
 * A document as the Lezer tree that CodeMirror reads. A node's children are made when they are first
 * asked for, so a keystroke pays for the part of the tree that is on the screen, and for the lists around it.
 */
import { type Input, type NodeType, Tree } from "@lezer/common";
import { type Style, styleOf, type Styles } from "./highlight.js";
import type { Document, Node } from "./module.js";
import type { NodeTypes } from "./node-types.js";
import { leavesUnder, partsOf } from "./parts.js";

/** CodeMirror looks through children one by one, so a longer list is cut into nodes of the type `$run`. */
const MOST_CHILDREN = 128;
/** This many at each end of a list stay out of the runs, so that the brackets around it are still siblings. */
const ENDS = 16;
/** CodeMirror's highlighter recurses. Below this depth there are only leaves. */
const MOST_DEPTH = 600;

type Placed = readonly [start: number, tree: Tree];

/** What a node hands down to its children. */
interface Surroundings {
  readonly depth: number;
  readonly style: Style | undefined;
}

export function treeOf(
  document: Document,
  input: Pick<Input, "length" | "read">,
  types: NodeTypes,
  styles: Styles,
): Tree {
  const { length } = input;

  function leaf(node: Node, around: Surroundings): Placed {
    const type = types.leaf(node, styleOf(node, styles, around.style));
    return [node.start, new Tree(type, [], [], node.end - node.start)];
  }

  function placed(node: Node, around: Surroundings): Placed {
    if (!node.isRule) return leaf(node, around);
    const { type, start, end } = node;
    return lazy(types.rule(type), start, end, () =>
      inside(node, start, end, around),
    );
  }

  function inside(
    node: Node,
    start: number,
    end: number,
    around: Surroundings,
  ): Placed[] {
    const own = styles.get(node.type);
    const depth = around.depth + 1;
    const parts = depth > MOST_DEPTH ? leavesUnder(node) : partsOf(node);
    const style = own === undefined ? around.style : own;
    return list(parts, start, end, { depth, style });
  }

  /** The trees for some siblings, and for the comments and stray text between `start` and `end`. */
  function list(
    parts: readonly Node[],
    start: number,
    end: number,
    around: Surroundings,
  ): Placed[] {
    const children: Placed[] = [];
    let position = start;
    const skipTo = (offset: number): void => {
      // Most gaps are blank, and the editor's text tells that sooner than the document does.
      if (position >= offset || !input.read(position, offset).trim()) return;
      while (position < offset) {
        const skipped = document.nodeAt(position);
        if (skipped.text.trim()) children.push(leaf(skipped, around));
        position = skipped.end;
      }
    };
    const runsEnd = parts.length > MOST_CHILDREN ? parts.length - ENDS : 0;
    const runLength = Math.ceil(parts.length / (MOST_CHILDREN - 2 * ENDS));
    for (let index = 0; index < parts.length;) {
      const first = index;
      const isRun = first >= ENDS && first < runsEnd;
      const after = isRun ? Math.min(first + runLength, runsEnd) : first + 1;
      const from = isRun ? position : parts[first]!.start;
      const to = parts[after - 1]!.end;
      index = after;
      if (to <= from) continue;
      skipTo(from);
      children.push(
        isRun
          ? lazy(types.rule("$run"), from, to, () =>
              list(parts.slice(first, after), from, to, around),
            )
          : placed(parts[first]!, around),
      );
      position = to;
    }
    skipTo(end);
    return children;
  }

  const { root } = document;
  return lazy(types.top(root.type), 0, length, () =>
    inside(root, 0, length, { depth: 0, style: undefined }),
  )[1];
}

function lazy(
  type: NodeType,
  start: number,
  end: number,
  makeChildren: () => Placed[],
): Placed {
  return [start, new LazyTree(type, start, end, makeChildren)];
}

class LazyTree extends Tree {
  readonly #start: number;
  readonly #makeChildren: () => Placed[];
  #made: Pick<Tree, "children" | "positions"> | undefined;

  constructor(
    type: NodeType,
    start: number,
    end: number,
    makeChildren: () => Placed[],
  ) {
    super(type, [], [], end - start);
    this.#start = start;
    this.#makeChildren = makeChildren;
  }

  #contents(): Pick<Tree, "children" | "positions"> {
    if (this.#made) return this.#made;
    const children = this.#makeChildren();
    return (this.#made = {
      children: children.map(([, tree]) => tree),
      positions: children.map(([start]) => start - this.#start),
    });
  }

  // TypeScript lets no accessor override a field. The setter takes what `Tree`'s constructor assigns.
  static {
    for (const name of ["children", "positions"] as const) {
      Object.defineProperty(this.prototype, name, {
        get(this: LazyTree) {
          return this.#contents()[name];
        },
        set() {},
      });
    }
  }
}
