// Most splits never need a graph: their few stacks stay apart until all but one have failed. Such
// stacks are followed as cursors, which is several times faster. If two of them come to the same
// state, or a token takes many moves, the split starts again on the graph.

import { makeMove, type Cursor } from "../cursor.js";
import { CHOICE_MOVES, GUARDED_CELLS, LAYOUT } from "../grammar.js";
import { CHOICE, KIND_BITS, KIND_MASK } from "../moves.js";
import type { TokenSource } from "../source/source.js";
import { lookUp } from "../table.js";
import { END } from "../tokens.js";
import type { Tokens } from "./ambiguity.js";
import { GraphSplit } from "./graph-split.js";
import { pastGuards } from "./guards.js";
import type { Split } from "./state.js";

/** For one token, over all the stacks. */
const MOST_PLAIN_MOVES = 100;

/** The last choice on the way to a stack, and those before it. */
interface Decision {
  move: number;
  cell: number;
  start: number;
  earlier: Decision | undefined;
}

interface Runner {
  stack: Cursor;
  decision: Decision | undefined;
}

export class PlainSplit implements Split {
  cursor: Cursor;
  isDecided = false;
  private readonly ahead: TokenSource;
  private readonly origin: Cursor;
  private runners: Runner[];
  private movesLeft = 0;
  /** What the graph would have to read again. */
  private readonly tokens: Tokens = [];
  /* if LAYOUT */ private readonly newLines: boolean[] = [];
  private graph: GraphSplit | undefined;

  constructor(ahead: TokenSource, origin: Cursor) {
    this.ahead = ahead;
    this.cursor = this.origin = origin;
    this.runners = [{ stack: origin, decision: undefined }];
  }

  take(token: number, start: number, end: number): boolean {
    if (this.graph) return this.takeOnGraph(token, start, end);
    const runners: Runner[] = [];
    this.movesLeft = MOST_PLAIN_MOVES;
    for (const { stack, decision } of this.runners) {
      const first = this.cellOf(stack, token);
      this.follow(stack, first, decision, token, start, runners);
    }
    if (this.movesLeft < 0 || (token === END && runners.length > 1))
      return this.takeOnGraph(token, start, end);
    if (runners.length === 0) return false;
    this.runners = runners;
    this.tokens.push(token, start, end);
    if (LAYOUT) this.newLines.push(this.ahead.machine.isNewLine);
    this.isDecided = runners.length === 1;
    const { state, depth, below } = runners[0]!.stack;
    const rivals = runners.map(({ stack }) => stack);
    this.cursor = { state, depth, below, shifted: true, rivals };
    return true;
  }

  private cellOf({ state }: Cursor, token: number): number {
    const cell = state < 0 ? state << KIND_BITS : lookUp(state, token);
    return GUARDED_CELLS ? pastGuards(this.ahead.machine, cell, -1) : cell;
  }

  /** Makes the moves of a cell and those after them, and lists the stacks that shift the token. */
  private follow(
    from: Cursor,
    cell: number,
    decision: Decision | undefined,
    token: number,
    start: number,
    runners: Runner[],
  ): void {
    while ((cell & KIND_MASK) !== CHOICE) {
      const stack = makeMove(
        this.ahead.machine,
        from,
        cell,
        /* if SKIPS_UNITS */ token,
      );
      if (!stack || --this.movesLeft < 0) return;
      if (stack.shifted) {
        for (const other of runners)
          if (other.stack.state === stack.state) this.movesLeft = -1;
        runners.push({ stack, decision });
        return;
      }
      from = stack;
      cell = this.cellOf(stack, token);
    }
    for (let at = cell >> KIND_BITS; CHOICE_MOVES[at]; at++) {
      const move = CHOICE_MOVES[at]!;
      const later = { move, cell, start, earlier: decision };
      this.follow(from, move, later, token, start, runners);
    }
  }

  private takeOnGraph(token: number, start: number, end: number): boolean {
    const graph = (this.graph ??= this.startAgain());
    const isTaken = graph.take(token, start, end);
    this.cursor = graph.cursor;
    this.isDecided = graph.isDecided;
    return isTaken;
  }

  private startAgain(): GraphSplit {
    const { ahead, tokens } = this;
    const graph = new GraphSplit(ahead, this.origin);
    if (LAYOUT) this.newLines.push(ahead.machine.isNewLine);
    for (let at = 0; at < tokens.length; at += 3) {
      if (LAYOUT) ahead.machine.isNewLine = this.newLines[at / 3]!;
      graph.take(tokens[at]!, tokens[at + 1]!, tokens[at + 2]!);
    }
    if (LAYOUT) ahead.machine.isNewLine = this.newLines.pop()!;
    return graph;
  }

  /* if TOLERANT */ settleFor(stack: Cursor): void {
    if (this.graph) this.graph.settleFor(stack);
    else this.runners = this.runners.filter((one) => one.stack === stack);
    this.isDecided = true;
  }

  finish(): number[] {
    if (this.graph) return this.graph.finish();
    const decisions: number[] = [];
    for (let last = this.runners[0]!.decision; last; last = last.earlier)
      decisions.push(last.move, last.cell, last.start);
    return decisions;
  }
}
