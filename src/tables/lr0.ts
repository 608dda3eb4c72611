/**
 * The LR(0) automaton, by the subset construction. Items are ranked by the symbol after the dot, so
 * one sort of a closure lays the kernels of all its successors side by side, each already in order.
 * States are numbered breadth first, and successors by symbol, as Bison numbers them.
 */
import type { Grammar, SymbolId } from "../grammar/grammar.js";
import {
  countState,
  type Automaton,
  type Budget,
  type State,
} from "./automaton.js";
import { Interner } from "./interner.js";
import {
  COMPLETE,
  numberItems,
  type Items,
  type NumberedItem,
} from "./items.js";
import type { StateId } from "./table.js";

const NO_TRANSITIONS = new Int32Array(0);
const NO_RANKS = new Uint32Array(0);
const NO_ITEMS: readonly NumberedItem[] = [];
/** Transitions are cut from blocks of up to this size: a buffer for each state costs more than filling it. */
const LARGEST_BLOCK = 1 << 18;

export function lr0Automaton(grammar: Grammar, budget: Budget): Automaton {
  return new SubsetConstruction(grammar, numberItems(grammar), budget).run();
}

class SubsetConstruction {
  private readonly grammar: Grammar;
  private readonly items: Items;
  private readonly budget: Budget;

  private readonly rankOf: Int32Array;
  /** By rank: the item's id, and the symbol after its dot. */
  private readonly idAt: Int32Array;
  private readonly nextAt: Int32Array;
  /** By nonterminal: the ranks of its initial items. */
  private readonly initialRanks: readonly Uint32Array[];

  private readonly kernels: NumberedItem[][] = [];
  /** By rank: the state whose kernel is just that item, advanced; 0 if none. Most kernels are such. */
  private readonly singletons: Int32Array;
  /** The other kernels, as the ranks that they advance from, and the state of each. */
  private readonly runs = new Interner();
  private readonly stateOfRun: StateId[] = [];

  /** Working space for the state being expanded. */
  private readonly closure: Uint32Array;
  private readonly predictedIn: Int32Array;
  private readonly symbols: Int32Array;
  private readonly targets: Int32Array;
  private block = NO_TRANSITIONS;
  private blockUsed = 0;

  constructor(grammar: Grammar, items: Items, budget: Budget) {
    this.grammar = grammar;
    this.items = items;
    this.budget = budget;
    const itemCount = items.all.length;
    const symbolCount = grammar.symbols.length;
    this.rankOf = rankByNextSymbol(items, symbolCount);
    this.idAt = new Int32Array(itemCount);
    this.nextAt = new Int32Array(itemCount);
    for (const { id, next } of items.all) {
      this.idAt[this.rankOf[id]!] = id;
      this.nextAt[this.rankOf[id]!] = next;
    }
    this.initialRanks = items.initial.map((initial) =>
      initial.length > 0
        ? new Uint32Array(initial.map(({ id }) => this.rankOf[id]!))
        : NO_RANKS,
    );
    this.singletons = new Int32Array(itemCount);
    this.closure = new Uint32Array(itemCount);
    this.predictedIn = new Int32Array(symbolCount).fill(-1);
    this.symbols = new Int32Array(symbolCount);
    this.targets = new Int32Array(symbolCount);
  }

  run(): Automaton {
    const { grammar, items, kernels } = this;
    for (const item of items.initial[grammar.terminalCount]!) this.add([item]);
    const states: State[] = [];
    while (states.length < kernels.length) {
      states.push(this.expand(states.length));
    }
    return { grammar, items, states };
  }

  private expand(core: StateId): State {
    const { closure, nextAt } = this;
    const kernel = this.kernels[core]!;
    if (kernel.length === 1 && kernel[0]!.next === COMPLETE) {
      const none = NO_TRANSITIONS;
      return {
        core,
        kernel,
        symbols: none,
        targets: none,
        shiftCount: 0,
        completed: kernel,
      };
    }
    const size = this.close(core);
    let at = 0;
    while (at < size && nextAt[closure[at]!] === COMPLETE) at++;
    const completed = at > 0 ? this.itemsAt(0, at, 0) : NO_ITEMS;
    const count = this.findTransitions(at, size);
    let shiftCount = count;
    while (
      shiftCount > 0 &&
      this.symbols[shiftCount - 1]! >= this.grammar.terminalCount
    ) {
      shiftCount--;
    }
    return {
      core,
      kernel,
      symbols: this.store(this.symbols, count),
      targets: this.store(this.targets, count),
      shiftCount,
      completed,
    };
  }

  /** Leaves the sorted ranks of a state's items in `closure`, and returns how many there are. */
  private close(state: StateId): number {
    const { closure, predictedIn } = this;
    const predicted: SymbolId[] = [];
    let size = 0;
    for (const { id, next } of this.kernels[state]!) {
      closure[size++] = this.rankOf[id]!;
      if (next >= this.grammar.terminalCount) predicted.push(next);
    }
    while (predicted.length > 0) {
      const symbol = predicted.pop()!;
      if (predictedIn[symbol] === state) continue;
      predictedIn[symbol] = state;
      const ranks = this.initialRanks[symbol]!;
      closure.set(ranks, size);
      size += ranks.length;
      for (const { next } of this.items.leftCorners[symbol]!) {
        if (predictedIn[next] !== state) predicted.push(next);
      }
    }
    if (size > 1) closure.subarray(0, size).sort();
    return size;
  }

  /** Makes a transition of each run of items with the same next symbol, and returns their number. */
  private findTransitions(start: number, end: number): number {
    const { closure, nextAt, singletons, symbols, targets } = this;
    let count = 0;
    for (let from = start, to; from < end; from = to) {
      const rank = closure[from]!;
      const symbol = nextAt[rank]!;
      to = from + 1;
      while (to < end && nextAt[closure[to]!] === symbol) to++;
      symbols[count] = symbol;
      targets[count++] =
        to - from === 1
          ? (singletons[rank] ||= this.add(this.itemsAt(from, to, 1)))
          : this.findOrAdd(from, to);
    }
    return count;
  }

  private findOrAdd(from: number, to: number): StateId {
    const run = this.runs.intern(this.closure.subarray(from, to), to - from);
    return (this.stateOfRun[run] ??= this.add(this.itemsAt(from, to, 1)));
  }

  /** The items in a stretch of `closure`, with their dots moved on by `steps`. */
  private itemsAt(from: number, to: number, steps: 0 | 1): NumberedItem[] {
    const items = new Array<NumberedItem>(to - from);
    for (let at = from; at < to; at++) {
      items[at - from] = this.items.all[this.idAt[this.closure[at]!]! + steps]!;
    }
    return items;
  }

  private store(values: Int32Array, count: number): Int32Array {
    if (this.blockUsed + count > this.block.length) {
      const size = Math.min(this.block.length * 4, LARGEST_BLOCK);
      this.block = new Int32Array(size + count);
      this.blockUsed = 0;
    }
    const { block, blockUsed } = this;
    for (let at = 0; at < count; at++) block[blockUsed + at] = values[at]!;
    this.blockUsed += count;
    return block.subarray(blockUsed, this.blockUsed);
  }

  private add(kernel: NumberedItem[]): StateId {
    const count = this.kernels.push(kernel);
    countState(count, this.grammar, this.budget, "LR(0)");
    return count - 1;
  }
}

/** By id: the item's place in a stable sort by next symbol, completed items first. */
function rankByNextSymbol(items: Items, symbolCount: number): Int32Array {
  const free = new Int32Array(symbolCount + 2);
  for (const { next } of items.all) free[next - COMPLETE + 1]!++;
  for (let at = 1; at < free.length; at++) free[at]! += free[at - 1]!;
  const ranks = new Int32Array(items.all.length);
  for (const { id, next } of items.all) ranks[id] = free[next - COMPLETE]!++;
  return ranks;
}
