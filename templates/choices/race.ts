import { makeMove, type Cursor } from "../cursor.js";
import { CHOICE_MOVES } from "../grammar.js";
import { KIND_BITS } from "../moves.js";
import type { Probe } from "../probe.js";
import { addRivals, joinRivals } from "./rivals.js";
import type { Split } from "./state.js";

/** Under `%lookahead`: each move of one choice runs on a cursor of its own, until one is left. */
export class Race implements Split {
  cursor: Cursor;
  isDecided = false;
  private readonly probe: Probe;
  private readonly cell: number;
  /** Where the token of the choice starts. */
  private start = 0;
  /** By move: its stacks, or nothing once they have failed. It is empty before the first token. */
  private runners: (Cursor | undefined)[] = [];
  /** The last move that was still running. */
  private winner = 0;

  constructor(probe: Probe, cell: number) {
    this.probe = probe;
    this.cell = cell;
    this.cursor = probe.here();
  }

  take(token: number, start: number): boolean {
    const first = this.cell >> KIND_BITS;
    const runners: (Cursor | undefined)[] = [];
    const stacks: Cursor[] = [];
    let left = 0;
    for (let index = 0; CHOICE_MOVES[first + index]; index++) {
      const runner = this.advance(index, token);
      runners.push(runner);
      if (!runner) continue;
      addRivals(stacks, runner);
      this.winner = index;
      left++;
    }
    if (left === 0) return false;
    if (this.runners.length === 0) this.start = start;
    this.runners = runners;
    this.isDecided = left === 1;
    this.cursor = joinRivals(stacks)!;
    return true;
  }

  private advance(index: number, token: number): Cursor | undefined {
    const { probe, runners } = this;
    if (runners.length > 0)
      return runners[index] && probe.shift(runners[index], token);
    const move = CHOICE_MOVES[(this.cell >> KIND_BITS) + index]!;
    const runner = makeMove(
      probe.machine,
      this.cursor,
      move,
      /* if SKIPS_UNITS */ token,
    );
    return !runner || runner.shifted ? runner : probe.shift(runner, token);
  }

  /* if TOLERANT */ settleFor(stack: Cursor): void {
    this.winner = this.runners.findIndex((runner) =>
      (runner?.rivals ?? [runner]).includes(stack),
    );
    this.isDecided = true;
  }

  finish(): number[] {
    const move = CHOICE_MOVES[(this.cell >> KIND_BITS) + this.winner]!;
    return [move, this.cell, this.start];
  }
}
