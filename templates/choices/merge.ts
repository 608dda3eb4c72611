// `%merge` needs the value of every reading that it joins. The driver replays the first reading, as it
// does after any split, and the values that it makes are kept. When it has made a symbol that has
// other readings, those are worked out from the kept values. So each token's action runs once, and so
// does each action of a symbol that several readings share.

import { REDUCE_APART } from "../driver/common.js";
import { LENGTHS, SPANS, TREE } from "../grammar.js";
import type { Machine } from "../machine.js";
import { FIRST_REDUCTION, KIND_BITS } from "../moves.js";
import type { Tokens } from "./ambiguity.js";
import type { Judge } from "./settle.js";
import { childrenOf, isToken, type Edge, type Path } from "./vertex.js";

/** How many levels of arrays a list is made of. There are two where it carries labelled values. */
declare const LIST_LEVELS: number;
/** A case for each reduction with a `%merge`, which returns what that makes of `first` and `second`. */
declare function MERGE_CASES(): never;

interface Kept {
  /** How many readings have this symbol as a part. */
  uses: number;
  isKnown: boolean;
  value: unknown;
  /* if SPANS */ start: number;
  /* if SPANS */ end: number;
}

export class Replay {
  private readonly machine: Machine;
  private readonly judge: Judge;
  /* if SPANS */ private readonly tokens!: Tokens;
  /** The symbols that the driver has yet to make, last first. */
  private readonly moves: Edge[];
  private readonly kept = new Map<Edge, Kept>();
  private readonly tokenValues: unknown[] = [];
  /** The work on other readings that is still to do, last first, and the top of their stack. */
  private readonly tasks: (() => void)[] = [];
  private top = 0;

  constructor(
    machine: Machine,
    judge: Judge,
    /* if SPANS */ tokens: Tokens,
    moves: Edge[],
    merged: readonly Edge[],
  ) {
    this.machine = machine;
    this.judge = judge;
    if (SPANS) this.tokens = tokens;
    this.moves = moves;
    for (const edge of merged) this.keptFor(edge);
    for (const edge of this.kept.keys()) {
      for (const reading of judge.settle(edge)) {
        for (const child of childrenOf(reading)) this.keptFor(child).uses++;
      }
    }
    for (const edge of this.kept.keys()) {
      if (edge.from.round === 0) this.keep(edge, edge.from.depth);
    }
  }

  /** Is told of each move that the driver has made, and says whether it wants to hear of more. */
  after(state: number, top: number): boolean {
    const edge = this.moves.pop()!;
    // Recovery, or a token that depends on an action, has taken the driver another way.
    if (edge.from.state !== state) return false;
    if (isToken(edge))
      this.tokenValues[edge.to.index] = this.machine.values[top];
    else if (this.kept.has(edge)) {
      this.top = top;
      this.queueOtherReadings(edge);
      for (let task; (task = this.tasks.pop());) task();
    }
    return this.moves.length > 0;
  }

  /** With the value of the first reading on top, merges the others into it. */
  private queueOtherReadings(edge: Edge): void {
    const { values } = this.machine;
    this.tasks.push(() => this.keep(edge, this.top));
    for (const reading of this.judge.winnersOf(edge).slice(1).reverse()) {
      let first: unknown;
      this.tasks.push(() => {
        const reduction = reading.move >> KIND_BITS;
        values[this.top] = mergeValues(reduction, first, values[this.top]);
      });
      this.queueReading(reading);
      this.tasks.push(() => (first = values[this.top--]));
    }
  }

  private queueReading(reading: Path): void {
    this.tasks.push(
      () => (this.top = reduceAt(this.machine, reading, this.top)),
    );
    for (const child of childrenOf(reading).reverse()) {
      this.tasks.push(() => this.push(child));
    }
  }

  /** Puts the value of a symbol on the stack, or queues the work that does. */
  private push(edge: Edge): void {
    const { machine } = this;
    const kept = this.kept.get(edge)!;
    if (kept.isKnown) {
      machine.values[++this.top] =
        kept.uses > 1 ? copyList(kept.value) : kept.value;
      if (SPANS) {
        machine.starts[this.top] = kept.start;
        machine.ends[this.top] = kept.end;
      }
    } else if (isToken(edge)) {
      machine.values[++this.top] = this.tokenValues[edge.to.index];
      if (SPANS) {
        machine.starts[this.top] = this.tokens[edge.to.index * 3 + 1]!;
        machine.ends[this.top] = this.tokens[edge.to.index * 3 + 2]!;
      }
    } else {
      this.queueOtherReadings(edge);
      this.queueReading(this.judge.winnersOf(edge)[0]!);
    }
  }

  private keep(edge: Edge, slot: number): void {
    const { machine } = this;
    const kept = this.kept.get(edge)!;
    const value = machine.values[slot];
    kept.isKnown = true;
    kept.value = kept.uses > 1 ? copyList(value) : value;
    if (SPANS) {
      kept.start = machine.starts[slot]!;
      kept.end = machine.ends[slot]!;
    }
  }

  private keptFor(edge: Edge): Kept {
    let kept = this.kept.get(edge);
    if (!kept) {
      kept = {
        uses: 0,
        isKnown: false,
        value: undefined,
        /* if SPANS */ start: 0,
        /* if SPANS */ end: 0,
      };
      this.kept.set(edge, kept);
    }
    return kept;
  }
}

/** Lists are appended to in place, so each reading that shares an array gets a copy of it. */
function copyList(value: unknown, levels = LIST_LEVELS): unknown {
  if (!Array.isArray(value)) return value;
  return levels > 1 ? value.map((item) => copyList(item, 1)) : value.slice();
}

/** Reduces the values that end at `top`, and gives the new top. */
function reduceAt(machine: Machine, reading: Path, top: number): number {
  const values = machine.values;
  const starts = machine.starts;
  const ends = machine.ends;
  const reduction = reading.move >> KIND_BITS;
  top -= LENGTHS[FIRST_REDUCTION - reduction]! - 1;
  REDUCE_APART(values, starts, ends);
  return top;
}

/** A tree has no code to call, so the first reading's node lists the others. */
function mergeValues(
  reduction: number,
  first: unknown,
  second: unknown,
): unknown {
  if (TREE) {
    ((first as { others?: unknown[] }).others ??= []).push(second);
  } else {
    switch (reduction) {
      case MERGE_CASES():
      default:
    }
  }
  return first;
}
