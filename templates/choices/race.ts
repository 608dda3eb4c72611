import { makeMove, type Cursor } from "../cursor.js";
import { CHOICE_MOVES } from "../grammar.js";
import { KIND_BITS } from "../moves.js";
import type { Probe } from "../probe.js";
import { joinRivals } from "./rivals.js";
import type { Split } from "./state.js";

/** Under `%lookahead`: each move of one choice runs on a cursor of its own, until one is left. */
export class Race implements Split {
  cursor: Cursor;
  isDecided = false;
  private readonly probe: Probe;
  private readonly cell: number;
  /** Where the token of the choice starts. */
  private start = 0;
  /** By move: its stacks, or nothing once they have failed. */
  private runners: (Cursor | undefined)[] | undefined;

  constructor(probe: Probe, cell: number) {
    this.probe = probe;
    this.cell = cell;
    this.cursor = probe.here();
  }

  take(token: number, start: number, _end: number): boolean {
    const { probe } = this;
    const runners = this.runners
      ? this.runners.map((runner) => runner && probe.shift(runner, token))
      : this.firstRunners(token);
    const left = runners.filter((runner) => runner !== undefined);
    if (left.length === 0) return false;
    if (!this.runners) this.start = start;
    this.runners = runners;
    this.isDecided = left.length === 1;
    if (!this.isDecided) this.cursor = joinRivals(left)!;
    return true;
  }

  private firstRunners(token: number): (Cursor | undefined)[] {
    const { probe, cursor } = this;
    const runners: (Cursor | undefined)[] = [];
    for (let at = this.cell >> KIND_BITS; CHOICE_MOVES[at]; at++) {
      const runner = makeMove(probe.machine, cursor, CHOICE_MOVES[at]!);
      runners.push(
        !runner || runner.shifted ? runner : probe.shift(runner, token),
      );
    }
    return runners;
  }

  /* if TOLERANT */ settleFor(stack: Cursor): void {
    this.runners = this.runners!.map((runner) =>
      (runner?.rivals ?? [runner]).includes(stack) ? runner : undefined,
    );
    this.isDecided = true;
  }

  finish(): number[] {
    const winner = this.runners!.findIndex((runner) => runner !== undefined);
    const move = CHOICE_MOVES[(this.cell >> KIND_BITS) + winner]!;
    return [move, this.cell, this.start];
  }
}
