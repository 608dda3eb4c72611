/**
 * From an automaton to a table: gives each token at most one action in each state, then drops the
 * states that only a lost shift led to. Conflicts in dropped states do not count, as in Bison.
 */
import { LimitError, type Limits } from "../diagnostics/limits.js";
import type { RuleId, SymbolId } from "../grammar/grammar.js";
import {
  add,
  emptySet,
  has,
  membersOf,
  remove,
  type TokenSet,
} from "../grammar/token-set.js";
import {
  spanOfAutomaton,
  transitionIndex,
  type LrAutomaton,
} from "./automaton.js";
import {
  countConflicts,
  withChoices,
  withGuards,
} from "./lookahead/choices.js";
import { closeGaps } from "./pruning.js";
import { contest, REJECT, SHIFT, type Contest } from "./precedence.js";
import type {
  LrConflict,
  LrState,
  LrTable,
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

type Renumberable<T> = Omit<T, "state"> & { state: StateId };

/** Is called for each token that has several actions in a state. Returning false stops the work. */
type Observer = (origin: StateId, token: SymbolId, result: Contest) => boolean;

const NONE: readonly never[] = [];
/** Conflicts and resolutions take memory too, so the limit on states also bounds the reductions in them. */
const CONTESTANTS_PER_STATE = 32;

export function decide(automaton: LrAutomaton, limits: Limits): LrTable {
  const { algorithm, grammar } = automaton;
  const conflicts: Renumberable<LrConflict>[] = [];
  const resolutions: Renumberable<Resolution>[] = [];
  let room = Math.max(limits.parserStates, 1000) * CONTESTANTS_PER_STATE;
  const decided = decideReachable(automaton, (state, token, result) => {
    const { shift, rules, settled } = result;
    if (isConflict(result)) conflicts.push({ state, token, shift, rules });
    for (const { rule, outcome } of settled) {
      resolutions.push({ state, token, rule, outcome });
    }
    room -= Math.max(rules.length, settled.length);
    return room >= 0;
  });
  if (!decided) throw tooManyContests(automaton, limits);
  const { states, origins, numbers } = closeGaps(decided);
  for (const records of [conflicts, resolutions]) {
    for (const record of records) record.state = numbers[record.state]!;
    records.sort((a, b) => a.state - b.state);
  }
  const table: LrTable = {
    kind: "lr",
    algorithm,
    grammar,
    states,
    conflicts,
    ...countConflicts(conflicts),
    choices: [],
    guarded: [],
    unproved: [],
    resolutions,
    automaton,
    origins,
  };
  return withChoices(withGuards(table), limits);
}

export function isConflict({ shift, rules }: Contest): boolean {
  return rules.length > (shift ? 0 : 1);
}

/**
 * Decides the actions of each state that can still be reached. The result is indexed by the automaton's
 * states, with holes for the unreachable ones. It is undefined if `observer` stops the work.
 */
export function decideReachable(
  automaton: LrAutomaton,
  observer: Observer,
): (LrState | undefined)[] | undefined {
  const { grammar, states } = automaton;
  const roots = grammar.keepUnreachableStates ? states : grammar.starts;
  const queue = roots.map((_, state) => state);
  const seen = new Uint8Array(states.length).fill(1, 0, queue.length);
  const decided = new Array<LrState | undefined>(states.length);
  for (let at = 0; at < queue.length; at++) {
    const state = decideState(automaton, queue[at]!, observer);
    if (!state) return undefined;
    decided[queue[at]!] = state;
    for (let edge = 0; edge < state.targets.length; edge++) {
      const target = state.targets[edge]!;
      if (!seen[target]) queue.push(target);
      seen[target] = 1;
    }
  }
  return decided;
}

/** The tokens that have several actions in a state, in order. */
export function inadequaciesOf(
  automaton: LrAutomaton,
  state: StateId,
): readonly Inadequacy[] {
  const tokens = contestedTokens(automaton, state);
  if (tokens.length === 0) return NONE;
  return tokens.map((token) => inadequacyOn(automaton, state, token));
}

function contestedTokens(
  automaton: LrAutomaton,
  id: StateId,
): readonly SymbolId[] {
  const { symbols, shiftCount } = automaton.states[id]!;
  const reductions = automaton.reductions[id]!;
  if (reductions.length <= (shiftCount > 0 ? 0 : 1)) return NONE;
  if (reductions.length === 1) {
    const { lookahead } = reductions[0]!;
    const tokens: SymbolId[] = [];
    for (let at = 0; at < shiftCount; at++) {
      if (has(lookahead, symbols[at]!)) tokens.push(symbols[at]!);
    }
    return tokens;
  }
  const taken = emptySet(automaton.grammar.terminalCount);
  const contested = emptySet(automaton.grammar.terminalCount);
  for (let at = 0; at < shiftCount; at++) add(taken, symbols[at]!);
  for (const { lookahead } of reductions) claim(lookahead, taken, contested);
  return membersOf(contested);
}

function inadequacyOn(
  { states, reductions }: LrAutomaton,
  state: StateId,
  token: SymbolId,
): Inadequacy {
  return {
    token,
    shift: transitionIndex(states[state]!, token) >= 0,
    rules: reductions[state]!.filter(({ lookahead }) =>
      has(lookahead, token),
    ).map(({ rule }) => rule),
  };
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

function decideState(
  automaton: LrAutomaton,
  origin: StateId,
  observer: Observer,
): LrState | undefined {
  const { kernel, symbols, targets } = automaton.states[origin]!;
  const reductions = automaton.reductions[origin]!;
  const state = { kernel, symbols, targets, reductions, errors: NONE };
  const tokens = contestedTokens(automaton, origin);
  if (tokens.length === 0) return state;
  const errors: SymbolId[] = [];
  const lostShifts = new Set<SymbolId>();
  const decided = new Map(
    reductions.map(({ rule, lookahead }) => [
      rule,
      { rule, lookahead: lookahead.slice() },
    ]),
  );
  for (const token of tokens) {
    const { shift, rules } = inadequacyOn(automaton, origin, token);
    const result = contest(automaton.grammar, token, shift, rules);
    if (!observer(origin, token, result)) return undefined;
    if (result.winner === REJECT) errors.push(token);
    if (shift && result.winner !== SHIFT) lostShifts.add(token);
    const standing = new Set(isConflict(result) ? result.rules : NONE);
    for (const rule of rules) {
      if (rule !== result.winner)
        withdraw(decided.get(rule)!, token, standing.has(rule));
    }
  }
  const stands = (_: number, at: number): boolean =>
    !lostShifts.has(symbols[at]!);
  return {
    kernel,
    symbols: lostShifts.size > 0 ? symbols.filter(stands) : symbols,
    targets: lostShifts.size > 0 ? targets.filter(stands) : targets,
    reductions: [...decided.values()],
    errors,
  };
}

/**
 * Takes a token from a reduction or prediction that has lost it, in a conflict or else to
 * precedence. The lookahead is changed in place, so it must be a copy.
 */
export function withdraw(
  move: { lookahead: TokenSet; lostInConflicts?: TokenSet },
  token: SymbolId,
  inConflict: boolean,
): void {
  remove(move.lookahead, token);
  if (!inConflict) return;
  add((move.lostInConflicts ??= new Uint32Array(move.lookahead.length)), token);
}

function tooManyContests(
  { grammar, algorithm }: LrAutomaton,
  limits: Limits,
): LimitError {
  return new LimitError(
    "parserStates",
    limits,
    spanOfAutomaton(grammar),
    "the automaton has too many conflicts to settle",
    algorithm === "lalr" || algorithm === "ielr"
      ? undefined
      : "use IELR (`--algorithm ielr`), which has far fewer",
  );
}
