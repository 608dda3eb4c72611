/**
 * Two parsers that have read the same input, made different moves at a conflict, and go on reading
 * the same input. Their stacks stand on one base, so whatever one of them finds out about the input
 * before the conflict holds for the other.
 */
import type { RuleId, SymbolId } from "../../grammar/grammar.js";
import { membersOf } from "../../grammar/token-set.js";
import type { StateId } from "../../tables/table.js";
import type { Lookahead } from "./lookaheads.js";
import type { Space } from "./space.js";
import { Stacks, type Stack } from "./stacks.js";
import type { SetReduction, StateSet } from "./state-sets.js";

/** One of the moves that compete. A `mark` is a symbol that stands for choosing a rule top-down. */
export type Choice =
  | { readonly kind: "shift" }
  | { readonly kind: "reduce"; readonly rule: RuleId }
  | {
      readonly kind: "mark";
      readonly mark: SymbolId;
      readonly lhs: SymbolId;
      /** Its rule is left-recursive. */
      readonly mayNest: boolean;
    };

/** A choice between two moves. A shift comes first. */
export interface Fork {
  /** Absent for marks, which compete wherever they can be shifted. */
  readonly state?: StateId;
  readonly choices: readonly [Choice, Choice];
}

export type Side = 0 | 1;

/** A parser's move. A nonterminal that is shifted stands for any input that it derives. */
export type Move = { readonly shift: SymbolId } | { readonly reduce: RuleId };

export interface Pair {
  readonly stacks: readonly [Stack, Stack];
  /** What the next token may be, given the reductions since the last shift. */
  readonly next: Lookahead;
  /** Between shifts side 0 reduces first, then side 1: any other order comes to the same. */
  readonly turn: Side;
  /** Once something is shifted: the tokens that can have come right after the conflict. */
  readonly first?: Lookahead;
  /** False once the stacks have been cut short, and so no longer stand on one base. */
  readonly linked: boolean;
  /** The shortest input for the symbols that have been shifted or uncovered. */
  readonly length: number;
  readonly parent?: Pair;
  /** The move from `parent`, made by `side` or else by both. */
  readonly move?: Move;
  readonly side?: Side;
}

export function keyOf({ stacks, next, turn, first, linked }: Pair): string {
  const phase = turn + (first ? 2 : 0) + (linked ? 4 : 0);
  return `${stacks[0].id} ${stacks[1].id} ${next.id} ${phase}`;
}

/** The same for pairs that have the same moves open to them. */
export function topsOf({ stacks, next }: Pair): string {
  return `${stacks[0].top.id} ${stacks[1].top.id} ${next.id}`;
}

/** What is worth keeping of a pair once its search, with all of its stacks, is dropped. */
export interface Trace {
  readonly base: StateSet;
  readonly symbols: readonly (readonly SymbolId[])[];
  /** From the conflict on. */
  readonly moves: readonly (readonly Move[])[];
  readonly length: number;
}

export function traceOf(pair: Pair): Trace {
  return {
    base: pair.stacks[0].base,
    symbols: pair.stacks.map(({ symbols }) => symbols),
    moves: [movesOf(pair, 0), movesOf(pair, 1)],
    length: pair.length,
  };
}

function movesOf(pair: Pair, side: Side): Move[] {
  const moves: Move[] = [];
  for (let at: Pair | undefined = pair; at; at = at.parent) {
    if (at.move && (at.side ?? side) === side) moves.push(at.move);
  }
  return moves.reverse();
}

/** The pairs of one search. */
export class Pairs {
  readonly space: Space;
  readonly stacks: Stacks;

  constructor(space: Space) {
    this.space = space;
    this.stacks = new Stacks(space.grammar, space.sets, space.budget);
  }

  /**
   * The two parsers just after the fork, with one of `tokens` to come. `stack` is the stack at the
   * conflict; by default, only its top state is known.
   */
  open(
    { state, choices }: Fork,
    tokens: readonly SymbolId[],
    stack?: Stack,
  ): Pair {
    const { sets } = this.space;
    stack ??= this.stacks.on(
      state === undefined ? sets.all() : sets.of([state]),
    );
    const start: Pair = {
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
  reductions(pair: Pair, lastSide: Side = 1): Pair[] {
    const reduced: Pair[] = [];
    for (let side = pair.turn; side <= lastSide; side++) {
      const { top } = pair.stacks[side];
      for (const reduction of this.space.sets.reductions(top)) {
        const next = this.reduce(pair, side, reduction);
        if (next) reduced.push(next);
      }
    }
    return reduced;
  }

  reduce(pair: Pair, side: Side, reduction: SetReduction): Pair | undefined {
    const { rule, from, lookahead } = reduction;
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
      move: { reduce: rule },
      side,
    };
  }

  /** The symbols that both parsers may be able to shift next. */
  shiftable({ stacks, next }: Pair): SymbolId[] {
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

  shift(pair: Pair, symbol: SymbolId): Pair | undefined {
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
      move: { shift: symbol },
    };
  }

  /** The symbol right after the conflict must begin with its token; one of them stands for all. */
  private lengthOfFirst(symbol: SymbolId, { tokens }: Lookahead): number {
    return this.space.openings(membersOf(tokens)[0]!).get(symbol)!.length;
  }

  private choose(pair: Pair, side: Side, choice: Choice): Pair {
    if (choice.kind === "shift") return pair;
    const stack = pair.stacks[side];
    if (choice.kind === "reduce") {
      const { any } = this.space.lookaheads;
      const reduction = { rule: choice.rule, from: stack.top, lookahead: any };
      return this.reduce(pair, side, reduction)!;
    }
    return {
      ...pair,
      stacks: this.replace(pair, side, this.stacks.push(stack, choice.mark)!),
      parent: pair,
      move: { shift: choice.mark },
      side,
    };
  }

  /** The stacks once `side` has moved; the other side follows it down to its new base. */
  private replace(
    { stacks, linked }: Pair,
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
