import {
  ENTRY_STATES,
  OBSERVED,
  START_SYMBOLS,
  STREAMS,
  SUPPLIED,
  type StartSymbol,
} from "./grammar.js";
import type { ParseOptions } from "./arguments.js";
import type { Choices } from "./choices/state.js";
import type { ParseError } from "./parse-error.js";
import type { Scanner } from "./scanner/scanner.js";

/** Some of the input, with the offset, line and column at which it starts. */
export interface Excerpt {
  text: string;
  offset: number;
  line: number;
  column: number;
}

/** The parser's side of one parse: its stacks and its options. */
export interface Machine {
  text: string;
  context: unknown;
  /* if HOOKS_READ_START */ start: string;
  maxDepth: number;
  /** The current state. Those under it are `states[1]` to `states[depth]`. */
  state: number;
  states: number[];
  depth: number;
  /** No state up to this depth has changed since a `Probe` last looked. */
  /* if READS_SOURCE || RAISES || CHOICES */ intact: number;
  /** No state under this depth has been read in the current segment of a document. */
  /* if DOCUMENTS */ lowest: number;
  /** The values of the symbols so far are `values[1]` to `values[top]`. */
  values: unknown[];
  top: number;
  /** Where each of those symbols starts and ends. */
  /* if SPANS || GLR */ starts: number[];
  /* if SPANS */ ends: number[];
  /** A line break stands in front of the token that is being tried. */
  /* if LAYOUT */ isNewLine: boolean;
  /** How many guards have been tested. */
  /* if GUARDS && (READS_SOURCE || CHOICES) */ guardsAsked: number;
  /** Every `%?{ … }` counts as true for now. */
  /* if CODE_GUARDS && TOLERANT */ trustsCode?: boolean;
  /** The offset at which each line starts, once a place has been asked for. */
  /* if LINES */ lineStarts?: number[];
  /** Gives a part of the input, where that is not simply in `text`. */
  /* if RULE_TEXT && (STREAMS || SUPPLIED) */ slice?: (
    start: number,
    end: number,
  ) => string;
  /** Gives the input around an offset, where that is not simply `text`. */
  /* if TOLERANT || STREAMS */ around?: (offset: number) => Excerpt;
  /** Where errors are noted, if they are not thrown. */
  /* if NOTES_ERRORS */ errors?: ParseError[];
  /** In a tolerant parse: the offsets at which a repair made up a value. */
  /* if TOLERANT */ invented?: Set<number>;
  /** While an action that steers recovery runs: the token that has been read ahead. */
  /* if RAISES || TOKENS_RAISE */ ahead?: number;
  /** Drops the wrong token that an `error` rule is dealing with, if there is one. */
  /* if TOLERANT */ dropWrong?: () => void;
  /** How many more tokens must be shifted before errors are reported again. */
  /* if TOLERANT || RAISES || TOKENS_RAISE */ quiet?: number;
  /* if CHOICES */ choices?: Choices;
  /** Finds the token after that of a choice. */
  /* if LOOKS_UP_CHOICES */ secondScanner?: Scanner;
  /** The stack has no values. */
  /* if GLR && DOCUMENTS */ isBare?: boolean;
  /* if GLR */ maxSteps: number;
  /** The steps that have been taken, and those that may be, which grow with each token. */
  /* if GLR */ steps: number;
  /* if GLR */ allowedSteps: number;
  /** How many tokens have been tried on a graph of stacks. */
  /* if GLR */ rounds: number;
  /** While the driver replays a split that has merges: what is to be told of each move. */
  /* if MERGES */ replay?:
    { after(state: number, top: number): boolean } | undefined;
  /* if OBSERVED */ observe?:
    ((move: string, id: number, state?: number) => void) | undefined;
}

export function createMachine(
  text: string,
  options: ParseOptions<StartSymbol> = {},
): Machine {
  const { start, maxDepth = 1e7 } = options;
  if (typeof text !== "string") {
    throw new TypeError("the input must be a string");
  }
  const state =
    ENTRY_STATES[start === undefined ? 0 : START_SYMBOLS.indexOf(start)];
  if (state === undefined) {
    throw new RangeError(`${String(start)} is not a start symbol`);
  }
  const machine: Machine = {
    text,
    context: options.context,
    /* if HOOKS_READ_START */ start: start ?? START_SYMBOLS[0]!,
    maxDepth,
    state,
    states: [0, 0, 0, 0, 0, 0, 0, 0],
    depth: 0,
    /* if READS_SOURCE || RAISES || CHOICES */ intact: 0,
    /* if DOCUMENTS */ lowest: 0,
    values: [undefined, 0, 0, 0, 0, 0, 0, 0],
    top: 0,
    /* if SPANS || GLR */ starts: [0],
    /* if SPANS */ ends: [0],
    /* if LAYOUT */ isNewLine: false,
    /* if GUARDS && (READS_SOURCE || CHOICES) */ guardsAsked: 0,
    /* if GLR */ maxSteps: options.maxSteps ?? 2e6,
    /* if GLR */ steps: 0,
    /* if GLR */ allowedSteps: options.maxSteps ?? 2e6,
    /* if GLR */ rounds: 0,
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

/** `$text` in a rule's action. */
export function textBetween(
  machine: Machine,
  start: number,
  end: number,
): string {
  if ((STREAMS || SUPPLIED) && machine.slice) return machine.slice(start, end);
  return machine.text.slice(start, end);
}
