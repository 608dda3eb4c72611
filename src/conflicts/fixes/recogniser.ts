import { END, type SymbolId } from "../../grammar/grammar.js";
import { has } from "../../grammar/token-set.js";
import type { LrTable } from "../../tables/table.js";
import type { Budget } from "../search/budget.js";
import { Lookaheads } from "../search/lookaheads.js";
import { Stacks, type Stack } from "../search/stacks.js";
import { StateSets } from "../search/state-sets.js";

const STEPS_FOR_TOKEN = 1_000;
const MOST_REPEATS = 5;

export interface Sentence {
  /** The index of its start symbol. */
  readonly start: number;
  readonly tokens: readonly string[];
}

/** The stacks that some input leaves, and where each further token leads, if that was found out. */
interface Prefix {
  readonly stacks: readonly Stack[];
  readonly longer: Map<SymbolId, Prefix | undefined>;
}

/** Runs a table, taking every side of its conflicts. Sentences that begin alike share that work. */
export class Recogniser {
  private readonly budget: Budget;
  private readonly sets: StateSets;
  private readonly stacks: Stacks;
  private readonly ids: ReadonlyMap<string, SymbolId>;
  private readonly starts: readonly Prefix[];

  constructor(table: LrTable, budget: Budget) {
    const { grammar } = table;
    this.budget = budget;
    this.sets = new StateSets(
      table,
      new Lookaheads(grammar.terminalCount),
      budget,
    );
    this.stacks = new Stacks(grammar, this.sets, budget);
    this.ids = new Map(grammar.symbols.map(({ name }, id) => [name, id]));
    this.starts = grammar.starts.map((_, state) => ({
      stacks: [this.stacks.on(this.sets.of([state]))],
      longer: new Map(),
    }));
  }

  /** Undefined if it takes too long to tell. */
  accepts({ start, tokens }: Sentence): boolean | undefined {
    let prefix: Prefix | undefined = this.starts[start]!;
    for (const token of [...tokens.map((name) => this.ids.get(name)!), END]) {
      if (!prefix.longer.has(token))
        prefix.longer.set(token, this.read(prefix, token));
      prefix = prefix.longer.get(token);
      if (!prefix) return undefined;
    }
    return prefix.stacks.length > 0;
  }

  private read(prefix: Prefix, token: SymbolId): Prefix | undefined {
    this.budget.allow(STEPS_FOR_TOKEN);
    const tallest = prefix.stacks.reduce(
      (most, { symbols }) => Math.max(most, symbols.length),
      0,
    );
    const reached = new Set(prefix.stacks);
    for (const stack of reached) {
      this.budget.spend(1 / 2);
      if (this.budget.exhausted) return undefined;
      if (pilesUp(stack, tallest)) continue;
      for (const { rule, from, lookahead } of this.sets.reductions(stack.top)) {
        if (has(lookahead.tokens, token))
          reached.add(this.stacks.reduce(stack, rule, from).stack);
      }
    }
    const stacks = [...reached].flatMap(
      (stack) => this.stacks.push(stack, token) ?? [],
    );
    return { stacks, longer: new Map() };
  }
}

/** Recursion behind empty rules can push the same state for ever; a few times does for short input. */
function pilesUp(stack: Stack, height: number): boolean {
  let repeats = 0;
  for (let at = stack; at.symbols.length > height; at = at.below!) {
    if (at.top === stack.top) repeats++;
  }
  return repeats > MOST_REPEATS;
}
