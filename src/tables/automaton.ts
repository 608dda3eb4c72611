import { countUpTo } from "../collections/sorted.js";
import { LimitError, type Limits } from "../diagnostics/limits.js";
import type { Span } from "../diagnostics/problem.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import type { Items, NumberedItem } from "./items.js";
import type { LrState, LrTable, Reduction, StateId } from "./table.js";

/** States and transitions, with no lookaheads: the LR(0) automaton, or one with its states split. */
export interface Automaton {
  readonly grammar: Grammar;
  readonly items: Items;
  /** State i is where `grammar.starts[i]` begins. */
  readonly states: readonly State[];
}

export interface State {
  /** The state of the LR(0) automaton that has the same items. */
  readonly core: StateId;
  /** By rule, then by dot. */
  readonly kernel: readonly NumberedItem[];
  /** Ascending, so the shifts come before the gotos. */
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
  /** How many of `symbols` are terminals. */
  readonly shiftCount: number;
  /** The items with the dot at the end, empty rules included, by rule. */
  readonly completed: readonly NumberedItem[];
}

/** An automaton with lookaheads and nothing decided: a token may have several actions. */
export interface LrAutomaton extends Automaton {
  readonly algorithm: LrTable["algorithm"];
  /** By state, one for each of `completed`. */
  readonly reductions: readonly (readonly Reduction[])[];
  /** The LR(0) automaton that it was made from. */
  readonly lr0: Automaton;
}

export interface Budget {
  readonly limits: Limits;
  /** Told the number of states found so far, now and then during long work. */
  readonly onProgress?: (states: number) => void;
}

const PROGRESS_INTERVAL = 8192;

/** Called with the running total for each new state: reports progress and enforces the limit. */
export function countState(
  count: number,
  grammar: Grammar,
  { limits, onProgress }: Budget,
  construction: "LR(0)" | "IELR(1)" | "canonical LR(1)",
): void {
  if (count % PROGRESS_INTERVAL === 0) onProgress?.(count);
  if (count <= limits.parserStates) return;
  throw new LimitError(
    "parserStates",
    limits,
    spanOfAutomaton(grammar),
    `the ${construction} automaton has too many states`,
    construction === "canonical LR(1)"
      ? "use IELR (`--algorithm ielr`), which parses exactly alike with far fewer states"
      : undefined,
  );
}

/** Where to point when the automaton as a whole is at fault. */
export function spanOfAutomaton(grammar: Grammar): Span {
  return grammar.algorithm?.span ?? grammar.symbols[grammar.starts[0]!]!.span;
}

/** Where `symbol` stands in a state's `symbols`, or -1. */
export function transitionIndex(
  { symbols }: Pick<LrState, "symbols">,
  symbol: SymbolId,
): number {
  const at = countUpTo(symbols, symbol) - 1;
  return at >= 0 && symbols[at] === symbol ? at : -1;
}

/** The state that `symbol` leads to, if any. */
export function successor(
  state: Pick<LrState, "symbols" | "targets">,
  symbol: SymbolId,
): StateId | undefined {
  const index = transitionIndex(state, symbol);
  return index < 0 ? undefined : state.targets[index];
}

/** A state with the items of `state` and transitions of its own. */
export function withTargets(state: State, targets: Int32Array): State {
  const { core, kernel, symbols, shiftCount, completed } = state;
  return { core, kernel, symbols, targets, shiftCount, completed };
}

/** `$accept` rules come first, one for each start symbol. */
export function isAcceptRule(grammar: Grammar, rule: RuleId): boolean {
  return rule < grammar.starts.length;
}

/** By state, the states that have a transition to it. */
export function predecessorsOf({
  states,
}: Pick<LrTable, "states">): StateId[][] {
  const predecessors = states.map((): StateId[] => []);
  states.forEach(({ targets }, state) => {
    for (const target of targets) predecessors[target]!.push(state);
  });
  return predecessors;
}
