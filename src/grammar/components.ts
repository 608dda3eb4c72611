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
