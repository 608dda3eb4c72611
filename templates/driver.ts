import { canShift } from "./cursor.js";
import { expectedFrom, parseError, unexpected } from "./error.js";
import {
  ERROR_RULES,
  FALLBACK_TOKENS,
  FALLBACKS,
  LENGTHS,
  LL,
  MAY_LOOP,
  NO_TOKEN,
  OBSERVED,
  PROGRAM,
  RAISES,
  RESULTS,
  SPANS,
} from "./grammar.js";
import type { Machine } from "./machine.js";
import { lookUp, ROW_COUNT } from "./table.js";
import { tokenValue } from "./token.js";

/** Some rows have one move whatever comes next, and make it before the next token is read. */
declare const EAGER_ROWS: boolean;
export declare const FIRST_EAGER_ROW: number;
/** Some move pushes a state without taking a token. */
declare const EMPTY_PUSHES: boolean;
/** A rule has the end of the input in it, so the end can be read again and again. */
declare const SHIFTS_END: boolean;
/** The reductions from -3 down to this one have actions that raise errors or steer recovery. */
declare const LAST_RAISING: number;
/** The reductions are too many for one `switch`, or all alike. */
declare const REDUCES_APART: boolean;
declare const OBSERVED_STATES: Int32Array;
declare const OBSERVED_RULES: Int32Array;
declare const OBSERVED_PREDICTIONS: Int32Array;
declare function SCAN_SETUP(): void;
declare function SCAN_TOKEN(): void;
declare function REDUCTIONS(): never;
declare function REDUCE_APART(): void;

/** Tokens from somewhere other than the driver's own scanner: the one just read. */
export interface Feed {
  value: unknown;
  /** The token is `text.slice(start, position)`, and `text` starts at `offset` in the input. */
  text: string;
  start: number;
  position: number;
  offset: number;
}

/**
 * Runs the parser until it accepts, and then returns true with the result in `values[1]`. It
 * returns false, ready to go on, when `read` gives -2 or a tolerant parse meets an error.
 *
 * A table entry is a target times four, plus 1 if the move takes the token and 2 if it pushes a
 * state without one. A target is a state, or -1 for an error, -2 to accept, or a reduction.
 */
export function run<Source extends Feed>(
  machine: Machine,
  feed?: Source,
  read?: (feed: Source) => number,
): boolean {
  const { text, states, values, maxDepth } = machine;
  const starts = machine.starts;
  const ends = machine.ends;
  let { state, top } = machine;
  let depth = machine.depth;
  let token = NO_TOKEN;
  let value: unknown = undefined;
  let start = 0;
  let position = 0;
  let symbol = 0;
  // Moves made on a wrong token must be undone to say what was expected. The mark is where the
  // token was read; the states above `intact` have been overwritten since, and are in `saved`.
  let markState = state;
  let markDepth = LL ? depth : top;
  let intact = markDepth;
  const saved: number[] = [];
  let scanned = 0;
  let isViable = false;
  let endsRead = 0;
  SCAN_SETUP();

  moves: for (;;) {
    let move = LL ? PROGRAM[state]! : state;
    if (move >= 0) {
      if (
        EAGER_ROWS
          ? token === NO_TOKEN && move < FIRST_EAGER_ROW
          : token === NO_TOKEN
      ) {
        markState = state;
        markDepth = LL ? depth : top;
        if (EMPTY_PUSHES) intact = markDepth;
        if (feed) {
          machine.state = state;
          machine.depth = markDepth;
          machine.top = top;
          token = read!(feed);
          if (token < -1) return false;
          value = feed.value;
          start = feed.offset + feed.start;
          position = feed.offset + feed.position;
        } else {
          SCAN_TOKEN();
        }
        if (FALLBACKS) scanned = token;
        if (token < 0) break;
        if (FALLBACKS && FALLBACK_TOKENS[token]) {
          token = readAs(states, state, markDepth, token);
          if (token !== scanned) {
            const word = feed
              ? feed.text.slice(feed.start, feed.position)
              : text.slice(start, position);
            value = tokenValue(machine, token, word, start, position);
          }
        }
        if (RAISES) isViable = false;
        if (SHIFTS_END && token === 0 && ++endsRead > maxDepth) {
          throw parseError(machine, "the parser is in a loop", start, start);
        }
      }

      move = lookUp(move, token);
      if (LL) {
        if (move < 0) break;
        state++;
        if (move & 2) {
          while (intact > depth) saved[markDepth - intact] = states[intact--]!;
          states[++depth] = state;
          if (depth > maxDepth) throw tooDeep(machine, start, position);
        }
        if (move > 3) state = move >> 2;
        if (OBSERVED && move > 3) {
          machine.observe?.("predict", OBSERVED_PREDICTIONS[state]!);
        }
      }
      if (move & 1) {
        values[++top] = value;
        if (SPANS) {
          starts[top] = start;
          ends[top] = position;
        }
        if (!LL) {
          states[top] = state;
          state = move >> 2;
        }
        if (OBSERVED) {
          const entered = LL ? undefined : OBSERVED_STATES[state];
          machine.observe?.("shift", token, entered);
        }
        if (top > maxDepth) throw tooDeep(machine, start, position);
        token = NO_TOKEN;
        continue;
      }
      if (LL) continue;
      if (!LL && EMPTY_PUSHES && move & 2) {
        while (intact > top) saved[markDepth - intact] = states[intact--]!;
        states[top + 1] = state;
        if (MAY_LOOP && top > markDepth + ROW_COUNT) {
          throw parseError(machine, "the parser is in a loop", start, position);
        }
      }
      if (!LL) move >>= 2;
    }

    const reduction = LL ? move >> 1 : move;
    if (RAISES && reduction < -2 && reduction >= LAST_RAISING) {
      machine.state = LL ? state : reduction;
      machine.depth = LL ? depth : top;
      machine.top = top;
      machine.ahead = token;
      // A wrong token comes before whatever the action would say about the text that it follows.
      if (token !== NO_TOKEN && !isViable && !machine.errors) {
        isViable = canShift(states, { state, depth: machine.depth }, token);
        if (!isViable) break;
      }
    }
    switch (reduction) {
      case REDUCTIONS():
      case -2:
        return true;
      case -1:
        break moves;
      default:
        if (REDUCES_APART) {
          top -= LENGTHS[-3 - reduction]! - 1;
          REDUCE_APART();
          if (!LL) symbol = RESULTS[-3 - reduction]!;
        }
    }
    if (RAISES && reduction >= LAST_RAISING) token = machine.ahead!;
    if (LL) {
      state = move & 1 ? state + 1 : states[depth--]!;
    } else {
      state = lookUp(states[top]!, symbol);
    }
    if (OBSERVED && OBSERVED_RULES[-3 - reduction]! >= 0) {
      const entered = LL ? undefined : OBSERVED_STATES[state];
      machine.observe?.("reduce", OBSERVED_RULES[-3 - reduction]!, entered);
    }
  }

  if (ERROR_RULES && machine.errors) {
    machine.state = state;
    machine.depth = LL ? depth : top;
    machine.top = top;
    return false;
  }
  if (EMPTY_PUSHES) {
    while (intact < markDepth) states[++intact] = saved[markDepth - intact]!;
  }
  const mark = { state: markState, depth: markDepth };
  const expected = expectedFrom(machine, mark);
  const found = FALLBACKS ? scanned : token;
  throw unexpected(machine, expected, found, start, position);
}

/** A keyword is itself where it can be shifted, and elsewhere the token that it falls back to. */
function readAs(
  states: number[],
  state: number,
  depth: number,
  token: number,
): number {
  while (FALLBACK_TOKENS[token] && !canShift(states, { state, depth }, token)) {
    token = FALLBACK_TOKENS[token]!;
  }
  return token;
}

function tooDeep(machine: Machine, start: number, end: number): Error {
  const reason = `nested too deeply: raise maxDepth from ${machine.maxDepth}`;
  return parseError(machine, reason, start, end);
}
