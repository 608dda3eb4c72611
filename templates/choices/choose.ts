// A cell with several moves. The parser reads ahead, with no actions, until it knows which one is
// right. The driver then goes on from where it stopped, so it runs each action once, and in order.

import {
  CODE_GUARDS,
  GLR,
  INLINES,
  LAYOUT,
  READS_SOURCE,
  STATEFUL,
  STREAMS,
} from "../grammar.js";
import type { Machine } from "../machine.js";
import { KIND_BITS, REJECT } from "../moves.js";
import {
  createSource,
  restore,
  type LexerState,
  type TokenSource,
} from "../source/source.js";
import { TEXT_INPUT } from "../source/text.js";
import { GraphSplit } from "./graph-split.js";
import { PlainSplit } from "./plain-split.js";
import { Race } from "./race.js";
import { readAhead } from "./read-ahead.js";
import type { Choices, Split } from "./state.js";

/** In place of a move: the driver has to pause, since the input that decides is not there. */
export const UNDECIDED = 0;

/** The move to make in a cell that has several. The driver has read the token from `start` to `end`. */
export function choose(
  machine: Machine,
  cell: number,
  token: number,
  start: number,
  end: number,
  /* if READS_SOURCE */ source: TokenSource | undefined,
  /* if INLINES && STATEFUL */ state: LexerState,
): number {
  const choices = (machine.choices ??= createChoices(
    machine,
    /* if READS_SOURCE */ source,
  )) as Choices<TokenSource>;
  const { decisions, ahead } = choices;
  if (decisions.length > 0) {
    if (decisions.pop() === start && decisions.pop() === cell)
      return decisions.pop()!;
    // Recovery, or an action, has changed the tokens since these were decided.
    decisions.length = 0;
  }
  if (!STREAMS || !choices.paused) {
    if (READS_SOURCE && source) restore(ahead, source);
    else if (INLINES) {
      ahead.position = end;
      if (STATEFUL) ahead.state = state;
    }
    ahead.start = start;
    ahead.end = end;
  }
  return decide(machine, choices, cell, token);
}

function createChoices(
  machine: Machine,
  /* if READS_SOURCE */ source: TokenSource | undefined,
): Choices<TokenSource> {
  const ahead =
    READS_SOURCE && source ? { ...source } : createSource(machine, TEXT_INPUT);
  return { decisions: [], ahead };
}

/** Follows the moves of a cell, and gives the first decision. It leaves the later ones in `choices`. */
function decide(
  machine: Machine,
  choices: Choices<TokenSource>,
  cell: number,
  token: number,
): number {
  const { ahead } = choices;
  const { isNewLine } = STREAMS ? (choices.paused ?? machine) : machine;
  const split =
    STREAMS && choices.paused ? choices.paused.split : open(ahead, cell, token);
  if (!split) return REJECT << KIND_BITS;
  const hasRead =
    READS_SOURCE && ahead.readAhead
      ? ahead.readAhead(ahead, split)
      : readAhead(ahead, split);
  if (!hasRead) {
    if (STREAMS) choices.paused = { split, token, /* if LAYOUT */ isNewLine };
    return UNDECIDED;
  }
  if (STREAMS) choices.paused = undefined;
  if (LAYOUT) machine.isNewLine = isNewLine;
  choices.decisions = split.finish();
  choices.decisions.pop();
  choices.decisions.pop();
  return choices.decisions.pop()!;
}

/** The split after the driver's own token, or none if no move can shift that. */
function open(
  ahead: TokenSource,
  cell: number,
  token: number,
): Split | undefined {
  // Only the graph keeps the values of tokens, which a guard's code may read.
  const split: Split = !GLR
    ? new Race(ahead.probe, cell)
    : CODE_GUARDS
      ? new GraphSplit(ahead, ahead.probe.here())
      : new PlainSplit(ahead, ahead.probe.here());
  return split.take(token, ahead.start, ahead.end) ? split : undefined;
}
