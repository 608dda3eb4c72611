/**
 * The nodes of every search: two parsers that have read the same input, made different moves at a
 * conflict, and go on reading the same input. They are called side 0 and side 1. Their stacks have
 * one base, so whatever a reduction on one side shows about the input before the conflict holds for
 * the other side too.
 */
import type { RuleId, SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { membersOf } from "../../grammar/token-set.js";
import type { Choice, MovePair } from "../conflict.js";
import type { Lookahead } from "./lookaheads.js";
import type { SearchSpace } from "./search-space.js";
import { Stacks, type Stack } from "./stacks.js";
import type { SetReduction, StateSet } from "./state-sets.js";

export type Side = 0 | 1;

/** In a search, `symbol` may be a nonterminal, which stands for any input that it derives. */
export function shift(symbol: SymbolId): Move {
  return { kind: "shift", id: symbol };
}

export function reduction(rule: RuleId): Move {
  return { kind: "reduce", id: rule };
}

export interface ParserPair {
  readonly stacks: readonly [Stack, Stack];
  /** What the next token may be, given the reductions since the last shift. */
  readonly next: Lookahead;
  /**
   * The side whose turn it is to reduce. Between two shifts, side 0 makes all its reductions first,
   * since any other order gives the same pairs.
   */
  readonly turn: Side;
  /** The tokens that can have come right after the conflict. Absent until something is shifted. */
  readonly first?: Lookahead;
  /** Whether the stacks still have one base. They do not after a proof has truncated them. */
  readonly linked: boolean;
  /**
   * The fewest tokens in the symbols that have been shifted, or that reductions took from under the
   * base.
   */
  readonly length: number;
  readonly parent?: ParserPair;
  /** The move from `parent`, made by `side` or else by both. */
  readonly move?: Move;
  readonly side?: Side;
}

export function keyOf({
  stacks,
  next,
  turn,
  first,
  linked,
}: ParserPair): string {
  const phase = turn + (first ? 2 : 0) + (linked ? 4 : 0);
  return `${stacks[0].id} ${stacks[1].id} ${next.id} ${phase}`;
}

/** A key that is equal for pairs that can make the same moves next. */
export function topsOf({ stacks, next }: ParserPair): string {
  return `${stacks[0].top.id} ${stacks[1].top.id} ${next.id}`;
}

/** How a pair was reached. Unlike the pair, it does not keep all the stacks of its search in memory. */
export interface SearchPath {
  readonly base: StateSet;
  readonly symbols: readonly (readonly SymbolId[])[];
  /** For each side, its moves from the conflict on. */
  readonly moves: readonly (readonly Move[])[];
  readonly length: number;
}

export function pathOf(pair: ParserPair): SearchPath {
  return {
    base: pair.stacks[0].base,
    symbols: pair.stacks.map(({ symbols }) => symbols),
    moves: [movesOf(pair, 0), movesOf(pair, 1)],
    length: pair.length,
  };
}

function movesOf(pair: ParserPair, side: Side): Move[] {
  const moves: Move[] = [];
  for (let at: ParserPair | undefined = pair; at; at = at.parent) {
    if (at.move && (at.side ?? side) === side) moves.push(at.move);
  }
  return moves.reverse();
}

/** Makes the pairs of one search, and the moves between them. */
export class ParserPairs {
  readonly space: SearchSpace;
  readonly stacks: Stacks;

  constructor(space: SearchSpace) {
    this.space = space;
    this.stacks = new Stacks(space.grammar, space.sets, space.budget);
  }

  /**
   * The two parsers just after their different moves, with one of `tokens` to come. A shift is not
   * made yet, since both sides shift together. `stack` is the stack at the conflict; by default,
   * only its top state is known.
   */
  open(
    { state, choices }: Pick<MovePair, "state" | "choices">,
    tokens: readonly SymbolId[],
    stack?: Stack,
  ): ParserPair {
    const { sets } = this.space;
    stack ??= this.stacks.on(
      state === undefined ? sets.all() : sets.of([state]),
    );
    const start: ParserPair = {
      stacks: [stack, stack],
      next: this.space.lookaheads.of(tokens),
      turn: 0,
      linked: true,
      length: 0,
    };
    const pair = this.choose(this.choose(start, 0, choices[0]), 1, choices[1]);
    return { ...pair, turn: choices[0].kind === "shift" ? 1 : 0 };
  }

  /** Every pair that one more reduction leads to, by a side up to `lastSide`. */
  reductions(pair: ParserPair, lastSide: Side = 1): ParserPair[] {
    const reduced: ParserPair[] = [];
    for (let side = pair.turn; side <= lastSide; side++) {
      const { top } = pair.stacks[side];
      for (const each of this.space.sets.reductions(top)) {
        const next = this.reduce(pair, side, each);
        if (next) reduced.push(next);
      }
    }
    return reduced;
  }

  private reduce(
    pair: ParserPair,
    side: Side,
    { rule, from, lookahead }: SetReduction,
  ): ParserPair | undefined {
    const next = this.space.lookaheads.intersect(pair.next, lookahead);
    if (!next) return undefined;
    const { stack, uncovered } = this.stacks.reduce(
      pair.stacks[side],
      rule,
      from,
    );
    const length = pair.length + this.space.lengthOf(uncovered);
    if (length === Infinity) return undefined;
    return {
      stacks: this.replace(pair, side, stack, uncovered),
      next,
      turn: side,
      first: pair.first,
      linked: pair.linked,
      length,
      parent: pair,
      move: reduction(rule),
      side,
    };
  }

  /** The symbols that both parsers may be able to shift next. */
  shiftable({ stacks, next }: ParserPair): SymbolId[] {
    const { sets, budget } = this.space;
    const mine = sets.symbols(stacks[0].top);
    const yours = sets.symbols(stacks[1].top);
    budget.spend((mine.length + yours.length) / 64);
    const symbols: SymbolId[] = [];
    let at = 0;
    for (const symbol of mine) {
      while (at < yours.length && yours[at]! < symbol) at++;
      if (yours[at] === symbol && this.space.beginning(symbol, next)) {
        symbols.push(symbol);
      }
    }
    return symbols;
  }

  shift(pair: ParserPair, symbol: SymbolId): ParserPair | undefined {
    const beginning = this.space.beginning(symbol, pair.next);
    const left = beginning && this.stacks.push(pair.stacks[0], symbol);
    if (!left) return undefined;
    const right = this.stacks.push(this.replace(pair, 0, left)[1], symbol);
    if (!right) return undefined;
    return {
      stacks: [pair.linked ? this.rebase(left, right.base) : left, right],
      next: this.space.lookaheads.any,
      turn: 0,
      first: pair.first ?? beginning,
      linked: pair.linked,
      length:
        pair.length +
        (pair.first
          ? this.space.lengthOf([symbol])
          : this.lengthOfFirst(symbol, beginning)),
      parent: pair,
      move: shift(symbol),
    };
  }

  /**
   * The symbol after the conflict must begin with the conflict's token. If there are several tokens,
   * the first gives the estimate.
   */
  private lengthOfFirst(symbol: SymbolId, { tokens }: Lookahead): number {
    return this.space.shortestBeginningWith(membersOf(tokens)[0]!).get(symbol)!
      .length;
  }

  private choose(pair: ParserPair, side: Side, choice: Choice): ParserPair {
    if (choice.kind === "shift") return pair;
    const stack = pair.stacks[side];
    if (choice.kind === "reduce") {
      const { any } = this.space.lookaheads;
      const { rule } = choice;
      return this.reduce(pair, side, {
        rule,
        from: stack.top,
        lookahead: any,
      })!;
    }
    return {
      ...pair,
      stacks: this.replace(pair, side, this.stacks.push(stack, choice.marker)!),
      parent: pair,
      move: shift(choice.marker),
      side,
    };
  }

  /**
   * The two stacks after `side` has moved. If that narrowed the base or reached under it, the other
   * stack is rebuilt on the new base.
   */
  private replace(
    { stacks, linked }: ParserPair,
    side: Side,
    moved: Stack,
    uncovered: readonly SymbolId[] = [],
  ): [Stack, Stack] {
    let other = stacks[side === 0 ? 1 : 0];
    if (linked && uncovered.length > 0) {
      other = this.stacks.on(moved.base, [...uncovered, ...other.symbols]);
    } else if (linked) other = this.rebase(other, moved.base);
    return side === 0 ? [moved, other] : [other, moved];
  }

  private rebase(stack: Stack, base: StateSet): Stack {
    return stack.base === base ? stack : this.stacks.on(base, stack.symbols);
  }
}
