// The token source: everything between the input and the driver. It finds a token, passes it, and
// makes its value in three separate steps, so that a token can be looked at with no effects.

import type { Cursor } from "../cursor.js";
import { MODES, STATEFUL, SUPPLIED } from "../grammar.js";
import type { Machine } from "../machine.js";
import type { Token } from "../arguments.js";
import { Probe } from "../probe.js";
import { FIRST_MODE, isSameModes, type Modes } from "../scanner/modes.js";
import { createScanner, type Scanner } from "../scanner/scanner.js";

/** The tokens given to `parseTokens` are linked as they come, so that they can be read again. */
export interface Supplied {
  token?: Token;
  next?: Supplied;
}

/** What the lexer remembers from one token to the next. It is replaced, and never changed. */
export interface LexerState {
  /* if MODES */ modes: Modes;
}

export const FIRST_STATE: LexerState = {
  /* if MODES */ modes: FIRST_MODE,
};

/** All that decides which tokens come next. */
export interface Place {
  /** The offset at which scanning goes on. */
  position: number;
  /* if STATEFUL */ state: LexerState;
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
  /* if UNCLOSED */ fault: string;
  /** The text stops short of the end of the input, so what is open there is no fault. */
  /* if UNCLOSED */ isOpenEnded: boolean;
  /** The parser that the next token is for: the real one, or in a trial a cursor. */
  parser: Cursor;
  probe: Probe;
  /** In a trial, the skipped text is listed here, and its actions are not run. */
  /* if SKIP_ACTIONS */ skipped: Match[] | undefined;
  /** The actions of skipped text have run up to this offset, and never run twice. */
  /* if SKIP_ACTIONS */ actedUpTo: number;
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
    /* if STATEFUL */ state: FIRST_STATE,
    /* if SUPPLIED */ supplied: undefined,
    entry: NO_ENTRY,
    start: 0,
    end: 0,
    value: undefined,
    /* if MODES */ mode: -1,
    /* if UNCLOSED */ fault: "",
    /* if UNCLOSED */ isOpenEnded: false,
    parser: machine,
    probe: new Probe(machine),
    /* if SKIP_ACTIONS */ skipped: undefined,
    /* if SKIP_ACTIONS */ actedUpTo: 0,
  };
}

export function save(from: Place): Place {
  return {
    position: from.position,
    /* if STATEFUL */ state: from.state,
    /* if SUPPLIED */ supplied: from.supplied,
  };
}

export function restore(source: TokenSource, place: Place): void {
  source.position = place.position;
  if (STATEFUL) source.state = place.state;
  if (SUPPLIED) source.supplied = place.supplied;
}

/** Whether the same tokens follow two places in one text. */
export function isSamePlace(a: Place, b: Place): boolean {
  return (
    a.position === b.position && (!STATEFUL || isSameState(a.state, b.state))
  );
}

export function isSameState(a: LexerState, b: LexerState): boolean {
  return !MODES || isSameModes(a.modes, b.modes);
}
