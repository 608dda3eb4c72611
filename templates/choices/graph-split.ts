import type { Cursor } from "../cursor.js";
import {
  CODE_GUARDS,
  DOCUMENTS,
  HOOKS_NEED_ACTIONS,
  MERGES,
  NOTES_ERRORS,
  SUPPLIED,
  TOKEN_TEXTS,
} from "../grammar.js";
import type { Machine } from "../machine.js";
import { ACCEPT, KIND_BITS } from "../moves.js";
import type { TokenSource } from "../source/source.js";
import { slice } from "../source/text.js";
import { ACTION_ENTRIES } from "../source/values.js";
import { lookUp } from "../table.js";
import { END } from "../tokens.js";
import { ambiguityError, type Tokens } from "./ambiguity.js";
import { shiftGraph } from "./graph.js";
import type { TokenValues } from "./guards.js";
import { Replay } from "./merge.js";
import { Judge } from "./settle.js";
import type { Split } from "./state.js";
import {
  addEdge,
  createPath,
  createVertex,
  edgesOf,
  extendPath,
  isShift,
  type Edge,
  type Path,
  type Vertex,
} from "./vertex.js";

/** Under `%glr-parser`: every move is followed on a graph of stacks, until one stack is left. */
export class GraphSplit implements Split {
  cursor: Cursor;
  isDecided = false;
  private readonly machine: Machine;
  private readonly tokens: Tokens = [];
  private readonly decisions: number[] = [];
  /* if CODE_GUARDS */ private readonly ahead!: TokenSource;
  /* if CODE_GUARDS */ private readonly tokenValues: TokenValues = new Map();
  private judge: Judge | undefined;

  constructor(ahead: TokenSource, origin: Cursor) {
    this.machine = ahead.machine;
    if (CODE_GUARDS) this.ahead = ahead;
    this.cursor = origin;
  }

  take(token: number, start: number, end: number): boolean {
    const { machine } = this;
    const cursor = shiftGraph(
      machine,
      this.cursor,
      token,
      /* if CODE_GUARDS */ DOCUMENTS && machine.isBare
        ? undefined
        : this.tokenValues,
    );
    if (!cursor) return false;
    this.cursor = cursor;
    const tops = (cursor.rivals ?? [cursor]) as Vertex[];
    const accepted = token === END ? tops.find(accepts) : undefined;
    if (!this.judge?.ambiguity) {
      if (CODE_GUARDS && token > END) this.noteValue(token, start, end);
      this.tokens.push(token, start, end);
      if (!cursor.rivals) this.plan(tops[0]!);
      else if (accepted) this.plan(wholeInput(machine, accepted));
      else return true;
    }
    // Text that has a syntax error further on has no reading at all, and gets that error instead.
    // The author's code might misread that text, though, since the actions before it have not run.
    const goesOn =
      !HOOKS_NEED_ACTIONS &&
      !CODE_GUARDS &&
      !accepted &&
      !(NOTES_ERRORS && machine.errors);
    this.isDecided = !(goesOn && this.judge?.ambiguity);
    return true;
  }

  /* if CODE_GUARDS */ private noteValue(
    token: number,
    start: number,
    end: number,
  ): void {
    const { ahead, tokenValues } = this;
    const index = this.tokens.length / 3;
    const isPlain = ACTION_ENTRIES[token]! < 0;
    if (SUPPLIED && ahead.supplied) {
      const given = ahead.supplied.token!;
      if ("value" in given) tokenValues.set(index, given.value);
      else if (isPlain)
        tokenValues.set(index, given.text ?? TOKEN_TEXTS[token]);
    } else if (isPlain) {
      tokenValues.set(index, slice(ahead, start, end) || TOKEN_TEXTS[token]);
    }
  }

  /* if TOLERANT */ settleFor(stack: Cursor): void {
    this.plan(stack as Vertex);
    this.isDecided = true;
  }

  finish(): number[] {
    const { machine, judge } = this;
    if (judge?.ambiguity) {
      const error = ambiguityError(machine, this.tokens, judge);
      if (NOTES_ERRORS && machine.errors) machine.errors.push(error);
      else throw error;
    }
    return this.decisions;
  }

  /**
   * Lists the choices that lead to a stack. Each symbol is visited before its children, and those
   * from right to left, which is the reverse of the order in which the driver makes its moves.
   */
  private plan(top: Vertex): void {
    const { decisions, tokens } = this;
    const pending = symbolsUnder(top).reverse();
    const moves: Edge[] = [];
    const contested: Edge[] = [];
    for (let edge; (edge = pending.pop());) {
      if (edge.from.round === 0) continue;
      if (MERGES) moves.push(edge);
      let reading = edge.readings;
      if (reading?.next) {
        reading = (this.judge ??= new Judge()).winnersOf(edge)[0];
        contested.push(edge);
      }
      if (reading?.choice) {
        const next = isShift(reading) ? edge.to.index : edge.from.index;
        decisions.push(reading.move, reading.choice, tokens[next * 3 + 1]!);
      }
      for (let path = reading; path?.edge; path = path.rest) {
        pending.push(path.edge);
      }
    }
    // From the inside out, so that an error names the shortest stretch.
    const merged: Edge[] = [];
    for (const edge of contested.reverse()) {
      if (this.judge!.settle(edge).length > 1) merged.push(edge);
    }
    if (MERGES && merged.length > 0 && !(DOCUMENTS && this.machine.isBare)) {
      const { machine, judge } = this;
      machine.replay = new Replay(
        machine,
        judge!,
        /* if SPANS */ tokens,
        moves,
        merged,
      );
    }
  }
}

function accepts({ state }: Vertex): boolean {
  return (state < 0 ? state : lookUp(state, END) >> KIND_BITS) === ACCEPT;
}

/** The edges of a vertex's own stack that lie above the split, from the top down. */
function symbolsUnder(top: Vertex): Edge[] {
  const edges: Edge[] = [];
  for (let vertex = top; vertex.round > 0; vertex = vertex.below as Vertex) {
    let edge = vertex.edges!;
    while (edge.to !== vertex.below) edge = edge.next!;
    edges.push(edge);
  }
  return edges;
}

/** Several stacks can accept. This makes each a reading of one last symbol, to be settled like any other. */
function wholeInput(machine: Machine, accepted: Vertex): Vertex {
  const accepting = createPath(accepted, ACCEPT << KIND_BITS, 0, 2);
  let readings: Path | undefined;
  for (let end = accepted.edges; end; end = end.next) {
    const path = extendPath(
      extendPath(accepting, end),
      edgesOf(machine, end.to)!,
    );
    path.next = readings;
    readings = path;
  }
  const { state, index, round } = accepted;
  const whole = createVertex(state, 1, readings!.vertex, index, round);
  addEdge(whole, readings!.vertex).readings = readings;
  return whole;
}
