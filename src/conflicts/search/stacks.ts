import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";
import type { Budget } from "./budget.js";
import type { StateSet, StateSets } from "./state-sets.js";

/**
 * The top part of a parser's stack: some symbols, pushed on any one of the states in `base`. Nothing
 * is known of what lies deeper until a reduction reaches there. Every state of `base` has a path
 * through the symbols. Equal stacks are one object.
 */
export interface Stack {
  readonly id: number;
  readonly base: StateSet;
  readonly symbols: readonly SymbolId[];
  /** The states in which those paths end. */
  readonly top: StateSet;
  /** The same stack without its last symbol. */
  readonly below?: Stack;
  /** The cache of `push`. */
  above?: Map<SymbolId, Stack | undefined>;
}

interface Reduced {
  readonly stack: Stack;
  /** The symbols that the rule took from beneath the old base. */
  readonly uncovered: readonly SymbolId[];
}

/** Makes and interns the stacks of one search. */
export class Stacks {
  private count = 0;
  private readonly empty = new Map<StateSet, Stack>();
  private readonly grammar: Grammar;
  private readonly sets: StateSets;
  private readonly budget: Budget;

  constructor(grammar: Grammar, sets: StateSets, budget: Budget) {
    this.grammar = grammar;
    this.sets = sets;
    this.budget = budget;
  }

  /** The stack of `symbols` on `base`. Some state of `base` must have a path through them. */
  on(base: StateSet, symbols: readonly SymbolId[] = []): Stack {
    let stack = this.empty.get(base);
    if (!stack) {
      stack = { id: this.count++, base, symbols: [], top: base };
      this.empty.set(base, stack);
    }
    for (const symbol of symbols) stack = this.push(stack, symbol)!;
    return stack;
  }

  /**
   * Drops the states of the base from which `symbol` cannot follow. Undefined if that is all of
   * them.
   */
  push(stack: Stack, symbol: SymbolId): Stack | undefined {
    const above = (stack.above ??= new Map<SymbolId, Stack | undefined>());
    const cached = above.get(symbol);
    if (cached || above.has(symbol)) return cached;
    this.budget.spend(1 + stack.symbols.length / 16);
    const transition = this.sets.transition(stack.top, symbol);
    let pushed: Stack | undefined;
    if (transition?.from === stack.top) {
      pushed = {
        id: this.count++,
        base: stack.base,
        symbols: [...stack.symbols, symbol],
        top: transition.to,
        below: stack,
      };
    } else if (transition) {
      pushed = this.push(this.narrow(stack, transition.from), symbol);
    }
    above.set(symbol, pushed);
    return pushed;
  }

  /** Reduces by `rule`, which is complete in `from`, a subset of the top states. */
  reduce(stack: Stack, rule: RuleId, from: StateSet): Reduced {
    const { lhs, rhs } = this.grammar.rules[rule]!;
    const popped = this.pop(this.narrow(stack, from), rhs);
    return { ...popped, stack: this.push(popped.stack, lhs)! };
  }

  /**
   * Pops `symbols`, which an item of every top state has before its dot. Popping past the base moves
   * it back to its predecessors.
   */
  pop(stack: Stack, symbols: readonly SymbolId[]): Reduced {
    const missing = Math.max(0, symbols.length - stack.symbols.length);
    for (let i = missing; i < symbols.length; i++) stack = stack.below!;
    for (let i = 0; i < missing; i++) {
      stack = this.on(this.sets.predecessors(stack.base));
    }
    return { stack, uncovered: symbols.slice(0, missing) };
  }

  /** The same symbols, on just the part of the base that leads to `top`. */
  narrow(stack: Stack, top: StateSet): Stack {
    if (top === stack.top) return stack;
    let states = top;
    for (let at = stack; at.below; at = at.below) {
      states = this.sets.sources(at.below.top, at.symbols.at(-1)!, states);
    }
    return this.on(states, stack.symbols);
  }

  /** Forgets all but the last `height` symbols. */
  truncate(stack: Stack, height: number): Stack {
    if (stack.symbols.length <= height) return stack;
    const kept = stack.symbols.slice(-height);
    return this.on(this.pop(stack, kept).stack.top, kept);
  }
}
