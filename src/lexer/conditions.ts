import { ensure } from "../collections/maps.js";
import { classOf } from "./alphabet.js";
import { END_OF_TEXT } from "./char-set.js";
import { DEAD, NO_MATCH, type Dfa } from "./dfa.js";

/** The look-aheads that a thread has passed, and that the text read so far has not decided. */
export type Condition = number;
export const TRUE: Condition = 0;
export const FALSE: Condition = -1;

/** Numbers the conjunctions of unfinished look-aheads, each a state of its body's automaton. */
export class Conditions {
  readonly #lookaheads: readonly { dfa: Dfa; negate: boolean }[];
  /** Ascending; each is `state * lookaheads.length + lookahead`. */
  readonly #conjuncts: number[][] = [[]];
  readonly #remainders = new Map<number, Condition>();
  readonly #ids = new Map<string, Condition>([["", TRUE]]);

  constructor(lookaheads: readonly { dfa: Dfa; negate: boolean }[]) {
    this.#lookaheads = lookaheads;
  }

  /** The condition, and a look-ahead that begins here. */
  and(condition: Condition, lookahead: number): Condition {
    const start = this.#lookaheads[lookahead]!.dfa.starts[0]!;
    const conjunct = start * this.#lookaheads.length + lookahead;
    return this.#settle([...this.#conjuncts[condition]!, conjunct]);
  }

  /** What is left of the condition once a unit, or the end of the text, has been read. */
  after(condition: Condition, unit: number): Condition {
    const key = condition * (END_OF_TEXT + 1) + unit;
    let left = this.#remainders.get(key);
    if (left === undefined)
      this.#remainders.set(key, (left = this.#step(condition, unit)));
    return left;
  }

  #step(condition: Condition, unit: number): Condition {
    const count = this.#lookaheads.length;
    return this.#settle(
      this.#conjuncts[condition]!.map((conjunct) => {
        const { alphabet, states } = this.#lookaheads[conjunct % count]!.dfa;
        const state =
          states[Math.floor(conjunct / count)]!.next[classOf(alphabet, unit)]!;
        const isOver =
          unit === END_OF_TEXT && states[state]!.accept === NO_MATCH;
        return (isOver ? DEAD : state) * count + (conjunct % count);
      }),
    );
  }

  implies(stronger: Condition, weaker: Condition): boolean {
    const held = this.#conjuncts[stronger]!;
    return this.#conjuncts[weaker]!.every((conjunct) =>
      held.includes(conjunct),
    );
  }

  #settle(conjuncts: readonly number[]): Condition {
    const count = this.#lookaheads.length;
    const open: number[] = [];
    for (const conjunct of new Set(conjuncts)) {
      const { dfa, negate } = this.#lookaheads[conjunct % count]!;
      const state = Math.floor(conjunct / count);
      const matched = dfa.states[state]!.accept !== NO_MATCH;
      if (!matched && state !== DEAD) open.push(conjunct);
      else if (matched === negate) return FALSE;
    }
    const key = open.sort((a, b) => a - b).join();
    return ensure(this.#ids, key, () => this.#conjuncts.push(open) - 1);
  }
}
