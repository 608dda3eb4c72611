import type { Alphabet } from "./alphabet.js";

/** The state from which nothing is accepted. */
export const DEAD = 0;
/** In place of the number of a pattern. */
export const NO_MATCH = -1;
/** A match is known at most this many characters after its end. */
export const MAX_LATE = 15;

/**
 * A scanner's automaton. Run it until it dies, reading the end of the text as one last character:
 * the last state on the way that accepts gives the match.
 */
export interface Dfa {
  readonly alphabet: Alphabet;
  readonly states: readonly DfaState[];
  /** One for each mode. */
  readonly starts: readonly number[];
}

export interface DfaState {
  /** The pattern that has matched on arrival, or `NO_MATCH`. */
  readonly accept: number;
  /** How many of the characters read lie past the end of that match, and were only looked at. */
  readonly late: number;
  /** By class. */
  readonly next: Int32Array;
}

/** Whether no further character, nor the end of the text, can lead to a match. */
export function isLast({ next }: DfaState): boolean {
  return next.every((target) => target === DEAD);
}
