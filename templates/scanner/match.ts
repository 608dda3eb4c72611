import { CONTENDERS, MODES } from "../grammar.js";
import { runAutomaton } from "./automaton.js";
import { runRegExps } from "./regexps.js";
import { HAS_REGEXPS, type Scanner } from "./scanner.js";

/** The automaton's first state, and where there are modes, that of each. */
declare const START_STATE: number;
declare const START_STATES: Int32Array;

/**
 * The entry whose literal or pattern wins at `start`, or else `UNMATCHED` or `NEEDS_TEXT`. The end
 * of the match is left in `scanner.position`.
 */
export function matchEntry(
  scanner: Scanner,
  start: number,
  mode: number,
): number {
  const first = MODES || CONTENDERS ? START_STATES[mode]! : START_STATE;
  const entry = runAutomaton(scanner, start, first);
  return HAS_REGEXPS ? runRegExps(scanner, start, mode, entry) : entry;
}
