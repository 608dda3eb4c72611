// Tokens that are scanned from a text.

import {
  ENTRY_TOKENS,
  MODES,
  SKIP_ACTIONS,
  STREAMS,
  TOKEN_TEXTS,
  UNCLOSED,
} from "../grammar.js";
import { matchEntry } from "../scanner/match.js";
import {
  changeModes,
  ENTRY_CHANGES,
  UNCLOSED_REASONS,
} from "../scanner/modes.js";
import { END, FAULT, NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import {
  NO_ENTRY,
  type Input,
  type Match,
  type TokenSource,
} from "./source.js";
import { ENTRY_ACTIONS, plainValue, runEntryAction } from "./values.js";

/** By entry: how its value is made. */
declare const ENTRY_KINDS: Int32Array;

/** A kind of entry: its text is always the one in `TOKEN_TEXTS`, so no string need be made. */
const FIXED_TEXT = 1;

/** A kind of entry: it has an action. */
const HAS_ACTION = 2;

export const TEXT_INPUT: Input = {
  find: findInText,
  pass: passMatch,
  text: (source) => slice(source, source.start, source.end),
  value: valueOfMatch,
};

/** The input between two offsets. */
export function slice(source: TokenSource, start: number, end: number): string {
  const { scanner } = source;
  return STREAMS
    ? scanner.text.slice(start - scanner.offset, end - scanner.offset)
    : scanner.text.slice(start, end);
}

function findInText(source: TokenSource): number {
  const { scanner } = source;
  if (STREAMS && scanner.paused && !scanner.final) return NEEDS_TEXT;
  for (;;) {
    const start = source.position;
    const index = STREAMS ? start - scanner.offset : start;
    source.start = source.end = start;
    if (MODES) source.mode = source.state.modes.mode;
    if (index >= scanner.text.length) return findEnd(source);
    const entry = matchEntry(scanner, index, MODES ? source.mode : 0);
    if (entry >= 0) {
      source.entry = entry;
      source.end = start + scanner.position - index;
      const token = ENTRY_TOKENS[entry]!;
      if (token >= 0) return token;
      passMatch(source);
      if (SKIP_ACTIONS && ENTRY_KINDS[entry] === HAS_ACTION) skip(source);
    } else if (entry === UNMATCHED && start === 0 && isMarked(scanner.text)) {
      source.position = 1;
    } else return entry;
  }
}

/** Whether a text starts with a byte-order mark, which is skipped unless a token starts with it. */
function isMarked(text: string): boolean {
  return text.startsWith("\ufeff");
}

function findEnd(source: TokenSource): number {
  if (STREAMS && !source.scanner.final) return NEEDS_TEXT;
  source.entry = NO_ENTRY;
  if (UNCLOSED && !source.isOpenEnded && UNCLOSED_REASONS[source.mode]) {
    source.fault = UNCLOSED_REASONS[source.mode]!;
    source.start = source.state.modes.start;
    source.end = source.state.modes.end;
    return FAULT;
  }
  return END;
}

export function passMatch(source: TokenSource): void {
  source.position = source.end;
  if (MODES && ENTRY_CHANGES[source.entry]) {
    const { state } = source;
    const modes = changeModes(
      state.modes,
      ENTRY_CHANGES[source.entry]!,
      /* if UNCLOSED */ source.start,
      /* if UNCLOSED */ source.end,
    );
    source.state = { ...state, modes };
  }
}

function valueOfMatch(source: TokenSource, token: number): unknown {
  const kind = ENTRY_KINDS[source.entry];
  if (ENTRY_ACTIONS && kind === HAS_ACTION) return act(source, source);
  const { start, end } = source;
  const text =
    kind === FIXED_TEXT ? TOKEN_TEXTS[token]! : slice(source, start, end);
  return plainValue(token, text, start, end);
}

function act(source: TokenSource, { entry, start, end }: Match): unknown {
  const { machine, scanner } = source;
  const from = STREAMS ? start - scanner.offset : start;
  const to = from + end - start;
  return runEntryAction(machine, entry, scanner.text, from, to, start, end);
}

/** Runs the action of the text that was just skipped, or in a trial puts that off. */
function skip(source: TokenSource): void {
  const { entry, start, end } = source;
  if (source.skipped) source.skipped.push({ entry, start, end });
  else actOnSkipped(source, source);
}

export function actOnSkipped(source: TokenSource, match: Match): void {
  if (match.start < source.actedUpTo) return;
  source.actedUpTo = match.end;
  act(source, match);
}
