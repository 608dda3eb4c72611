/**
 * What a parser can do with one state on top of an unknown stack, on one string of tokens. The
 * string is a fixed prefix and then any one token, so an answer holds for a set of last tokens. The
 * parser makes every move of a conflict.
 *
 * This is the usual summary of a pushdown automaton: each state is run once from each position, and
 * whatever leaves it is passed on to the states that pushed it. So it ends even where empty rules
 * could make the stack grow for ever.
 */
import { ensure } from "../../collections/maps.js";
import type { RuleId, SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { membersOf } from "../../grammar/token-set.js";
import { successor } from "../automaton.js";
import { movesInCell } from "../cells.js";
import type { LrTable, StateId } from "../table.js";

/** A set of tokens, one bit each. */
export type Tokens = bigint;
export const ANY_TOKEN: Tokens = -1n;

/** A reduction that has yet to pop `pops` states, with the token at `position` next. */
export interface Debt {
  readonly key: string;
  readonly position: number;
  readonly lhs: SymbolId;
  readonly pops: number;
}

/** A special outcome: the parser has shifted the whole string, so the states underneath no longer matter. */
export const SHIFTED: Debt = { key: "", position: 0, lhs: 0, pops: 1 };

/** The debts that are left to the stack under a state, each with the last tokens that lead to it. */
export type Outcomes = ReadonlyMap<Debt, Tokens>;

interface Frame {
  readonly state: StateId;
  readonly outcomes: Map<Debt, Tokens>;
  /** The frames whose states lie directly under this one. */
  readonly callers: Map<Frame, Tokens>;
}

export class Futures {
  private readonly table: LrTable;
  private readonly prefix: readonly SymbolId[];
  private readonly spend: () => void;
  private readonly debts = new Map<string, Debt>();
  private readonly frames = new Map<string, Frame>();
  private readonly tasks: (() => void)[] = [];

  /** `spend` is called for each step. If it throws, later calls take the work up again. */
  constructor(table: LrTable, prefix: readonly SymbolId[], spend: () => void) {
    this.table = table;
    this.prefix = prefix;
    this.spend = spend;
  }

  /** With `state` on top and the first token next, after one of the moves in that cell. */
  afterMove(state: StateId, move: Move): Outcomes {
    return this.solve(`${state} ${move.kind} ${move.id}`, state, (frame) =>
      this.move(frame, 0, move, ANY_TOKEN),
    );
  }

  /** With `state` on top, after the states above it have left it a debt. */
  afterDebt(state: StateId, debt: Debt): Outcomes {
    return this.solve(`${state} owes ${debt.key}`, state, (frame) =>
      this.pay(frame, debt, ANY_TOKEN),
    );
  }

  private solve(
    key: string,
    state: StateId,
    begin: (frame: Frame) => void,
  ): Outcomes {
    const { outcomes } = this.frame(key, state, begin);
    while (this.tasks.length > 0) {
      this.spend();
      this.tasks.pop()!();
    }
    return outcomes;
  }

  private frame(
    key: string,
    state: StateId,
    begin: (frame: Frame) => void,
  ): Frame {
    return ensure(this.frames, key, () => {
      const frame = { state, outcomes: new Map(), callers: new Map() };
      this.tasks.push(() => begin(frame));
      return frame;
    });
  }

  /** Makes every move that the frame's state has at a position. */
  private run(frame: Frame, position: number): void {
    const { table, prefix } = this;
    if (position < prefix.length) {
      for (const move of movesInCell(table, frame.state, prefix[position]!))
        this.move(frame, position, move, ANY_TOKEN);
      return;
    }
    const { shifts, reductions } = rowOf(table, frame.state);
    this.pay(frame, SHIFTED, shifts);
    for (const [id, tokens] of reductions)
      this.move(frame, position, { kind: "reduce", id }, tokens);
  }

  private move(frame: Frame, position: number, move: Move, on: Tokens): void {
    if (move.kind !== "shift") {
      const { lhs, rhs } = this.table.grammar.rules[move.id]!;
      this.pay(frame, this.debt(position, lhs, rhs.length), on);
    } else if (position < this.prefix.length) {
      this.push(frame, move.id, position + 1, on);
    } else this.pay(frame, SHIFTED, on);
  }

  /**
   * Goes on with a reduction: pops the frame's state and passes the rest to its callers, or makes the goto
   * if nothing is left to pop.
   */
  private pay(frame: Frame, debt: Debt, on: Tokens): void {
    const { position, lhs, pops } = debt;
    if (pops === 0) return this.push(frame, lhs, position, on);
    const left = debt === SHIFTED ? debt : this.debt(position, lhs, pops - 1);
    const added = addTokens(frame.outcomes, left, on);
    if (!added) return;
    for (const [caller, allowed] of frame.callers)
      this.tasks.push(() => this.pay(caller, left, added & allowed));
  }

  private push(
    caller: Frame,
    symbol: SymbolId,
    position: number,
    on: Tokens,
  ): void {
    if (!on) return;
    const state = successor(this.table.states[caller.state]!, symbol)!;
    const frame = this.frame(`${state} at ${position}`, state, (pushed) =>
      this.run(pushed, position),
    );
    const added = addTokens(frame.callers, caller, on);
    if (!added) return;
    for (const [debt, tokens] of frame.outcomes)
      this.tasks.push(() => this.pay(caller, debt, added & tokens));
  }

  private debt(position: number, lhs: SymbolId, pops: number): Debt {
    const key = `${position} ${lhs} ${pops}`;
    return ensure(this.debts, key, () => ({ key, position, lhs, pops }));
  }
}

/** Adds tokens to the set under a key, and gives those that are new. */
export function addTokens<Key>(
  sets: Map<Key, Tokens>,
  key: Key,
  tokens: Tokens,
): Tokens {
  const known = sets.get(key) ?? 0n;
  const added = tokens & ~known;
  if (added) sets.set(key, known | added);
  return added;
}

interface Row {
  readonly shifts: Tokens;
  readonly reductions: readonly (readonly [RuleId, Tokens])[];
}

const ROWS = new WeakMap<object, Row>();

/** A state's moves, each with all the tokens on which it can be made. */
function rowOf({ grammar, states }: LrTable, id: StateId): Row {
  const state = states[id]!;
  const known = ROWS.get(state);
  if (known) return known;
  const setOf = (tokens: Iterable<SymbolId>): Tokens =>
    [...tokens].reduce((set, token) => set | (1n << BigInt(token)), 0n);
  const row = {
    shifts: setOf(state.symbols.filter((s) => s < grammar.terminalCount)),
    reductions: state.reductions.map(({ rule, lookahead, lostInConflicts }) => {
      const lost = lostInConflicts ? membersOf(lostInConflicts) : [];
      const tokens = setOf([...membersOf(lookahead), ...lost]);
      return [rule, tokens & ~setOf(state.errors)] as const;
    }),
  };
  ROWS.set(state, row);
  return row;
}
