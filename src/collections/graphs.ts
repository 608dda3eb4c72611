/**
 * The strongly connected components of a graph, each after all those that it leads to.
 * Tarjan's algorithm, with its stack on the heap.
 */
export function stronglyConnectedComponents(
  edges: readonly (readonly number[])[],
): number[][] {
  const FINISHED = edges.length + 1;
  /** 0 until a node is visited; then the least height on `open` that it is known to reach. */
  const low = new Int32Array(edges.length);
  const height = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const open: number[] = [];
  const path: number[] = [];
  const components: number[][] = [];
  for (let root = 0; root < edges.length; root++) {
    if (low[root] === 0) path.push(root);
    while (path.length > 0) {
      const node = path.at(-1)!;
      if (low[node] === 0) low[node] = height[node] = open.push(node);
      const target = edges[node]![nextEdge[node]!];
      if (target === undefined) {
        path.pop();
        if (low[node] !== height[node]) continue;
        const component = open.splice(height[node]! - 1);
        for (const member of component) low[member] = FINISHED;
        components.push(component);
      } else if (low[target] === 0) path.push(target);
      else {
        low[node] = Math.min(low[node]!, low[target]!);
        nextEdge[node]!++;
      }
    }
  }
  return components;
}

/** All that `roots` lead to, themselves included, breadth first. */
export function reach<T>(
  roots: Iterable<T>,
  successors: (node: T) => Iterable<T>,
): Set<T> {
  const reached = new Set(roots);
  for (const node of reached) {
    for (const next of successors(node)) reached.add(next);
  }
  return reached;
}

/** The strongly connected components of all that `roots` lead to, each after those that it leads to. */
export function components<T>(
  roots: Iterable<T>,
  successors: (node: T) => readonly T[],
): T[][] {
  const nodes = [...reach(roots, successors)];
  const ids = new Map(nodes.map((node, id) => [node, id]));
  const edges = nodes.map((node) =>
    successors(node).map((next) => ids.get(next)!),
  );
  return stronglyConnectedComponents(edges).map((members) =>
    members.map((id) => nodes[id]!),
  );
}

/** The components that hold a cycle. */
export function cycles<T>(
  nodes: Iterable<T>,
  successors: (node: T) => readonly T[],
): T[][] {
  return components(nodes, successors).filter(
    ([first, ...others]) =>
      others.length > 0 || successors(first!).includes(first!),
  );
}

/**
 * A shortest cycle from the least node of a strongly connected component back to it, as its edges
 * in order. A breadth-first search reaches each node first by a shortest path.
 */
export function shortestCycle<Edge extends { from: number; to: number }>(
  component: readonly number[],
  edgesFrom: (node: number) => readonly Edge[],
): Edge[] {
  const origin = component.reduce((a, b) => Math.min(a, b));
  const unreached = new Set(component);
  const arrivals = new Map<number, Edge>();
  const found = [origin];
  for (const node of found) {
    for (const edge of edgesFrom(node)) {
      if (!unreached.delete(edge.to)) continue;
      arrivals.set(edge.to, edge);
      found.push(edge.to);
    }
  }
  const cycle = [arrivals.get(origin)!];
  while (cycle.at(-1)!.from !== origin)
    cycle.push(arrivals.get(cycle.at(-1)!.from)!);
  return cycle.reverse();
}
