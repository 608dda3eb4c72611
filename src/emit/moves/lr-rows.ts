import {
  ERROR,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { has, membersOf, sizeOf } from "../../grammar/token-set.js";
import { transitionIndex } from "../../tables/automaton.js";
import { overlay, type PackedRow } from "../../tables/pack.js";
import type { LrState, LrTable, StateId } from "../../tables/table.js";
import { REJECT, type Reductions } from "../reductions.js";
import { MOST_DENSE_CELLS } from "../table.js";
import type { ChoiceLists } from "./choice-lists.js";
import { encodeMove, REDUCE, REDUCE_EMPTY, SHIFT } from "./moves.js";

const UNKNOWN = 0x7fffffff;

/**
 * Makes rows on demand. A row belongs to a _node_, which is a state or a joined row.
 *
 * Rows are joined to skip unit rules. After `term`, the state with `expr : term •` shifts `'*'`, and
 * otherwise reduces to `expr`, whose state shifts `'+'`. That reduction changes no value, so one row
 * can shift both tokens. Targets are nodes here; lr.ts turns them into row numbers.
 */
export class RowBuilder {
  readonly #table: LrTable;
  readonly #reductions: Reductions;
  /** By state: its default rule, or -1. */
  readonly #defaults: Int32Array;
  /** By state: whether its default is all that it has. */
  readonly #onlyReduces: Uint8Array;
  /** By state: the target of any move to it, where that does not depend on where it comes from. */
  readonly #fixedTargets: Int32Array;
  readonly #resolved = new Map<StateId, Int32Array>();
  readonly #joins: { state: StateId; rest: number }[] = [];
  readonly #joinsByKey = new Map<string, number>();
  readonly #rows = new Map<number, PackedRow>();
  readonly #mostJoins: number;
  readonly #keywords: SymbolId[];
  readonly #choices: ChoiceLists;

  constructor(
    table: LrTable,
    reductions: Reductions,
    isObserved: boolean,
    choices: ChoiceLists,
  ) {
    const { states, grammar } = table;
    this.#table = table;
    this.#reductions = reductions;
    this.#choices = choices;
    this.#defaults = Int32Array.from(states, (state) =>
      defaultRule(state, grammar),
    );
    this.#onlyReduces = Uint8Array.from(states, (state, id) => {
      const rule = this.#defaults[id]!;
      if (rule < 0 || isObserved || choices.cellsOf(id).length > 0) return 0;
      if (rule < grammar.starts.length) return 1;
      const others = state.reductions.filter((other) => other.rule !== rule);
      return Number(
        state.symbols.length + state.errors.length === 0 &&
          grammar.rules[rule]!.rhs.length > 0 &&
          others.every(({ lookahead }) => sizeOf(lookahead) === 0),
      );
    });
    this.#fixedTargets = new Int32Array(states.length).fill(UNKNOWN);
    this.#keywords = grammar.symbols.flatMap(({ fallback }, symbol) =>
      fallback === undefined ? [] : [symbol],
    );
    // Recovery looks for states that shift `error`, and a joined row would seem to be one.
    const recovers = grammar.rules.some(({ rhs }) => rhs.includes(ERROR));
    const room = MOST_DENSE_CELLS / 2 / grammar.symbols.length - states.length;
    this.#mostJoins = recovers
      ? 0
      : Math.max(Math.min(Math.floor(room), states.length + 50), 0);
  }

  mostNodes(): number {
    return this.#table.states.length + this.#mostJoins;
  }

  /** The state in which the parser would be if no rule were skipped. */
  stateOf(node: number): StateId {
    return this.#joins[node - this.#table.states.length]?.state ?? node;
  }

  rowOf(node: number): PackedRow {
    let row = this.#rows.get(node);
    if (!row) {
      const join = this.#joins[node - this.#table.states.length];
      row = join
        ? this.#joinedRow(join.state, join.rest)
        : this.#ownRow(node, this.#defaults[node]!);
      this.#rows.set(node, row);
    }
    return row;
  }

  #ownRow(id: StateId, defaultRule: RuleId): PackedRow {
    const { symbols, targets } = this.#table.states[id]!;
    const { terminalCount } = this.#table.grammar;
    const fixed = this.#fixedTargets;
    const values = new Int32Array(symbols.length);
    for (let index = 0; index < symbols.length; index++) {
      let target = fixed[targets[index]!]!;
      if (target === UNKNOWN) target = this.#targetOf(id, index);
      values[index] =
        symbols[index]! < terminalCount ? encodeMove(target, SHIFT) : target;
    }
    const otherwise = this.#reducing(defaultRule);
    const row = { symbols, values, otherwise };
    const others = this.#otherMoves(id, row);
    if (others.length === 0) return row;
    const reducing = {
      symbols: Int32Array.from(others, ([token]) => token),
      values: Int32Array.from(others, ([, move]) => move),
      otherwise,
    };
    return overlay(reducing, row);
  }

  /** The tokens on which a state does not just shift or make its default move, ascending. */
  #otherMoves(id: StateId, { values }: PackedRow): [SymbolId, number][] {
    const state = this.#table.states[id]!;
    const { reductions, errors } = state;
    const usual = reductions.find(({ rule }) => rule === this.#defaults[id]);
    const moves = new Map(errors.map((token) => [token, encodeMove(REJECT)]));
    for (const reduction of reductions) {
      if (reduction === usual) continue;
      for (const token of membersOf(reduction.lookahead)) {
        moves.set(token, this.#reducing(reduction.rule));
      }
    }
    for (const cell of this.#choices.cellsOf(id)) {
      const shift = cell.shift
        ? [values[transitionIndex(state, cell.token)]!]
        : [];
      moves.set(
        cell.token,
        this.#choices.encode(cell, shift, (rule) => this.#reducing(rule)),
      );
    }
    // A keyword that must fall back is told so at once, not after trying the default on the stack.
    for (const keyword of usual ? this.#keywords : []) {
      const name = this.#table.grammar.symbols[keyword]!.fallback!;
      const isOwn = (token: SymbolId): boolean =>
        moves.has(token) || transitionIndex(state, token) >= 0;
      if (isOwn(name) && !isOwn(keyword) && !has(usual!.lookahead, keyword)) {
        moves.set(keyword, encodeMove(REJECT));
      }
    }
    return [...moves].sort((a, b) => a[0] - b[0]);
  }

  #reducing(rule: RuleId): number {
    if (rule < 0) return encodeMove(REJECT);
    const isEmpty = this.#table.grammar.rules[rule]!.rhs.length === 0;
    return encodeMove(
      this.#reductions.targetOf(rule),
      isEmpty ? REDUCE_EMPTY : REDUCE,
    );
  }

  /** Where a state's transition leads once the unit rules that do nothing are skipped. */
  #targetOf(from: StateId, transition: number): number {
    const { states, grammar } = this.#table;
    const { symbols, targets } = states[from]!;
    const fixed = this.#fixedTargetOf(targets[transition]!);
    if (fixed !== UNKNOWN) return fixed;
    if (!this.#resolved.has(from)) {
      this.#resolved.set(from, new Int32Array(symbols.length).fill(UNKNOWN));
    }
    const resolved = this.#resolved.get(from)!;
    const chain: number[] = [];
    let target = resolved[transition]!;
    while (target === UNKNOWN) {
      chain.push(transition);
      const { lhs } = grammar.rules[this.#defaults[targets[transition]!]!]!;
      transition = transitionIndex(states[from]!, lhs);
      target = this.#fixedTargetOf(targets[transition]!);
      if (target === UNKNOWN) target = resolved[transition]!;
    }
    for (const link of chain.reverse()) {
      const state = targets[link]!;
      if (!this.#onlyReduces[state]) target = this.#join(state, target);
      resolved[link] = target;
    }
    return target;
  }

  #fixedTargetOf(state: StateId): number {
    if (this.#fixedTargets[state] !== UNKNOWN)
      return this.#fixedTargets[state]!;
    const rule = this.#defaults[state]!;
    const onlyReduces = this.#onlyReduces[state] === 1;
    const maySkip = rule >= 0 && (onlyReduces || this.#mostJoins > 0);
    if (maySkip && this.#reductions.isSkippable(rule)) return UNKNOWN;
    const target = onlyReduces ? this.#reductions.targetOf(rule) : state;
    return (this.#fixedTargets[state] = target);
  }

  /** The node whose row has the entries of `state`, and those of `rest` for every other token. */
  #join(state: StateId, rest: number): number {
    const key = `${state} ${rest}`;
    const known = this.#joinsByKey.get(key);
    if (known !== undefined) return known;
    if (
      this.#joins.length >= this.#mostJoins ||
      this.#shareAGoto(state, rest)
    ) {
      return state;
    }
    const node = this.#table.states.length + this.#joins.length;
    this.#joinsByKey.set(key, node);
    this.#joins.push({ state, rest });
    return node;
  }

  /** One row cannot hold two gotos on the same nonterminal. */
  #shareAGoto(state: StateId, rest: number): boolean {
    const { states, grammar } = this.#table;
    const gotos = states[state]!.symbols.filter(
      (symbol) => symbol >= grammar.terminalCount,
    );
    for (let node = rest; node >= 0 && gotos.length > 0;) {
      const join = this.#joins[node - states.length];
      const other = states[join?.state ?? node]!;
      if (gotos.some((symbol) => transitionIndex(other, symbol) >= 0))
        return true;
      node = join?.rest ?? -1;
    }
    return false;
  }

  #joinedRow(state: StateId, rest: number): PackedRow {
    const none = new Int32Array(0);
    const after =
      rest < 0
        ? { symbols: none, values: none, otherwise: encodeMove(rest) }
        : this.rowOf(rest);
    // The state's default is the rule that is skipped, which then needs no code.
    return overlay(this.#ownRow(state, -1), after);
  }
}

/** The reduction with the most lookaheads. A state that shifts `error` has no default, and a guard is never one, since it is about the next token. */
function defaultRule(state: LrState, { starts, rules }: Grammar): RuleId {
  const { reductions } = state;
  if (reductions.length === 0) return -1;
  if (reductions[0]!.rule < starts.length) return reductions[0]!.rule;
  if (transitionIndex(state, ERROR) >= 0) return -1;
  let best = -1;
  let most = 0;
  for (const { rule, lookahead } of reductions) {
    const size = sizeOf(lookahead);
    if (size > most && !rules[rule]!.guard) [best, most] = [rule, size];
  }
  return best;
}
