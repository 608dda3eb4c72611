import { choose, UNDECIDED } from "../choices/choose.js";
import { pastGuards } from "../choices/guards.js";
import { moveByTokens, secondToken } from "../choices/second-token.js";
import { canShift } from "../cursor.js";
import { glance } from "../glance.js";
import {
  CHOICES,
  CODE_GUARDS,
  ERROR_RULES,
  FIRST_EAGER_ROW,
  GLR,
  GUARDED_CELLS,
  GUARDS,
  INLINES,
  LENGTHS,
  LOOKS_AHEAD,
  LOOKS_UP_CHOICES,
  MAY_LOOP,
  MERGES,
  MODES,
  NO_TOKEN,
  OBSERVED,
  RAISES,
  READS_SOURCE,
  RESULTS,
  SPANS,
  STREAMS,
  TOLERANT,
} from "../grammar.js";
import { guardFails, LAST_GUARD, SAME_LINE } from "../guards.js";
import type { Machine } from "../machine.js";
import {
  ACCEPT,
  CHOICE,
  FIRST_REDUCTION,
  KIND_BITS,
  KIND_MASK,
  REDUCE_EMPTY,
  REJECT,
  SHIFT,
} from "../moves.js";
import type { LexerState, TokenSource } from "../source/source.js";
import { lookUp, ROW_COUNT } from "../table.js";
import { END, NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import { expectedFrom, unexpected } from "../unexpected.js";
import { gotoPastUnits, SKIPS_UNITS } from "../units.js";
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

/** Some rule is empty. */
declare const EMPTY_RULES: boolean;
/** The state of the scanner that is written into the driver. */
declare const SCANNED_STATE: LexerState;
declare const SCANNED_MODE: number;
/** By row: the state's number in the table that `check` prints. */
declare const OBSERVED_STATES: Int32Array;

/**
 * The LR driver. It returns true once it accepts, with the result in `values[1]`, and false if it
 * has paused and can be run again. Each symbol on the stack has beside it the state that the parser
 * was in before that symbol, so a reduction finds the state for its goto at its first symbol.
 */
export function runLr(
  machine: Machine,
  /* if READS_SOURCE */ source?: TokenSource,
  /* if READS_SOURCE */ read?: Reader,
): boolean {
  const { states, values, maxDepth } = machine;
  const text = machine.text;
  const starts = machine.starts;
  const ends = machine.ends;
  let { state, top } = machine;
  // The token that has been read ahead, which lies from `start` to `position`.
  let token = NO_TOKEN;
  let value: unknown = undefined;
  let start = 0;
  let position = 0;
  let mode = 0;
  // A state may reduce by default on a wrong token. To say what was expected, those moves are
  // undone: the mark is where the token was read.
  let markState = state;
  let markTop = top;
  // The states above `intact` have been overwritten since the mark, and are kept in `overwritten`.
  let intact = top;
  const overwritten: number[] = [];
  let isViable = false;
  let endsRead = 0;
  // The height of the stack at the last choice. Up to there, empty rules have piled up for a reason.
  let chosenTop = 0;
  if (INLINES) SCAN_SETUP(text);
  if (CHOICES && STREAMS && machine.choices?.paused) {
    ({ token } = machine.choices.paused);
    ({ value, start, end: position } = source!);
  }

  moves: for (;;) {
    // A state that can only reduce has no row: it is the reduction itself, a negative number.
    let reduction = state;
    if (state >= 0) {
      if (token === NO_TOKEN && (!EAGER_ROWS || state < FIRST_EAGER_ROW)) {
        if (READS_SOURCE && (!INLINES || source)) {
          publish(machine, state, top, top, EMPTY_RULES ? intact : top);
          token = read!(source!);
          if (token === NEEDS_TEXT) return false;
          ({ value, start, end: position } = source!);
          if (MODES) mode = source!.mode;
        } else {
          if (LOOKS_AHEAD) {
            machine.intact = Math.min(
              machine.intact,
              EMPTY_RULES ? intact : top,
              top,
            );
          }
          SCAN_TOKEN();
        }
        markState = state;
        markTop = top;
        if (EMPTY_RULES) intact = top;
        if (RAISES) isViable = false;
        if (token === UNMATCHED) break;
        if (SHIFTS_END && token === END) {
          if (++endsRead > maxDepth) throw looping(machine, start, start);
          value = endValue(start);
        }
      }

      let move = lookUp(state, token);
      if (GUARDED_CELLS && (move & KIND_MASK) === CHOICE)
        move = pastGuards(machine, move, top);
      if (CHOICES && (move & KIND_MASK) === CHOICE) {
        if (LOOKS_UP_CHOICES && (!READS_SOURCE || !source)) {
          const second = secondToken(
            machine,
            position,
            /* if MODES */ SCANNED_MODE,
          );
          move = moveByTokens(machine, state, top, move, token, second);
        }
        if (!LOOKS_UP_CHOICES || (move & KIND_MASK) === CHOICE) {
          publish(machine, state, top, top, EMPTY_RULES ? intact : top);
          move = choose(
            machine,
            move,
            token,
            start,
            position,
            /* if READS_SOURCE */ source,
            /* if INLINES && STATEFUL */ SCANNED_STATE,
          );
          if (move === UNDECIDED) return false;
          if (MAY_LOOP) chosenTop = top;
        }
      }
      if ((move & KIND_MASK) === SHIFT) {
        values[++top] = value;
        states[top] = state;
        if (SPANS) {
          starts[top] = start;
          ends[top] = position;
        } else if (GLR) starts[top] = start;
        state = move >> KIND_BITS;
        if (MERGES && machine.replay?.after(state, top) === false)
          machine.replay = undefined;
        if (OBSERVED) machine.observe?.("shift", token, OBSERVED_STATES[state]);
        if (top > maxDepth) throw tooDeep(machine, start, position);
        token = NO_TOKEN;
        continue;
      }
      if (EMPTY_RULES && (move & KIND_MASK) === REDUCE_EMPTY) {
        while (intact > top) overwritten[markTop - intact] = states[intact--]!;
        states[top + 1] = state;
        if (GLR && !SPANS)
          starts[top + 1] = token === NO_TOKEN ? position : start;
        if (
          MAY_LOOP &&
          top > markTop + ROW_COUNT &&
          (!CHOICES || top > chosenTop + ROW_COUNT)
        ) {
          // With choices, it is default reductions on a wrong token that go round like this.
          if (CHOICES) break;
          else throw looping(machine, start, position);
        }
      }
      reduction = move >> KIND_BITS;
    }

    if (
      GUARDS &&
      reduction >= LAST_GUARD &&
      guardFails(machine, reduction, top)
    ) {
      if (CODE_GUARDS && reduction !== SAME_LINE) {
        const lost = overwritten.slice(0, markTop - intact);
        refuse(
          machine,
          { state: markState, depth: markTop },
          lost,
          token,
          start,
          position,
        );
      } else break;
    }
    if (RAISES && reduction <= FIRST_RAISING && reduction >= LAST_RAISING) {
      publish(machine, reduction, top, top, EMPTY_RULES ? intact : top);
      machine.ahead = token;
      // A wrong token is reported before an action can complain of the text in front of it.
      if (token !== NO_TOKEN && !isViable && (!TOLERANT || !machine.errors)) {
        isViable =
          glance(machine, state, top, token) ??
          canShift(machine, { state, depth: top }, token);
        if (!isViable) break;
      }
    }
    switch (reduction) {
      case REDUCTIONS():
      case ACCEPT:
        return true;
      case REJECT:
        break moves;
      default:
        if (REDUCES_APART) {
          top -= LENGTHS[FIRST_REDUCTION - reduction]! - 1;
          REDUCE_APART();
        }
    }
    if (RAISES && reduction <= FIRST_RAISING && reduction >= LAST_RAISING) {
      token = machine.ahead!;
    }
    state = SKIPS_UNITS
      ? gotoPastUnits(
          states[top]!,
          RESULTS[FIRST_REDUCTION - reduction]!,
          token,
        )
      : lookUp(states[top]!, RESULTS[FIRST_REDUCTION - reduction]!);
    if (MERGES && machine.replay?.after(state, top) === false)
      machine.replay = undefined;
    if (OBSERVED) {
      const rule = OBSERVED_RULES[FIRST_REDUCTION - reduction]!;
      machine.observe?.("reduce", rule, OBSERVED_STATES[state]);
    }
  }

  if (ERROR_RULES && machine.errors) {
    publish(machine, state, top, top, EMPTY_RULES ? intact : top);
    return false;
  }
  if (EMPTY_RULES) {
    while (intact < markTop) states[++intact] = overwritten[markTop - intact]!;
  }
  const mark = { state: markState, depth: markTop };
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
