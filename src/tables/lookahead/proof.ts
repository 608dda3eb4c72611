/**
 * Proves that some number of tokens always decides a conflict: there is no stack on which two of its
 * moves can both go on to shift the same string of that many tokens. This is the definition of
 * LR(k), asked of one cell, so the answer is exact even for a table whose states are merged.
 *
 * The strings that two moves share are listed depth first. For each, the search walks down all
 * stacks at once, from the conflict's state to its predecessors, carrying what each of the two
 * parsers has yet to pop. There are finitely many such pairs, however deep the stack is.
 */
import { ensure } from "../../collections/maps.js";
import { END, type SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { predecessorsOf } from "../automaton.js";
import { movesInCell } from "../cells.js";
import type { LrConflict, LrTable, StateId } from "../table.js";
import {
  addTokens,
  ANY_TOKEN,
  Futures,
  SHIFTED,
  type Debt,
  type Outcomes,
  type Tokens,
} from "./futures.js";

/** The most lookahead that is looked for, unless the grammar asks for more. */
export const MOST_LOOKAHEAD = 6;

/** The fewest tokens that always decide. `Infinity` if the most allowed do not, and undefined if the steps ran out. */
export type Need = number | undefined;

type Cell = Pick<LrConflict, "state" | "token">;

class OutOfSteps extends Error {}

export class LookaheadProof {
  /** How many steps all further proofs may take. */
  private stepsLeft: number;
  private stopAt = 0;
  private readonly table: LrTable;
  private readonly predecessors: readonly (readonly StateId[])[];
  private readonly futures = new Map<string, Futures>();

  constructor(table: LrTable, steps: number) {
    this.table = table;
    this.stepsLeft = steps;
    this.predecessors = predecessorsOf(table);
  }

  /** How many tokens, up to `most`, decide among a cell's moves. It may take `steps` of those left. */
  need(cell: Cell, most: number, steps = Infinity): Need {
    const moves = movesInCell(this.table, cell.state, cell.token);
    this.stopAt = Math.max(this.stepsLeft - steps, 0);
    let need = 1;
    try {
      for (let later = 1; later < moves.length; later++) {
        for (const earlier of moves.slice(0, later)) {
          const pair = [earlier, moves[later]!] as const;
          need = Math.max(need, this.needOfPair(cell, pair, most));
          if (need === Infinity) return need;
        }
      }
    } catch (thrown) {
      if (thrown instanceof OutOfSteps) return undefined;
      throw thrown;
    }
    return need;
  }

  private needOfPair(
    { state, token }: Cell,
    moves: readonly [Move, Move],
    most: number,
  ): number {
    let longest = 0;
    const prefixes: SymbolId[][] = [[]];
    for (let prefix; (prefix = prefixes.pop());) {
      const allowed = prefix.length > 0 ? ANY_TOKEN : 1n << BigInt(token);
      const shared = this.sharedAfter(prefix, state, moves, allowed);
      if (!shared) continue;
      longest = Math.max(longest, prefix.length + 1);
      // Nothing that comes after the end of the input can tell two parsers apart.
      if (longest >= most || shared & (1n << BigInt(END))) return Infinity;
      [...shared.toString(2)].reverse().forEach((bit, next) => {
        if (bit === "1") prefixes.push([...prefix, next]);
      });
    }
    return longest + 1;
  }

  /** Those of `allowed` that both parsers can shift after `prefix`, on one and the same stack. */
  private sharedAfter(
    prefix: readonly SymbolId[],
    top: StateId,
    [first, second]: readonly [Move, Move],
    allowed: Tokens,
  ): Tokens {
    const futures = ensure(
      this.futures,
      prefix.join(),
      () => new Futures(this.table, prefix, () => this.spend()),
    );
    let shared = 0n;
    const seen = new Map<string, Tokens>();
    const queue: [StateId, Debt, Debt, Tokens][] = [];
    const goDown = (
      state: StateId,
      [mine, yours]: readonly Outcomes[],
      tokens: Tokens,
    ): void => {
      for (const [one, onOne] of mine!) {
        for (const [other, onOther] of yours!) {
          this.spend();
          const both = tokens & onOne & onOther & ~shared;
          if (one === SHIFTED && other === SHIFTED) shared |= both;
          else if (both) {
            for (const below of this.predecessors[state]!) {
              this.spend();
              const key = `${below} ${one.key},${other.key}`;
              const added = addTokens(seen, key, both);
              if (added) queue.push([below, one, other, added]);
            }
          }
        }
      }
    };
    this.spend();
    const outcomes = [first, second].map((m) => futures.afterMove(top, m));
    goDown(top, outcomes, allowed);
    for (const [state, one, other, tokens] of queue) {
      if (!(tokens & ~shared)) continue;
      const next = [one, other].map((debt) => futures.afterDebt(state, debt));
      goDown(state, next, tokens);
    }
    return shared;
  }

  private spend(): void {
    if (this.stepsLeft <= this.stopAt) throw new OutOfSteps();
    this.stepsLeft--;
  }
}
