// The token source: everything between the input and the driver. It finds a token, passes it, and
// makes its value in three separate steps, so that a token can be looked at with no effects.

import type { Split } from "../choices/state.js";
import type { Cursor } from "../cursor.js";
import {
  INDENTS,
  LAYOUT,
  MODES,
  OWN_STATE,
  STATEFUL,
  SUPPLIED,
} from "../grammar.js";
import type { Machine } from "../machine.js";
import type { Token } from "../arguments.js";
import { Probe } from "../probe.js";
import { FIRST_MODE, isSameModes, type Modes } from "../scanner/modes.js";
import { createScanner, type Scanner } from "../scanner/scanner.js";
import { isSameValue } from "./same-value.js";

/** The first value of `$state`. */
declare function INITIAL_STATE(machine: Machine): unknown;

/** The tokens given to `parseTokens` are linked as they come, so that they can be read again. */
export interface Supplied {
  token?: Token;
  next?: Supplied;
}

/** What the lexer remembers from one token to the next. It is replaced, and never changed. */
export interface LexerState {
  /* if MODES */ modes: Modes;
  /** How many brackets are open. */
  /* if INDENTS */ brackets: number;
  /** What the author's code knows as `$state`. */
  /* if OWN_STATE || MATCH_HOOKS */ own: unknown;
}

export function firstState(machine: Machine): LexerState {
  return {
    /* if MODES */ modes: FIRST_MODE,
    /* if INDENTS */ brackets: 0,
    /* if OWN_STATE || MATCH_HOOKS */ own: INITIAL_STATE(machine),
  };
}

/** The indentation of an open block, and through `below` that of each block around it. */
export interface Level {
  width: number;
  /** The same with a tab as one column. Two lines agree only if both measures put them in one order. */
  length: number;
  /** The parser does not have this block open, so its end makes no token. */
  isSilent: boolean;
  below: Level | undefined;
}

const OUTERMOST: Level = {
  width: 0,
  length: 0,
  isSilent: false,
  below: undefined,
};

/** All that decides which tokens come next. */
export interface Place {
  /** The offset at which scanning goes on. */
  position: number;
  /* if STATEFUL */ state: LexerState;
  /** Where the last token of the input ended. */
  /* if LAYOUT */ lastEnd: number;
  /** Where the last line starts in the text skipped since then, or -1 if that has no line break. */
  /* if LAYOUT */ lineStart: number;
  /** There have been tokens since the last `NEWLINE`. */
  /* if INDENTS */ isLineOpen: boolean;
  /* if INDENTS */ levels: Level;
  /** The last of the supplied tokens that was passed. */
  /* if SUPPLIED */ supplied: Supplied | undefined;
}

/** A stretch of text, and the entry of the lexer that matched it. */
export interface Match {
  /** `NO_ENTRY` for a token that has no text in the input. */
  entry: number;
  start: number;
  end: number;
}

export const NO_ENTRY = -1;

/** Where tokens come from: a text, or the caller. */
export interface Input {
  /** Moves over skipped text to the next token, and describes it in `source`, but does not pass it. */
  find(source: TokenSource): number;
  /** Moves past the token that was found. */
  pass(source: TokenSource, token: number): void;
  /** The text of the token that was passed. */
  text(source: TokenSource): string;
  /** Its value. This is where its action runs. */
  value(source: TokenSource, token: number): unknown;
}

/** A place in the input, and the token that was last found there. */
export interface TokenSource extends Place, Match {
  machine: Machine;
  input: Input;
  scanner: Scanner;
  /** The value of the token that was last read. */
  value: unknown;
  /** The mode in which it was found, or -1 if it was not scanned. */
  /* if MODES */ mode: number;
  /** What is wrong, when `FAULT` is found. */
  /* if FAULTS */ fault: string;
  /** The text stops short of the end of the input, so what is open there is no fault. */
  /* if UNCLOSED */ isOpenEnded: boolean;
  /** The text is what stands before a caret, so no token is made up at its end. */
  /* if MAKES_TOKENS */ isPrefix: boolean;
  /** The parser or the author's code had a say in the token that was last found. */
  /* if STEERED */ wasSteered: boolean;
  /** There is no parser to ask, and every token counts as fitting. */
  /* if FOLLOWS_PARSER */ isBlind: boolean;
  /** The parser that the next token is for: the real one, or in a trial a cursor. */
  parser: Cursor;
  probe: Probe;
  /** Takes the place of `readAhead`, where a wrong token is not simply an error. */
  /* if CHOICES */ readAhead?: (ahead: TokenSource, split: Split) => boolean;
  /** In a trial, the skipped text is listed here, and its actions are not run. */
  /* if SKIP_ACTIONS */ skipped: Match[] | undefined;
  /** The actions of skipped text have run up to this offset, and never run twice. */
  /* if SKIP_ACTIONS */ actedUpTo: number;
  /** A document runs no action, and is told of the text instead. */
  /* if SKIP_ACTIONS && DOCUMENTS */ noteSkip:
    ((match: Match) => void) | undefined;
}

export function createSource(
  machine: Machine,
  input: Input,
  text = machine.text,
): TokenSource {
  return {
    machine,
    input,
    scanner: createScanner(text),
    position: 0,
    /* if STATEFUL */ state: firstState(machine),
    /* if LAYOUT */ lastEnd: 0,
    /* if LAYOUT */ lineStart: INDENTS ? 0 : -1,
    /* if INDENTS */ isLineOpen: false,
    /* if INDENTS */ levels: OUTERMOST,
    /* if SUPPLIED */ supplied: undefined,
    entry: NO_ENTRY,
    start: 0,
    end: 0,
    value: undefined,
    /* if MODES */ mode: -1,
    /* if FAULTS */ fault: "",
    /* if UNCLOSED */ isOpenEnded: false,
    /* if MAKES_TOKENS */ isPrefix: false,
    /* if STEERED */ wasSteered: false,
    /* if FOLLOWS_PARSER */ isBlind: false,
    parser: machine,
    probe: new Probe(machine),
    /* if SKIP_ACTIONS */ skipped: undefined,
    /* if SKIP_ACTIONS */ actedUpTo: 0,
    /* if SKIP_ACTIONS && DOCUMENTS */ noteSkip: undefined,
  };
}

/** Puts a source right after a token that ends at an offset, with all else that it remembers as it is. */
export function resumeAt(source: TokenSource, offset: number): void {
  source.position = offset;
  if (LAYOUT) source.lastEnd = offset;
}

export function save(from: Place): Place {
  return {
    position: from.position,
    /* if STATEFUL */ state: from.state,
    /* if LAYOUT */ lastEnd: from.lastEnd,
    /* if LAYOUT */ lineStart: from.lineStart,
    /* if INDENTS */ isLineOpen: from.isLineOpen,
    /* if INDENTS */ levels: from.levels,
    /* if SUPPLIED */ supplied: from.supplied,
  };
}

export function restore(source: Place, place: Place): void {
  source.position = place.position;
  if (STATEFUL) source.state = place.state;
  if (LAYOUT) {
    source.lastEnd = place.lastEnd;
    source.lineStart = place.lineStart;
  }
  if (INDENTS) {
    source.isLineOpen = place.isLineOpen;
    source.levels = place.levels;
  }
  if (SUPPLIED) source.supplied = place.supplied;
}

/** Whether the same tokens follow two places in one text. */
export function isSamePlace(a: Place, b: Place): boolean {
  if (LAYOUT && a.lineStart !== b.lineStart) return false;
  return a.position === b.position && remembersTheSame(a, b);
}

/** Whether two places would read equal text alike. */
export function remembersTheSame(a: Place, b: Place): boolean {
  if (INDENTS) {
    if (a.isLineOpen !== b.isLineOpen) return false;
    if (a.state.brackets !== b.state.brackets) return false;
    if (!isSameLevels(a.levels, b.levels)) return false;
  }
  if (OWN_STATE && !isSameValue(a.state.own, b.state.own)) return false;
  return !MODES || isSameModes(a.state.modes, b.state.modes);
}

function isSameLevels(a?: Level, b?: Level): boolean {
  for (; a !== b; a = a.below, b = b.below) {
    if (!a || !b || a.isSilent !== b.isSilent) return false;
    if (a.width !== b.width || a.length !== b.length) return false;
  }
  return true;
}
