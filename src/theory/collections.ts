import { stronglyConnectedComponents } from "../grammar/components.js";

export { groupBy } from "../conflicts/group-by.js";

/** The value under `key`, made and stored on first use. */
export function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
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
