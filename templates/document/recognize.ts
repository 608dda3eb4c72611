// The parser's moves on one token, written to a log. No action runs, so if the token turns out to be
// wrong, the moves are simply undone.

import { choose, UNDECIDED } from "../choices/choose.js";
import { pastGuards } from "../choices/guards.js";
import { publish } from "../driver/common.js";
import {
  CHOICES,
  GLR,
  GUARDED_CELLS,
  GUARDS,
  LENGTHS,
  LL,
  MAY_LOOP,
  PROGRAM,
  RESULTS,
} from "../grammar.js";
import { guardFails } from "../guards.js";
import type { Machine } from "../machine.js";
import {
  ACCEPT,
  CHOICE,
  CALLS,
  FIRST_REDUCTION,
  GOES_ON,
  KIND_BITS,
  KIND_MASK,
  MATCHES,
  REDUCE_EMPTY,
  REJECT,
  SHIFT,
} from "../moves.js";
import type { TokenSource } from "../source/source.js";
import { lookUp, ROW_COUNT } from "../table.js";
import type { Log } from "./log.js";

/** Gives `SHIFT`, `ACCEPT` or `REJECT`. The caller logs the shift. */
function recognizeLr(source: TokenSource, log: Log, token: number): number {
  const { machine } = source;
  const { states, starts, state: markState, depth: markTop } = machine;
  const markCount = log.count;
  let state = markState;
  let top = markTop;
  let intact = top;
  let chosenTop = 0;
  let overwritten: number[] | undefined;
  for (;;) {
    let reduction = state;
    if (state >= 0) {
      let move = lookUp(state, token);
      if (GUARDED_CELLS) move = pastGuards(machine, move, -1);
      if (CHOICES && (move & KIND_MASK) === CHOICE) {
        publish(machine, state, top, top, top);
        const { start, end } = source;
        move = choose(
          machine,
          move,
          token,
          start,
          end,
          source,
          /* if INLINES && STATEFUL */ source.state,
        );
        // No repair was found for the error that came while reading ahead.
        if (move === UNDECIDED) throw machine.errors!.pop()!;
        if (MAY_LOOP) chosenTop = top;
      }
      if ((move & KIND_MASK) === SHIFT) {
        states[++top] = state;
        if (GLR) starts[top] = source.start;
        machine.state = move >> KIND_BITS;
        machine.depth = top;
        return SHIFT;
      }
      if ((move & KIND_MASK) === REDUCE_EMPTY) {
        for (; intact > top; intact--) {
          (overwritten ??= []).push(states[intact]!);
          if (GLR) overwritten.push(starts[intact]!);
        }
        states[top + 1] = state;
        if (GLR) starts[top + 1] = source.start;
        if (
          MAY_LOOP &&
          top > markTop + ROW_COUNT &&
          (!CHOICES || top > chosenTop + ROW_COUNT)
        )
          break;
      }
      reduction = move >> KIND_BITS;
    }
    if (reduction === ACCEPT) return ACCEPT;
    if (reduction === REJECT) break;
    if (GUARDS && guardFails(machine, reduction, -1)) break;
    log.add(reduction);
    top -= LENGTHS[FIRST_REDUCTION - reduction]! - 1;
    noteDepth(machine, top);
    state = lookUp(states[top]!, RESULTS[FIRST_REDUCTION - reduction]!);
  }
  while (intact++ < markTop) {
    if (GLR) starts[intact] = overwritten!.pop()!;
    states[intact] = overwritten!.pop()!;
  }
  machine.state = markState;
  machine.depth = markTop;
  log.count = markCount;
  return REJECT;
}

/** Gives `SHIFT`, `ACCEPT` or `REJECT`. The caller logs the shift. */
function recognizeLl(source: TokenSource, log: Log, token: number): number {
  const { machine } = source;
  const { states, depth: markDepth } = machine;
  const markCount = log.count;
  let { state, depth } = machine;
  let intact = depth;
  let overwritten: number[] | undefined;
  for (;;) {
    const next = PROGRAM[state]!;
    if (next < 0) {
      const reduction = next >> 1;
      if (reduction === ACCEPT) return ACCEPT;
      if (GUARDS && guardFails(machine, reduction, -1)) break;
      // The reduction that does nothing gives no symbol.
      if (RESULTS[FIRST_REDUCTION - reduction]) log.add(reduction);
      if (!(next & GOES_ON)) noteDepth(machine, depth);
      state = next & GOES_ON ? state + 1 : states[depth--]!;
      continue;
    }
    const move = lookUp(next, token);
    if (move === REJECT) break;
    if (move & CALLS) {
      while (intact > depth) (overwritten ??= []).push(states[intact--]!);
      states[++depth] = state + 1;
    }
    state = move >> KIND_BITS || state + 1;
    if (move & MATCHES) {
      machine.state = state;
      machine.depth = depth;
      return SHIFT;
    }
  }
  while (intact < markDepth) states[++intact] = overwritten!.pop()!;
  log.count = markCount;
  return REJECT;
}

/** The state at this depth has been read, and those above it are about to be overwritten. */
function noteDepth(machine: Machine, depth: number): void {
  if (depth < machine.lowest) machine.lowest = depth;
  if (depth < machine.intact) machine.intact = depth;
}

export const recognize = LL ? recognizeLl : recognizeLr;
