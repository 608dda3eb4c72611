// Tokens that are scanned from a text.

import {
  CONTENDERS,
  DOCUMENTS,
  ENTRY_TOKENS,
  INDENTS,
  LAYOUT,
  MODES,
  OBSERVED,
  OWN_STATE,
  SKIP_ACTIONS,
  STATEFUL,
  STREAMS,
  TOKEN_TEXTS,
  UNCLOSED,
} from "../grammar.js";
import { runAutomaton } from "../scanner/automaton.js";
import { matchEntry } from "../scanner/match.js";
import {
  changeModes,
  ENTRIES_IN_MODE,
  ENTRY_CHANGES,
  UNCLOSED_REASONS,
} from "../scanner/modes.js";
import { END, FAULT, NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import { ENTRY_BREAKS, noteBreaks } from "./breaks.js";
import { matchSteered } from "./contenders.js";
import { updated } from "./hooks.js";
import {
  endsLine,
  isLayout,
  layoutBefore,
  NEWLINE,
  passLayout,
  unwritten,
} from "./indent.js";
import { CONTESTED, nextOpening } from "./openings.js";
import {
  NO_ENTRY,
  type Input,
  type Match,
  type TokenSource,
} from "./source.js";
import { ENTRY_ACTIONS, plainValue, runEntryAction } from "./values.js";

/** By entry: how its value is made. */
declare const ENTRY_KINDS: Int32Array;

/** By entry: 1 if it has an `%update`. */
declare const ENTRY_UPDATES: Int32Array;
/** By entry: how many more brackets are open after it. */
declare const ENTRY_BRACKETS: Int32Array;

/** A kind of entry: its text is always the one in `TOKEN_TEXTS`, so no string need be made. */
const FIXED_TEXT = 1;

/** A kind of entry: it has an action. */
const HAS_ACTION = 2;

export const TEXT_INPUT: Input = {
  find: findInText,
  pass: passWritten,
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
  if (LAYOUT) source.machine.isNewLine = source.lineStart >= 0;
  for (;;) {
    const mode = MODES ? (source.mode = source.state.modes.mode) : 0;
    if (INDENTS && endsLine(source)) return unwritten(source, NEWLINE);
    const opening = OBSERVED ? CONTESTED : nextOpening(source, mode);
    const start = source.position;
    const index = STREAMS ? start - scanner.offset : start;
    source.start = source.end = start;
    let entry: number;
    if (opening !== CONTESTED) entry = runAutomaton(scanner, index, opening);
    else if (index >= scanner.text.length) return findEnd(source);
    else if (CONTENDERS) entry = matchSteered(source, index, mode);
    else entry = matchEntry(scanner, index, mode);
    if (entry >= 0) {
      source.entry = entry;
      source.end = start + scanner.position - index;
      const token = ENTRY_TOKENS[entry]!;
      if (token >= 0) return INDENTS ? layoutBefore(source, token) : token;
      if (LAYOUT && ENTRY_BREAKS[entry])
        noteBreaks(source, index, scanner.position);
      passMatch(source);
      if (SKIP_ACTIONS && ENTRY_KINDS[entry] === HAS_ACTION) skip(source);
    } else if (entry === UNMATCHED && start === 0 && isMarked(scanner.text)) {
      source.position = 1;
    } else if (INDENTS && entry === UNMATCHED && isIndentation(source, index)) {
      source.position++;
    } else {
      return INDENTS && entry === UNMATCHED
        ? layoutBefore(source, entry)
        : entry;
    }
  }
}

/** Whether a text starts with a byte-order mark, which is skipped unless a token starts with it. */
function isMarked(text: string): boolean {
  return text.startsWith("\ufeff");
}

/** Later lines have their blanks skipped with the line end before them. The first has none before it. */
function isIndentation(source: TokenSource, index: number): boolean {
  return !source.isLineOpen && /[ \t\f]/.test(source.scanner.text[index]!);
}

function findEnd(source: TokenSource): number {
  if (STREAMS && !source.scanner.final) return NEEDS_TEXT;
  if (DOCUMENTS) source.scanner.reach = source.scanner.text.length + 1;
  source.entry = NO_ENTRY;
  if (UNCLOSED && !source.isOpenEnded && UNCLOSED_REASONS[source.mode]) {
    source.fault = UNCLOSED_REASONS[source.mode]!;
    source.start = source.state.modes.start;
    source.end = source.state.modes.end;
    return FAULT;
  }
  return INDENTS ? layoutBefore(source, END) : END;
}

function passWritten(source: TokenSource): void {
  passMatch(source);
  if (LAYOUT) {
    source.lastEnd = source.end;
    source.lineStart = -1;
  }
  if (INDENTS) source.isLineOpen = true;
}

function passMatch(source: TokenSource): void {
  source.position = source.end;
  if (STATEFUL) changeState(source, source.entry);
  if (OWN_STATE && ENTRY_UPDATES[source.entry]) {
    update(source, source.entry, slice(source, source.start, source.end));
  }
}

/** Moves past a token that is not in the input. It changes the lexer's state as its text would. */
export function passUnwritten(source: TokenSource, token: number): void {
  if (INDENTS && isLayout(token)) passLayout(source, token);
  else if (STATEFUL) {
    const entry = ENTRIES_IN_MODE[MODES ? source.state.modes.mode : 0]![token]!;
    if (entry !== NO_ENTRY) changeState(source, entry);
    if (OWN_STATE) update(source, entry, TOKEN_TEXTS[token]!);
  }
}

function changeState(source: TokenSource, entry: number): void {
  if (MODES && ENTRY_CHANGES[entry]) {
    const { state } = source;
    const modes = changeModes(
      state.modes,
      ENTRY_CHANGES[entry],
      /* if UNCLOSED */ source.start,
      /* if UNCLOSED */ source.end,
    );
    source.state = { ...state, modes };
  }
  if (INDENTS && ENTRY_BRACKETS[entry]) {
    const { state } = source;
    const brackets = Math.max(state.brackets + ENTRY_BRACKETS[entry], 0);
    // Brackets are common, and a spread here would take a tenth of the time of a parse.
    source.state = {
      /* if MODES */ modes: state.modes,
      brackets,
      /* if OWN_STATE || MATCH_HOOKS */ own: state.own,
    };
  }
}

function update(source: TokenSource, entry: number, text: string): void {
  const { state } = source;
  const own = updated(source, entry, text, 0, text.length, state.own);
  if (own !== state.own) source.state = { ...state, own };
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
  if (DOCUMENTS && source.noteSkip) source.noteSkip(match);
  else act(source, match);
}
