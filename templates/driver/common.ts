// What the LR driver and the LL driver have in common.

import type { Cursor } from "../cursor.js";
import { parseError } from "../error.js";
import { NOTES_ERRORS, TREE } from "../grammar.js";
import type { Machine } from "../machine.js";
import type { TokenSource } from "../source/source.js";
import { plainValue } from "../source/values.js";
import { END } from "../tokens.js";
import { expectedFrom, unexpected } from "../unexpected.js";

/** Some rows have one move whatever comes next. */
export declare const EAGER_ROWS: boolean;
/** A rule has the end of the input in it, so the end can be read again and again. */
export declare const SHIFTS_END: boolean;
/** The reductions from the first of these down to the second have actions that raise errors or steer recovery. */
export declare const FIRST_RAISING: number;
export declare const LAST_RAISING: number;
/** The reductions are too many for one `switch`, or all alike, and are made outside the driver. */
export declare const REDUCES_APART: boolean;
/** By reduction: the rule to tell `options.observe`, or -1. */
export declare const OBSERVED_RULES: Int32Array;

/** Declares the variables of the scanner that is written into the driver. */
export declare function SCAN_SETUP(text: string): void;
/** Scans a token from `position` on, and sets `token`, `value`, `start` and `position`. */
export declare function SCAN_TOKEN(): void;
/** A case for each reduction. It moves `top`, and leaves the value there. */
export declare function REDUCTIONS(): never;
/** Leaves the value of `reduction` at `top`, which has been moved. */
export declare function REDUCE_APART(...stacks: unknown[]): void;

/** Reads a token and leaves its value and its offsets in the source. */
export type Reader = (source: TokenSource) => number;

/** The driver keeps its place in local variables. This shows it to the code that the driver calls. */
export function publish(
  machine: Machine,
  state: number,
  depth: number,
  top: number,
  intact: number,
): void {
  machine.state = state;
  machine.depth = depth;
  machine.top = top;
  if (intact < machine.intact) machine.intact = intact;
}

/**
 * The error for a token that `%?{ … }` has refused. A tolerant parse notes it and goes on, so what was
 * expected is found on a copy of the stack, as that was at the `mark` where the token was read.
 */
export function refuse(
  machine: Machine,
  mark: Cursor,
  overwritten: number[],
  token: number,
  start: number,
  end: number,
): void {
  const below = machine.states.slice(0, mark.depth + 1 - overwritten.length);
  const copy = { ...machine, states: below.concat(overwritten.reverse()) };
  const expected = expectedFrom(copy, mark).filter((other) => other !== token);
  const error = unexpected(
    copy,
    expected,
    token,
    start,
    end,
    /* if MODES */ -1,
    /* if DESCRIBES */ mark,
  );
  if (NOTES_ERRORS && machine.errors) machine.errors.push(error);
  else throw error;
}

/** The value of `YYEOF` in a rule: nothing, or in a tree a leaf with no text. */
export function endValue(offset: number): unknown {
  return TREE ? plainValue(END, "", offset, offset) : undefined;
}

export function tooDeep(machine: Machine, start: number, end: number): Error {
  const reason = `nested too deeply: raise maxDepth from ${machine.maxDepth}`;
  return parseError(machine, reason, start, end);
}

export function looping(machine: Machine, start: number, end: number): Error {
  return parseError(machine, "the parser is in a loop", start, end);
}
