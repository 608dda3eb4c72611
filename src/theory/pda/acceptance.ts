/**
 * Converts between the two kinds of acceptance. Both directions put a new symbol under the stack,
 * which no old move touches: it shows when the old stack is empty, and keeps the new one from being so.
 */
import { Names } from "../cfg/names.js";
import {
  type Acceptance,
  type Automaton,
  type Move,
  stackSymbolsOf,
  statesOf,
} from "./automaton.js";

export function convertAcceptance(
  automaton: Automaton,
  acceptance: Acceptance,
): Automaton {
  if (automaton.acceptance === acceptance) return automaton;
  const states = statesOf(automaton);
  const symbols = stackSymbolsOf(automaton);
  const bottom = new Names(symbols).claim("bottom");
  const toFinal = acceptance === "final-state";
  const last = new Names(states).claim(toFinal ? "accept" : "drain");
  const move = (from: string, pop: string[]): Move => ({
    from,
    pop,
    to: last,
    push: [],
  });
  const added = toFinal
    ? [...states].map((state) => move(state, [bottom]))
    : [
        ...automaton.finals.map((state) => move(state, [])),
        ...[...symbols, bottom].map((symbol) => move(last, [symbol])),
      ];
  return {
    start: automaton.start,
    stack: [...automaton.stack, bottom],
    acceptance,
    finals: toFinal ? [last] : [],
    moves: [...automaton.moves, ...added],
  };
}
