// The parts of the graph of stacks, which is also the forest of their readings.

import type { Cursor } from "../stack.js";
import { DOCUMENTS } from "../grammar.js";
import type { Machine } from "../machine.js";
import { KIND_MASK, SHIFT } from "../moves.js";

/** A state on one or more stacks. As a cursor it is the stack along the edge that leads lowest from each vertex. */
export interface Vertex extends Cursor {
  /** A list of the edges to the states under it. */
  edges: Edge | undefined;
  /** How many tokens have been shifted since the split. On the stack under that, it counts down from 0. */
  index: number;
  /** The round that made it, or 0 if it lies under the split. */
  round: number;
  /** More than one stack ends here. */
  isForked: boolean;
  /** A list of the paths that are to follow any edge that is added. */
  waiting: Path | undefined;
  /** A list of the edges that gotos have made onto it in `upRound`. */
  up: Edge | undefined;
  upRound: number;
}

/** A symbol between two states. */
export interface Edge {
  from: Vertex;
  to: Vertex;
  /** A list of the ways to make the symbol. A token has one only if shifting it was a choice. */
  readings: Path | undefined;
  next: Edge | undefined;
  nextUp: Edge | undefined;
}

/** A reduction that has come down to `vertex`. Once no symbols are `left`, it is a reading. */
export interface Path {
  vertex: Vertex;
  move: number;
  /** The cell that the move was chosen from, or 0 if there was no choice. */
  choice: number;
  left: number;
  /** The leftmost symbol so far, and the path over those to its right. */
  edge: Edge | undefined;
  rest: Path | undefined;
  next: Path | undefined;
}

export function createVertex(
  state: number,
  depth: number,
  below: Cursor | undefined,
  index: number,
  round: number,
): Vertex {
  return {
    state,
    depth,
    below,
    shifted: true,
    edges: undefined,
    index,
    round,
    isForked: false,
    waiting: undefined,
    up: undefined,
    upRound: 0,
  };
}

/** The vertex for a plain stack, whose own edge is made only if a reduction reaches that far. */
export function baseVertex(cursor: Cursor, index: number): Vertex {
  return createVertex(cursor.state, cursor.depth, cursor.below, index, 0);
}

export function asVertex(cursor: Cursor): Vertex {
  return "edges" in cursor ? (cursor as Vertex) : baseVertex(cursor, 0);
}

export function edgesOf(machine: Machine, vertex: Vertex): Edge | undefined {
  if (vertex.edges) return vertex.edges;
  const { depth, index } = vertex;
  if (DOCUMENTS && depth < machine.lowest) machine.lowest = depth;
  const below = vertex.below ?? {
    state: machine.states[depth]!,
    depth: depth - 1,
  };
  return addEdge(vertex, baseVertex(below, index - 1));
}

export function addEdge(from: Vertex, to: Vertex): Edge {
  const next = from.edges;
  if (to.depth + 1 < from.depth) {
    from.below = to;
    from.depth = to.depth + 1;
  }
  return (from.edges = {
    from,
    to,
    readings: undefined,
    next,
    nextUp: undefined,
  });
}

export function createPath(
  vertex: Vertex,
  move: number,
  choice: number,
  left: number,
): Path {
  return {
    vertex,
    move,
    choice,
    left,
    edge: undefined,
    rest: undefined,
    next: undefined,
  };
}

export function extendPath(rest: Path, edge: Edge): Path {
  const { move, choice, left } = rest;
  return {
    vertex: edge.to,
    move,
    choice,
    left: left - 1,
    edge,
    rest,
    next: undefined,
  };
}

/** Whether a reading is that of a token, which was shifted by choice. */
export function isShift({ move }: Path): boolean {
  return (move & KIND_MASK) === SHIFT;
}

/** Only for an edge above the split. */
export function isToken({ readings }: Edge): boolean {
  return !readings || isShift(readings);
}

export function readingsOf(edge: Edge): Path[] {
  const readings: Path[] = [];
  for (let path = edge.readings; path; path = path.next) readings.push(path);
  return readings;
}

/** The symbols of a reading, from left to right. */
export function childrenOf(reading: Path): Edge[] {
  const children: Edge[] = [];
  for (let path = reading; path.edge; path = path.rest!)
    children.push(path.edge);
  return children;
}
