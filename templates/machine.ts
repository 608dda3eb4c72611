import type { ParseOptions } from "./api.js";
import type { Excerpt } from "./error.js";
import type { ParseError } from "./parse-error.js";
import {
  OBSERVED,
  ENTRY_STATES,
  START_SYMBOLS,
  type StartSymbol,
} from "./grammar.js";

/** All the state of one parse. */
export interface Machine {
  text: string;
  context: unknown;
  maxDepth: number;
  /** The current state, and under it `states[1]` to `states[depth]`. */
  state: number;
  states: number[];
  depth: number;
  /** The symbols so far are `values[1]` to `values[top]`. Their offsets are kept if they are read. */
  values: unknown[];
  starts: number[];
  ends: number[];
  top: number;
  /** The input around an offset, where that is not simply `text`. */
  around?: (offset: number) => Excerpt;
  /** Only in a tolerant parse: the errors so far. */
  errors?: ParseError[];
  /** While an action that steers recovery runs: the token that has been read ahead. */
  ahead?: number;
  /** Drops the token that recovery holds back, if it holds one. */
  dropHeld?: () => void;
  /** How many more tokens must be shifted before errors are reported again. */
  quiet?: number;
  observe?: ((move: string, id: number, state?: number) => void) | undefined;
}

export function createMachine(
  text: string,
  options: ParseOptions<StartSymbol> = {},
): Machine {
  const { start, context, maxDepth = 1e7 } = options;
  if (typeof text !== "string") {
    throw new TypeError("the input must be a string");
  }
  const state =
    ENTRY_STATES[start === undefined ? 0 : START_SYMBOLS.indexOf(start)];
  if (state === undefined) {
    throw new RangeError(`${start} is not a start symbol`);
  }
  const machine: Machine = {
    text,
    context,
    maxDepth,
    state,
    states: [0],
    depth: 0,
    values: [undefined],
    starts: [0],
    ends: [0],
    top: 0,
  };
  if (OBSERVED) {
    machine.observe = (options as Pick<Machine, "observe">).observe;
  }
  return machine;
}

/** Where a stretch of symbols starts: at the first one that is not empty. */
export function firstStart(machine: Machine, from: number, to: number): number {
  const { starts, ends } = machine;
  while (from < to && starts[from] === ends[from]) from++;
  return starts[from]!;
}
