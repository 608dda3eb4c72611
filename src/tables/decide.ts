/**
 * From an automaton to a table: gives each token at most one action in each state, then drops the
 * states that only a lost shift led to. Conflicts in dropped states do not count, as in Bison.
 */
import type { RuleId, SymbolId } from "../grammar/grammar.js";
import {
  add,
  emptySet,
  has,
  membersOf,
  remove,
  type TokenSet,
} from "../grammar/token-set.js";
import { transitionIndex, type LrAutomaton } from "./automaton.js";
import { contest, REJECT, SHIFT, type Contest } from "./precedence.js";
import type {
  LrConflict,
  LrState,
  LrTable,
  Reduction,
  Resolution,
  StateId,
} from "./table.js";

/** A token that has several actions in a state. */
export interface Inadequacy {
  readonly token: SymbolId;
  readonly shift: boolean;
  /** Ascending. */
  readonly rules: readonly RuleId[];
}

export interface DecidedState {
  /** Its number in the automaton, by which its targets are numbered too. */
  readonly origin: StateId;
  readonly state: LrState;
  readonly contests: ReadonlyMap<SymbolId, Contest>;
}

const NONE: readonly never[] = [];
const NO_CONTESTS: DecidedState["contests"] = new Map();

export function decide(automaton: LrAutomaton): LrTable {
  const { algorithm, grammar } = automaton;
  const kept = [...reachableStates(automaton)].sort(
    (a, b) => a.origin - b.origin,
  );
  const origins = new Int32Array(kept.map(({ origin }) => origin));
  const states = kept.map(({ state }) => state);
  const conflicts: LrConflict[] = [];
  const resolutions: Resolution[] = [];
  kept.forEach(({ contests }, state) => {
    if (contests.size === 0) return;
    for (const [token, result] of contests) {
      const { shift, rules, settled } = result;
      if (isConflict(result)) conflicts.push({ state, token, shift, rules });
      for (const { rule, outcome } of settled) {
        resolutions.push({ state, token, rule, outcome });
      }
    }
  });
  return {
    kind: "lr",
    algorithm,
    grammar,
    states: renumber(states, origins, automaton.states.length),
    conflicts,
    shiftReduce: conflicts.filter(({ shift }) => shift).length,
    reduceReduce: conflicts.reduce((sum, c) => sum + c.rules.length - 1, 0),
    resolutions,
    automaton,
    origins,
  };
}

export function isConflict({ shift, rules }: Contest): boolean {
  return rules.length > (shift ? 0 : 1);
}

/** Decides the states one at a time, as they are reached, so that a caller may stop early. */
export function* reachableStates(
  automaton: LrAutomaton,
): Generator<DecidedState> {
  const { grammar, states } = automaton;
  const seen = new Uint8Array(states.length);
  const roots = grammar.keepUnreachableStates ? states : grammar.starts;
  const queue = roots.map((_, state) => state);
  seen.fill(1, 0, queue.length);
  for (const origin of queue) {
    const decided = decideState(automaton, origin);
    enqueueUnseen(decided.state.targets, seen, queue);
    yield decided;
  }
}

export function enqueueUnseen(
  targets: Int32Array,
  seen: Uint8Array,
  queue: StateId[],
): void {
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at]!;
    if (seen[target]) continue;
    seen[target] = 1;
    queue.push(target);
  }
}

/** By token. */
export function inadequaciesOf(
  automaton: LrAutomaton,
  id: StateId,
): readonly Inadequacy[] {
  const state = automaton.states[id]!;
  const reductions = automaton.reductions[id]!;
  if (reductions.length <= (state.shiftCount > 0 ? 0 : 1)) return NONE;
  const taken = emptySet(automaton.grammar.terminalCount);
  const contested = emptySet(automaton.grammar.terminalCount);
  for (let at = 0; at < state.shiftCount; at++) add(taken, state.symbols[at]!);
  for (const { lookahead } of reductions) claim(lookahead, taken, contested);
  return membersOf(contested).map((token) => ({
    token,
    shift: transitionIndex(state, token) >= 0,
    rules: reductions
      .filter(({ lookahead }) => has(lookahead, token))
      .map(({ rule }) => rule),
  }));
}

/** Adds `tokens` to `taken`, and those that were there already to `contested`. */
export function claim(
  tokens: TokenSet,
  taken: TokenSet,
  contested: TokenSet,
): void {
  for (let word = 0; word < taken.length; word++) {
    contested[word]! |= taken[word]! & tokens[word]!;
    taken[word]! |= tokens[word]!;
  }
}

function decideState(automaton: LrAutomaton, origin: StateId): DecidedState {
  const { kernel, symbols, targets } = automaton.states[origin]!;
  const reductions = automaton.reductions[origin]!;
  const state = { kernel, symbols, targets, reductions, errors: NONE };
  const inadequacies = inadequaciesOf(automaton, origin);
  if (inadequacies.length === 0)
    return { origin, state, contests: NO_CONTESTS };
  const contests = new Map<SymbolId, Contest>();
  for (const { token, shift, rules } of inadequacies) {
    contests.set(token, contest(automaton.grammar, token, shift, rules));
  }
  return { origin, state: withoutLosers(state, contests), contests };
}

function withoutLosers(
  { kernel, symbols, targets, reductions }: LrState,
  contests: DecidedState["contests"],
): LrState {
  const stands = (symbol: SymbolId): boolean =>
    (contests.get(symbol)?.winner ?? SHIFT) === SHIFT;
  const allStand = symbols.every(stands);
  return {
    kernel,
    symbols: allStand ? symbols : symbols.filter(stands),
    targets: allStand
      ? targets
      : targets.filter((_, at) => stands(symbols[at]!)),
    reductions: reductions.map((each) => withoutLostTokens(each, contests)),
    errors: [...contests.keys()].filter(
      (token) => contests.get(token)!.winner === REJECT,
    ),
  };
}

function withoutLostTokens(
  { rule, lookahead }: Reduction,
  contests: DecidedState["contests"],
): Reduction {
  let kept = lookahead;
  contests.forEach(({ winner }, token) => {
    if (winner === rule || !has(kept, token)) return;
    if (kept === lookahead) kept = lookahead.slice();
    remove(kept, token);
  });
  return { rule, lookahead: kept };
}

/** Closes the gaps in the numbering, given the old number of each state, ascending. */
export function renumber<S extends { readonly targets: Int32Array }>(
  states: readonly S[],
  origins: ArrayLike<StateId>,
  oldCount: number,
): readonly S[] {
  if (states.length === oldCount) return states;
  const numbers = new Int32Array(oldCount);
  for (let state = 0; state < origins.length; state++) {
    numbers[origins[state]!] = state;
  }
  return states.map((state) => ({
    ...state,
    targets: state.targets.map((target) => numbers[target]!),
  }));
}
