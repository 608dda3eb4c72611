/** Draws a small tree, with its tokens in a row at the bottom, so that they read as the input. */
import type { Drawn } from "../../src/report/html/data.js";
import { CHARACTER_WIDTH, shrinkable, svg } from "./dom.js";

interface Measured {
  readonly node: Drawn;
  /** Of the whole subtree. */
  readonly width: number;
  /** In rows above the tokens. */
  readonly height: number;
  readonly children: readonly Measured[];
}

const ROW = 42;
const BOX = 22;
const GAP = 6;

function boxWidth({ label }: Drawn): number {
  return Math.max(label.length * CHARACTER_WIDTH + 10, BOX);
}

function totalWidth(nodes: readonly Measured[]): number {
  return nodes.reduce((sum, { width }) => sum + width, 0);
}

function measure(node: Drawn): Measured {
  const children = node.children.map(measure);
  const below = Math.max(0, ...children.map(({ height }) => height));
  return {
    node,
    children,
    width: Math.max(boxWidth(node) + GAP, totalWidth(children)),
    height: node.kind === "token" ? 0 : below + 1,
  };
}

export function drawTree(root: Drawn): SVGElement {
  const tree = measure(root);
  const edges = svg("g", { class: "edges" });
  const boxes = svg("g");

  /** Draws a subtree from `left`, and gives the middle of its root. */
  function place(
    { node, width, height, children }: Measured,
    left: number,
  ): [x: number, y: number] {
    let next = left + (width - totalWidth(children)) / 2;
    const ends = children.map((child) => {
      next += child.width;
      return place(child, next - child.width);
    });
    const reach = (boxWidth(node) + GAP) / 2;
    const middle = ends.length > 0 ? (ends[0]![0] + ends.at(-1)![0]) / 2 : left;
    const x = Math.min(Math.max(middle, left + reach), left + width - reach);
    const y = (tree.height - height) * ROW + BOX / 2 + 2;
    for (const [toX, toY] of ends) {
      // Each edge spreads within one row and then drops, so it crosses no other subtree.
      const [from, to] = [y + BOX / 2, y + ROW - BOX / 2];
      const bend = (from + to) / 2;
      const d = `M${x} ${from}C${x} ${bend} ${toX} ${bend - 4} ${toX} ${to}V${toY - BOX / 2}`;
      edges.append(svg("path", { d, class: node.marked ? "marked" : "" }));
    }
    boxes.append(drawBox(node, x, y));
    return [x, y];
  }

  place(tree, 0);
  const [width, height] = [Math.ceil(tree.width), tree.height * ROW + BOX + 4];
  const style = shrinkable(width);
  return svg(
    "svg",
    { class: "tree", width, viewBox: `0 0 ${width} ${height}`, style },
    edges,
    boxes,
  );
}

function drawBox(node: Drawn, x: number, y: number): SVGElement {
  const width = boxWidth(node);
  const rx = node.kind === "token" ? 10 : 3;
  return svg(
    "g",
    { class: node.marked ? `${node.kind} marked` : node.kind },
    node.tooltip && svg("title", {}, node.tooltip),
    svg("rect", { x: x - width / 2, y: y - BOX / 2, width, height: BOX, rx }),
    svg("text", { x, y: y + 4 }, node.label),
  );
}
