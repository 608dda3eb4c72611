import type { Machine } from "./machine.js";
import { resumeAutomaton, runAutomaton } from "./scanner-automaton.js";
import { HAS_REGEXPS, runRegExps } from "./scanner-regexps.js";

/** How many characters before a token its pattern may examine. */
declare const REACH_BEHIND: number;
/** The token of each literal or pattern, or -1 if its text is skipped. */
export declare const ENTRY_TOKENS: Int32Array;
declare function RUN_ENTRY(): void;
export declare const HAS_MODES: boolean;
export declare const MEMOISES: boolean;
export declare const HAS_OPENINGS: boolean;

export const UNMATCHED = -1;
export const NEEDS_TEXT = -2;

export interface Scanner {
  text: string;
  /** Where `text` begins in the whole input. */
  offset: number;
  /** No text will follow. */
  final: boolean;
  /** The last token's place in `text`, and its value. */
  start: number;
  position: number;
  value: unknown;
  machine: Machine;
  mode: number;
  /** The modes that were pushed aside. */
  modes: number[];
  /** The automaton's state at the end of `text`, if a token is unfinished there. */
  waiting: number;
  /** Scanning `text` again is not yet worth while. */
  paused: boolean;
  /** How much text has come since it was last scanned. */
  fresh: number;
  /** The searches that are known to fail, and how far they reach. */
  failures: Set<number | string> | undefined;
  horizon: number;
}

export function createScanner(text: string, machine: Machine): Scanner {
  return {
    text,
    offset: 0,
    final: true,
    start: 0,
    position: 0,
    value: undefined,
    machine,
    mode: 0,
    modes: [],
    waiting: 0,
    paused: false,
    fresh: 0,
    failures: undefined,
    horizon: 0,
  };
}

/** Reads one token. Gives its symbol, 0 at the end, `UNMATCHED` or `NEEDS_TEXT`. */
export function scan(scanner: Scanner): number {
  if (scanner.paused && !scanner.final) return NEEDS_TEXT;
  const text = scanner.text;
  for (;;) {
    const start = (scanner.start = scanner.position);
    if (start >= text.length) {
      scanner.value = undefined;
      return scanner.final ? 0 : NEEDS_TEXT;
    }
    const entry = matchEntry(scanner, start, scanner.mode);
    if (entry < 0) {
      scanner.position = start;
      const endsInHalfPair =
        start + 1 === text.length && text.charCodeAt(start) >> 10 === 0x36;
      return endsInHalfPair && !scanner.final ? NEEDS_TEXT : entry;
    }
    RUN_ENTRY();
    const token = ENTRY_TOKENS[entry]!;
    if (token >= 0) return token;
  }
}

/** The literal or pattern that wins at `start`. Sets `scanner.position` to its end. */
export function matchEntry(
  scanner: Scanner,
  start: number,
  mode: number,
): number {
  const entry = runAutomaton(scanner, start, mode);
  return HAS_REGEXPS ? runRegExps(scanner, start, mode, entry) : entry;
}

/**
 * Adds a chunk and drops the text that has been read. An unfinished token is not scanned again
 * until it can end, or, where only a `RegExp` could tell, until a long one has grown by an eighth.
 */
export function appendText(scanner: Scanner, chunk: string): void {
  const dropped = scanner.position - REACH_BEHIND;
  if (dropped > 0) {
    scanner.text = scanner.text.slice(dropped);
    scanner.offset += dropped;
    scanner.start -= dropped;
    scanner.position -= dropped;
  }
  scanner.waiting = resumeAutomaton(scanner.waiting, chunk);
  scanner.paused = scanner.waiting !== 0;
  if (HAS_REGEXPS) {
    scanner.fresh += chunk.length;
    scanner.paused ||= scanner.text.length > 8192 + 8 * scanner.fresh;
    if (!scanner.paused) scanner.fresh = 0;
  }
  // Joining copies, and gives a flat string, which is quicker to read.
  scanner.text = scanner.paused
    ? scanner.text + chunk
    : [scanner.text, chunk].join("");
  scanner.failures = undefined;
  scanner.horizon = 0;
}
