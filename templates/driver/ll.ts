import { canShift } from "../cursor.js";
import {
  CODE_GUARDS,
  ERROR_RULES,
  FIRST_EAGER_ROW,
  GUARDS,
  INLINES,
  LENGTHS,
  MODES,
  NO_TOKEN,
  OBSERVED,
  PROGRAM,
  RAISES,
  READS_SOURCE,
  SPANS,
  TOLERANT,
} from "../grammar.js";
import { guardFails, SAME_LINE } from "../guards.js";
import type { Machine } from "../machine.js";
import {
  ACCEPT,
  CALLS,
  FIRST_REDUCTION,
  GOES_ON,
  KIND_BITS,
  MATCHES,
  REJECT,
} from "../moves.js";
import type { TokenSource } from "../source/source.js";
import { lookUp } from "../table.js";
import { END, NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import { expectedFrom, unexpected } from "../unexpected.js";
import {
  EAGER_ROWS,
  endValue,
  FIRST_RAISING,
  LAST_RAISING,
  looping,
  OBSERVED_RULES,
  publish,
  REDUCE_APART,
  REDUCES_APART,
  REDUCTIONS,
  refuse,
  SCAN_SETUP,
  SCAN_TOKEN,
  SHIFTS_END,
  tooDeep,
  type Reader,
} from "./common.js";

/** By place in `PROGRAM`: the rule that it belongs to. */
declare const OBSERVED_PREDICTIONS: Int32Array;

/**
 * The LL(1) driver. It returns true once it accepts, with the result in `values[1]`, and false if
 * it has paused and can be run again. Its state is a place in `PROGRAM`, which is a dot in a rule.
 * Where the textbook pushes a rule's symbols, this pushes the place to come back to.
 */
export function runLl(
  machine: Machine,
  /* if READS_SOURCE */ source?: TokenSource,
  /* if READS_SOURCE */ read?: Reader,
): boolean {
  const { states, values, maxDepth } = machine;
  const text = machine.text;
  const starts = machine.starts;
  const ends = machine.ends;
  let { state, depth, top } = machine;
  // The token that has been read ahead, which lies from `start` to `position`.
  let token = NO_TOKEN;
  let value: unknown = undefined;
  let start = 0;
  let position = 0;
  let mode = 0;
  // An empty rule may be predicted on a wrong token. To say what was expected, those moves are
  // undone: the mark is where the token was read.
  let markState = state;
  let markDepth = depth;
  // The states above `intact` have been overwritten since the mark, and are kept in `overwritten`.
  let intact = depth;
  const overwritten: number[] = [];
  let isViable = false;
  let endsRead = 0;
  if (INLINES) SCAN_SETUP(text);

  for (;;) {
    // After the dot stands the row of a symbol, or a reduction, which is negative.
    const next = PROGRAM[state]!;
    if (next >= 0) {
      if (token === NO_TOKEN && (!EAGER_ROWS || next < FIRST_EAGER_ROW)) {
        if (READS_SOURCE && (!INLINES || source)) {
          publish(machine, state, depth, top, intact);
          token = read!(source!);
          if (token === NEEDS_TEXT) return false;
          ({ value, start, end: position } = source!);
          if (MODES) mode = source!.mode;
        } else {
          SCAN_TOKEN();
        }
        markState = state;
        markDepth = intact = depth;
        if (RAISES) isViable = false;
        if (token === UNMATCHED) break;
        if (SHIFTS_END && token === END) {
          if (++endsRead > maxDepth) throw looping(machine, start, start);
          value = endValue(start);
        }
      }

      // One move can both predict a rule and match its first token.
      const move = lookUp(next, token);
      if (move === REJECT) break;
      state++;
      if (move & CALLS) {
        while (intact > depth) {
          overwritten[markDepth - intact] = states[intact--]!;
        }
        states[++depth] = state;
        if (depth > maxDepth) throw tooDeep(machine, start, position);
      }
      const predicted = move >> KIND_BITS;
      if (predicted > 0) {
        state = predicted;
        if (OBSERVED)
          machine.observe?.("predict", OBSERVED_PREDICTIONS[state]!);
      }
      if (move & MATCHES) {
        values[++top] = value;
        if (SPANS) {
          starts[top] = start;
          ends[top] = position;
        }
        if (OBSERVED) machine.observe?.("shift", token);
        if (top > maxDepth) throw tooDeep(machine, start, position);
        token = NO_TOKEN;
      }
      continue;
    }

    const reduction = next >> 1;
    if (GUARDS && guardFails(machine, reduction, top)) {
      if (CODE_GUARDS && reduction !== SAME_LINE) {
        const lost = overwritten.slice(0, markDepth - intact);
        refuse(
          machine,
          { state: markState, depth: markDepth },
          lost,
          token,
          start,
          position,
        );
      } else break;
    }
    if (RAISES && reduction <= FIRST_RAISING && reduction >= LAST_RAISING) {
      publish(machine, state, depth, top, intact);
      machine.ahead = token;
      // A wrong token is reported before an action can complain of the text in front of it.
      if (token !== NO_TOKEN && !isViable && (!TOLERANT || !machine.errors)) {
        isViable = canShift(machine, { state, depth }, token);
        if (!isViable) break;
      }
    }
    switch (reduction) {
      case REDUCTIONS():
      case ACCEPT:
        return true;
      default:
        if (REDUCES_APART) {
          top -= LENGTHS[FIRST_REDUCTION - reduction]! - 1;
          REDUCE_APART();
        }
    }
    if (RAISES && reduction <= FIRST_RAISING && reduction >= LAST_RAISING) {
      token = machine.ahead!;
    }
    state = next & GOES_ON ? state + 1 : states[depth--]!;
    if (OBSERVED) {
      const rule = OBSERVED_RULES[FIRST_REDUCTION - reduction]!;
      if (rule >= 0) machine.observe?.("reduce", rule);
    }
  }

  if (ERROR_RULES && machine.errors) {
    publish(machine, state, depth, top, intact);
    return false;
  }
  while (intact < markDepth) {
    states[++intact] = overwritten[markDepth - intact]!;
  }
  const mark = { state: markState, depth: markDepth };
  const expected = expectedFrom(machine, mark);
  throw unexpected(
    machine,
    expected,
    token,
    start,
    position,
    /* if MODES */ mode,
    /* if DESCRIBES */ mark,
  );
}
