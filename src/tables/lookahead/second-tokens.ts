/**
 * Finds the second tokens that only one move of a choice can ever go on to shift. A parser can look
 * those up, and need not try the other moves. If that move shifts the token on every stack, it need
 * not try that one either. Otherwise it must, so that a wrong token is reported before any move is
 * made, with all that the other moves would have expected.
 */
import { ensure } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { predecessorsOf } from "../automaton.js";
import type { LrConflict, LrTable, StateId } from "../table.js";
import {
  ANY_TOKEN,
  Futures,
  SHIFTED,
  type Debt,
  type Outcomes,
  type Tokens,
} from "./futures.js";

/** The steps for a whole table. The choices that are left are decided by trying their moves. */
const MOST_STEPS = 300_000;

/** The second tokens that a parser can shift on some stack, and on every one. */
interface Reach {
  possible: Tokens;
  certain: Tokens;
}

/**
 * A state that an unfinished reduction (a `Debt`) has uncovered, with the second tokens that can be
 * shifted from there.
 */
interface Debtor extends Reach {
  readonly state: StateId;
  readonly outcomes: Outcomes;
}

/**
 * For each choice, and by second token: the number of the move that it calls for, or 0. The moves
 * are numbered from 1, the shift first. The number is negative if the move has to be tried.
 */
export function movesBySecondToken(table: LrTable): Map<LrConflict, number[]> {
  const predecessors = predecessorsOf(table);
  const searches = new Map<SymbolId, Search>();
  const budget = { steps: MOST_STEPS };
  const rows = new Map<LrConflict, number[]>();
  for (const cell of table.choices) {
    if (budget.steps <= 0) break;
    const { state, token, shift, rules } = cell;
    const search = ensure(
      searches,
      token,
      () => new Search(table, predecessors, token, budget),
    );
    const moves = rules.map((id): Move => ({ kind: "reduce", id }));
    if (shift) moves.unshift({ kind: "shift", id: token });
    const reaches = moves.map((move) => search.reachOf(state, move));
    const row = Array.from(
      { length: table.grammar.terminalCount },
      (_, next) => {
        const bit = 1n << BigInt(next);
        const [only, other] = reaches.filter(({ possible }) => possible & bit);
        // A keyword may be read as another token.
        const fallsBack = table.grammar.symbols[next]!.fallback !== undefined;
        if (!only || other || fallsBack) return 0;
        return (reaches.indexOf(only) + 1) * (only.certain & bit ? 1 : -1);
      },
    );
    budget.steps -= row.length / 8;
    rows.set(cell, row);
  }
  return rows;
}

/** Works out the second tokens for all the choices that have the same first token. */
class Search {
  private readonly futures: Futures;
  private readonly predecessors: readonly (readonly StateId[])[];
  private readonly budget: { steps: number };
  private readonly debtors = new Map<string, Debtor>();
  /** The debtors whose reach is still being worked out. */
  private open: Debtor[] = [];

  constructor(
    table: LrTable,
    predecessors: Search["predecessors"],
    token: SymbolId,
    budget: Search["budget"],
  ) {
    this.futures = new Futures(table, [token], () => budget.steps--);
    this.predecessors = predecessors;
    this.budget = budget;
  }

  /**
   * Finds `possible` as a least fixed point and `certain` as a greatest one. The latter is sound because
   * every real stack is finite, so no reduction can go round a cycle of predecessors for ever.
   */
  reachOf(state: StateId, move: Move): Reach {
    const outcomes = this.futures.afterMove(state, move);
    const top = { state, outcomes, possible: 0n, certain: ANY_TOKEN };
    this.open = [top];
    for (const debtor of this.open) this.update(debtor);
    this.open.reverse();
    while (this.open.filter((debtor) => this.update(debtor)).length > 0);
    return top;
  }

  /** Says whether it changed anything. */
  private update(debtor: Debtor): boolean {
    let [possible, certain] = [0n, 0n];
    for (const [debt, tokens] of debtor.outcomes) {
      const below = debt === SHIFTED ? [] : this.predecessors[debtor.state]!;
      let [onSome, onAll] = [debt === SHIFTED ? ANY_TOKEN : 0n, ANY_TOKEN];
      for (const state of below) {
        const next = this.debtor(state, debt);
        onSome |= next.possible;
        onAll &= next.certain;
      }
      this.budget.steps -= 1 + below.length;
      possible |= tokens & onSome;
      certain |= tokens & onAll;
    }
    const isSame = possible === debtor.possible && certain === debtor.certain;
    Object.assign(debtor, { possible, certain });
    return !isSame;
  }

  private debtor(state: StateId, debt: Debt): Debtor {
    return ensure(this.debtors, `${state} ${debt.key}`, () => {
      const outcomes = this.futures.afterDebt(state, debt);
      const debtor = { state, outcomes, possible: 0n, certain: ANY_TOKEN };
      this.open.push(debtor);
      return debtor;
    });
  }
}
