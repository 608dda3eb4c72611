/** Draws a small automaton, laid out by dagre. Each state links to its entry. */
import { Graph, layout } from "@dagrejs/dagre";
import { CHARACTER_WIDTH, shrinkable, svg } from "./dom.js";
import { idOf, list, report } from "./report.js";

const RADIUS = 15;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** An edge's line, and the place of its label. */
interface Route extends Point {
  readonly points: readonly Point[];
}

export function drawAutomaton(
  tooltipOf: (state: number) => string,
): SVGElement {
  const graph = layOut();
  const edges = report.states.flatMap(({ symbols, targets }, from) =>
    list(symbols).map((symbol, index) => {
      const to = list(targets)[index]!;
      const { points, x, y }: Route =
        from === to
          ? loopAbove(graph.node(String(from)))
          : graph.edge(String(from), String(to));
      const kind = symbol < report.terminalCount ? "token" : "rule";
      return svg(
        "g",
        { class: `edge ${kind}`, "data-from": from, "data-to": to },
        svg("path", { d: curveThrough(points), "marker-end": "url(#arrow)" }),
        svg("text", { x, y: y + 4 }, report.symbols[symbol]),
      );
    }),
  );
  const states = report.states.map(({ reductions, overruled }, state) => {
    const { x, y } = graph.node(String(state));
    const link = svg(
      "a",
      {
        href: `#${idOf("state", state)}`,
        class: overruled.length > 0 ? "state conflicted" : "state",
      },
      svg("title", {}, tooltipOf(state)),
      svg("circle", { cx: x, cy: y, r: RADIUS }),
      reductions.length > 0 && svg("circle", { cx: x, cy: y, r: RADIUS - 3 }),
      svg("text", { x, y: y + 4 }, String(state)),
    );
    link.addEventListener("pointerenter", () => highlight(edges, state));
    link.addEventListener("pointerleave", () => highlight(edges));
    return link;
  });
  const { width, height } = graph.graph();
  const arrow = svg(
    "marker",
    {
      id: "arrow",
      viewBox: "0 0 8 8",
      refX: 8,
      refY: 4,
      markerWidth: 7,
      markerHeight: 7,
      orient: "auto",
    },
    svg("path", { d: "M0 0L8 4L0 8z" }),
  );
  const style = shrinkable(width);
  return svg(
    "svg",
    { class: "automaton", width, viewBox: `0 0 ${width} ${height}`, style },
    arrow,
    edges,
    states,
  );
}

function layOut(): Graph {
  const graph = new Graph();
  graph.setGraph({
    rankdir: "LR",
    nodesep: 18,
    edgesep: 4,
    ranksep: 36,
    marginx: 8,
    marginy: 40,
  });
  report.states.forEach(({ symbols, targets }, state) => {
    graph.setNode(String(state), { width: 2 * RADIUS, height: 2 * RADIUS });
    list(symbols).forEach((symbol, index) => {
      if (list(targets)[index] === state) return;
      const label = report.symbols[symbol]!;
      graph.setEdge(String(state), String(list(targets)[index]), {
        width: label.length * CHARACTER_WIDTH,
        height: 14,
        labelpos: "c",
      });
    });
  });
  layout(graph);
  return graph;
}

/** An edge from a state to itself. */
function loopAbove({ x, y }: Point): Route {
  const offsets = [
    [-8, -13],
    [-16, -34],
    [16, -34],
    [8, -13],
  ] as const;
  const points = offsets.map(([dx, dy]) => ({ x: x + dx, y: y + dy }));
  return { points, x, y: y - 42 };
}

/** Rounds each corner of a line, from the middle of one stretch to the middle of the next. */
function curveThrough(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0) return `M${x} ${y}`;
      return next
        ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`
        : `L${x} ${y}`;
    })
    .join("");
}

/** Fades the edges that do not touch the state. */
function highlight(edges: readonly SVGElement[], state?: number): void {
  for (const { classList, dataset } of edges) {
    const touches = [dataset.from, dataset.to].includes(String(state));
    classList.toggle("faded", state !== undefined && !touches);
  }
}
