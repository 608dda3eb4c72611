/** Where the two trees of an example differ. */
import { addNew } from "../collections/maps.js";
import type { Example, ExampleTree } from "./explanation.js";

export type Extent = Pick<ExampleTree, "from" | "to">;

/** The nodes that the other reading lacks, from left to right, with children before their parents. */
export function differingNodes({ tree }: Example): ExampleTree[] {
  const found: ExampleTree[] = [];
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    if (node.differs) found.push(node);
    for (const child of node.children) pending.push(child);
  }
  return found.reverse();
}

/** The tokens that are grouped differently in two trees of one sentence. */
export function disputedExtent(examples: readonly Example[]): Extent {
  return examples
    .flatMap(differingNodes)
    .reduce<Extent>(
      (a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }),
      { from: Infinity, to: 0 },
    );
}

/** The tokens of `extent`, with brackets around the groups that only this tree has: `(a - b) - c`. */
export function bracketed(
  example: Example,
  extent: Extent,
  withGroups = true,
): string {
  const words = example.tokens.slice(extent.from, extent.to).map(unquoted);
  const [open, close] = words.some((word) => /[()]/.test(word)) ? "«»" : "()";
  const done = new Set([`${extent.from} ${extent.to}`]);
  for (const { from, to, label, rule } of withGroups
    ? differingNodes(example)
    : []) {
    if (label !== rule?.name) continue;
    if (to - from < 2 || !addNew(done, `${from} ${to}`)) continue;
    words[from - extent.from] = open + words[from - extent.from]!;
    words[to - extent.from - 1] += close!;
  }
  return words.join(" ");
}

function unquoted(token: string): string {
  return /^(["'])([^\s\\`]+)\1$/.exec(token)?.[2] ?? token;
}
