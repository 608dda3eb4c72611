/**
 * DeRemer and Pennello's Digraph: gives each node the union of the sets of all the nodes that it
 * reaches, in one depth-first pass. The nodes of a strongly connected component reach one another,
 * so they all take the set of the component's root. This repeats `stronglyConnectedComponents` on
 * typed arrays, because an array for each node makes a large LALR table measurably slower to build.
 */
import type { SetPool } from "./set-pool.js";

const NO_EDGE = 0;
const FINISHED = 0x7fffffff;

/** A relation on numbered nodes, as a linked list of edges for each. */
export class Relation {
  private readonly firstEdge: Int32Array;
  /** Pairs of a target and the index of the node's next edge. */
  private edges = new Int32Array(256);
  private used = 2;

  constructor(nodeCount: number) {
    this.firstEdge = new Int32Array(nodeCount);
  }

  /** Says that the set of `from` includes the set of `to`. */
  add(from: number, to: number): void {
    if (this.used === this.edges.length) this.grow();
    this.edges[this.used] = to;
    this.edges[this.used + 1] = this.firstEdge[from]!;
    this.firstEdge[from] = this.used;
    this.used += 2;
  }

  /** Closes `sets`, a `SetId` for each node, under the relation. */
  close(sets: Int32Array, pool: SetPool): void {
    const { edges } = this;
    const pending = this.firstEdge.slice();
    const low = new Int32Array(sets.length);
    const open: number[] = [];
    const path: number[] = [];
    for (let root = 0; root < sets.length; root++) {
      if (low[root] !== 0) continue;
      path.push(root);
      low[root] = open.push(root);
      while (path.length > 0) {
        const node = path[path.length - 1]!;
        const edge = this.absorb(node, pending[node]!, sets, low, pool);
        pending[node] = edge;
        if (edge !== NO_EDGE) {
          const target = edges[edge]!;
          path.push(target);
          low[target] = open.push(target);
        } else if (open[low[path.pop()!]! - 1] === node) {
          finishComponent(node, open, sets, low);
        }
      }
    }
  }

  /** Takes in the sets along a node's edges from `first`, and returns the first to an unseen node. */
  private absorb(
    node: number,
    first: number,
    sets: Int32Array,
    low: Int32Array,
    pool: SetPool,
  ): number {
    const { edges } = this;
    let set = sets[node]!;
    let lowest = low[node]!;
    let edge = first;
    for (; edge !== NO_EDGE; edge = edges[edge + 1]!) {
      const target = edges[edge]!;
      const reached = low[target]!;
      if (reached === 0) break;
      if (reached < lowest) lowest = reached;
      set = pool.union(set, sets[target]!);
    }
    sets[node] = set;
    low[node] = lowest;
    return edge;
  }

  private grow(): void {
    const edges = new Int32Array(this.edges.length * 4);
    edges.set(this.edges);
    this.edges = edges;
  }
}

function finishComponent(
  root: number,
  open: number[],
  sets: Int32Array,
  low: Int32Array,
): void {
  for (let node = -1; node !== root;) {
    node = open.pop()!;
    sets[node] = sets[root]!;
    low[node] = FINISHED;
  }
}
