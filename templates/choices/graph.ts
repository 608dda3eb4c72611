// Under `%glr-parser`, all the stacks that the parser could have are kept as one graph (Tomita 1985).
// Stacks that reach the same state after the same token share a vertex, and the readings of one
// stretch of input share an edge. That keeps the work polynomial. No action runs here.

import type { Cursor } from "../stack.js";
import { parseError } from "../error.js";
import {
  CHOICE_MOVES,
  CODE_GUARDS,
  GUARDED_CELLS,
  GUARDS,
  LENGTHS,
  RESULTS,
} from "../grammar.js";
import { guardFails, isGuard } from "../guards.js";
import type { Machine } from "../machine.js";
import {
  CHOICE,
  FIRST_REDUCTION,
  KIND_BITS,
  KIND_MASK,
  SHIFT,
} from "../moves.js";
import { lookUp } from "../table.js";
import { END } from "../tokens.js";
import { guardFailsAt, pastGuards, type TokenValues } from "./guards.js";
import {
  addEdge,
  asVertex,
  baseVertex,
  createPath,
  createVertex,
  edgesOf,
  extendPath,
  type Path,
  type Vertex,
} from "./vertex.js";

/**
 * Each token gives back this many of the steps that were spent, so a long split with little to do is
 * never refused. Steps cannot be saved up beyond `maxSteps`, so such a split buys nothing for the next.
 */
const STEPS_PER_TOKEN = 100;

/**
 * Makes every move on one token. The result has the new tops as its `rivals`, unless one plain stack
 * is left. The older vertices keep their edges, so another token can be tried from the same place.
 */
export function shiftGraph(
  machine: Machine,
  from: Cursor,
  token: number,
  /* if CODE_GUARDS */ tokenValues?: TokenValues,
): Cursor | undefined {
  const tops = from.rivals?.map(asVertex) ?? [baseVertex(from, 0)];
  const shifted = new Round(
    machine,
    tops,
    /* if CODE_GUARDS */ tokenValues,
  ).run(token);
  if (token !== END) {
    machine.allowedSteps = Math.min(
      machine.allowedSteps + STEPS_PER_TOKEN,
      machine.steps + machine.maxSteps,
    );
  }
  if (shifted.length === 0) return undefined;
  const first = shifted[0]!;
  if (shifted.length === 1 && !first.isForked) return first;
  const { state, depth, below } = first;
  return { state, depth, below, shifted: true, rivals: shifted };
}

/** The work on one token. */
class Round {
  private readonly machine: Machine;
  private readonly id: number;
  private readonly tops: readonly Vertex[];
  /** Absent if the token is only being tried. */
  /* if CODE_GUARDS */ private readonly tokenValues: TokenValues | undefined;
  /** The vertices that gotos have led to, and those that the token has. */
  private readonly reduced: Vertex[] = [];
  private readonly shifted: Vertex[] = [];
  /** The reductions that are on their way down the graph. */
  private readonly paths: Path[] = [];

  constructor(
    machine: Machine,
    tops: readonly Vertex[],
    /* if CODE_GUARDS */ tokenValues: TokenValues | undefined,
  ) {
    if (CODE_GUARDS) this.tokenValues = tokenValues;
    this.machine = machine;
    this.id = ++machine.rounds;
    this.tops = tops;
  }

  run(token: number): Vertex[] {
    const { reduced, shifted } = this;
    for (const vertex of this.tops) this.visit(vertex, token);
    for (const vertex of reduced) this.visit(vertex, token);
    // A vertex is made after the one that its first edge leads to.
    for (const vertex of reduced) noteForks(vertex);
    for (const vertex of shifted) noteForks(vertex);
    return shifted;
  }

  private visit(vertex: Vertex, token: number): void {
    const { machine } = this;
    const { state } = vertex;
    const found = state < 0 ? state << KIND_BITS : lookUp(state, token);
    const cell = GUARDED_CELLS ? pastGuards(machine, found, -1) : found;
    if ((cell & KIND_MASK) !== CHOICE) this.begin(vertex, cell, 0);
    else {
      for (let at = cell >> KIND_BITS; CHOICE_MOVES[at]; at++) {
        this.begin(vertex, CHOICE_MOVES[at]!, cell);
      }
    }
    for (let path; (path = this.paths.pop());) {
      if (++machine.steps > machine.allowedSteps) throw tooManySteps(machine);
      if (path.left > 0) this.descend(path);
      else this.reduce(path);
    }
  }

  private begin(vertex: Vertex, move: number, choice: number): void {
    const target = move >> KIND_BITS;
    if ((move & KIND_MASK) === SHIFT) {
      const top = this.vertexIn(this.shifted, target, vertex, vertex.index + 1);
      const edge = addEdge(top, vertex);
      if (choice) edge.readings = createPath(vertex, move, choice, 0);
    } else if (target <= FIRST_REDUCTION) {
      if (CODE_GUARDS && this.tokenValues && isGuard(target)) {
        if (guardFailsAt(this.machine, vertex, target, this.tokenValues))
          return;
      } else if (GUARDS && guardFails(this.machine, target, -1)) return;
      const length = LENGTHS[FIRST_REDUCTION - target]!;
      this.paths.push(createPath(vertex, move, choice, length));
    }
  }

  /**
   * Takes a path one step further down each edge. A vertex of this round may get more edges later,
   * so the path also waits there for them. That is what makes empty rules come out right.
   */
  private descend(path: Path): void {
    const { vertex } = path;
    if (vertex.round === this.id) {
      path.next = vertex.waiting;
      vertex.waiting = path;
    }
    for (let edge = edgesOf(this.machine, vertex); edge; edge = edge.next) {
      this.paths.push(extendPath(path, edge));
    }
  }

  /** Makes the goto at the end of a path, which becomes one reading of the new symbol. */
  private reduce(path: Path): void {
    const below = path.vertex;
    const symbol = RESULTS[FIRST_REDUCTION - (path.move >> KIND_BITS)]!;
    const state = lookUp(below.state, symbol);
    const top = this.vertexIn(this.reduced, state, below, this.tops[0]!.index);
    if (below.upRound !== this.id) below.up = undefined;
    below.upRound = this.id;
    let edge = below.up;
    while (edge && edge.from !== top) edge = edge.nextUp;
    if (!edge) {
      edge = addEdge(top, below);
      edge.nextUp = below.up;
      below.up = edge;
      for (let waiting = top.waiting; waiting; waiting = waiting.next) {
        this.paths.push(extendPath(waiting, edge));
      }
    }
    path.next = edge.readings;
    edge.readings = path;
  }

  private vertexIn(
    vertices: Vertex[],
    state: number,
    below: Vertex,
    index: number,
  ): Vertex {
    for (const vertex of vertices) if (vertex.state === state) return vertex;
    const vertex = createVertex(state, below.depth + 1, below, index, this.id);
    vertices.push(vertex);
    return vertex;
  }
}

function noteForks(vertex: Vertex): void {
  const { next, to } = vertex.edges!;
  vertex.isForked = next !== undefined || to.isForked;
  vertex.waiting = undefined;
}

function tooManySteps(machine: Machine): Error {
  const reason = `too many readings to follow: raise maxSteps from ${machine.maxSteps}`;
  const { start = 0, end = 0 } = machine.choices?.ahead ?? {};
  return parseError(machine, reason, start, end);
}
