/**
 * Runs an LR or LL(1) table on tokens, with no lexer and no actions. Stacks never change, so trying
 * a token costs nothing to undo, and the runner can follow every move of a conflict side by side.
 * It knows only the table: it does not recover from errors, or try a token's `%fallback`.
 */
import { END, type SymbolId } from "../grammar/grammar.js";
import type { Move } from "../grammar/parse-tree.js";
import type { Sentence } from "../grammar/sentences.js";
import { isAcceptRule, successor } from "./automaton.js";
import { movesInCell, type Row } from "./cells.js";
import { winningMoves } from "./readings.js";
import type { LrConflict, LrTable, Table } from "./table.js";

/** Equal stacks that grew from one call of `Runner.start` are one object. */
export class Stack {
  readonly top: Row;
  /** Absent for the empty stack, whose `top` means nothing. */
  readonly below: Stack | undefined;
  readonly height: number;
  private above?: Map<Row, Stack>;

  constructor(top: Row = -1, below?: Stack) {
    this.top = top;
    this.below = below;
    this.height = below ? below.height + 1 : 0;
  }

  push(top: Row): Stack {
    this.above ??= new Map();
    let pushed = this.above.get(top);
    if (!pushed) this.above.set(top, (pushed = new Stack(top, this)));
    return pushed;
  }
}

/** A move, with the stacks before and after it. */
export interface Step {
  readonly from: Stack;
  readonly move: Move;
  readonly stack: Stack;
}

/** How often an LR parser may push one state on a single token. See `growsForEver`. */
const MOST_REPEATS = 5;
/** A rule may name the end of the input, so that token is offered again, up to this many times. */
const MOST_ENDS = 100;
/** These stacks are not merged as a GLR parser's are, so a sentence that needs more counts as rejected. */
const MOST_STACKS = 2_000;

export class Runner {
  readonly table: Table;
  private readonly followsEveryMove: boolean;
  private readonly choices: ReadonlySet<string>;
  private readonly guarded: ReadonlySet<string>;
  /** The number of symbols on the right sides of all the rules. */
  private readonly grammarSize: number;

  /**
   * With "first move" it does as the generated parser does, which makes the first move of a conflict,
   * but every move of one of the table's `choices`.
   */
  constructor(table: Table, inConflict: "first move" | "every move") {
    this.table = table;
    this.followsEveryMove = inConflict === "every move";
    const keysOf = (cells: readonly LrConflict[]): Set<string> =>
      new Set(cells.map(({ state, token }) => `${state} ${token}`));
    this.choices = keysOf(table.kind === "lr" ? table.choices : []);
    this.guarded = keysOf(table.kind === "lr" ? table.guarded : []);
    this.grammarSize = table.grammar.rules.reduce(
      (sum, { rhs }) => sum + rhs.length,
      0,
    );
  }

  /** The stack before the first token. */
  start(symbol: SymbolId): Stack {
    const { kind, grammar } = this.table;
    return kind === "lr"
      ? new Stack().push(grammar.starts.indexOf(symbol))
      : new Stack().push(END).push(symbol);
  }

  /**
   * Every step that the parser makes from `stacks` with `token` next, up to and including the shifts of
   * that token. The stacks that the shifts leave are those for the next token. If there is no shift, the
   * token is an error.
   */
  *steps(stacks: readonly Stack[], token: SymbolId): Generator<Step> {
    const height = stacks.reduce((most, s) => Math.max(most, s.height), 0);
    // A stack is visited once, which also ends the loop that a rule like `a : a` makes.
    const reached = new Set(stacks);
    for (const from of reached) {
      if (from.height === 0 || this.growsForEver(from, height)) continue;
      for (const move of this.movesOn(from, token)) {
        const stack = this.after(from, move);
        if (move.kind !== "shift") reached.add(stack);
        yield { from, move, stack };
      }
    }
  }

  /** Whether `token` would be shifted, after the reductions or predictions that it calls for. */
  canShift(stack: Stack, token: SymbolId): boolean {
    for (const { move } of this.steps([stack], token))
      if (move.kind === "shift") return true;
    return false;
  }

  /**
   * The moves made on a sentence, the shift of its end included, or nothing if it is rejected. Of
   * the moves of a choice, it gives those of the readings that win.
   */
  parse({ start, tokens }: Sentence): Move[] | undefined {
    const levels: Step[][] = [];
    let stacks = [this.start(start)];
    for (let at = 0; at < tokens.length + MOST_ENDS; at++) {
      const steps = [...this.steps(stacks, tokens[at] ?? END)];
      levels.push(steps);
      stacks = shiftedStacks(steps);
      if (stacks.length === 0) break;
      if (stacks.length > MOST_STACKS && !this.followsEveryMove) break;
      const last = stacks.find((stack) => this.hasAccepted(stack));
      if (!last) continue;
      return this.followsEveryMove || this.choices.size === 0
        ? levels.flat().map(({ move }) => move)
        : winningMoves(this.table.grammar, levels, last);
    }
    return undefined;
  }

  /** The stack that a move leaves. */
  after(stack: Stack, { kind, id }: Move): Stack {
    const { table } = this;
    const rule = kind === "shift" ? undefined : table.grammar.rules[id]!;
    if (table.kind === "ll") {
      const pushed = rule?.rhs ?? [];
      return pushed.reduceRight((on, symbol) => on.push(symbol), stack.below!);
    }
    const base = (rule?.rhs ?? []).reduce((rest) => rest.below!, stack);
    return base.push(successor(table.states[base.top]!, rule?.lhs ?? id)!);
  }

  /** Every choice among the moves of a cell is made here. */
  private movesOn(stack: Stack, token: SymbolId): Move[] {
    const moves = movesInCell(this.table, stack.top, token);
    const followsAll =
      moves.length < 2 ||
      this.followsEveryMove ||
      this.choices.has(`${stack.top} ${token}`);
    if (followsAll) return moves;
    // Every guard counts as true.
    const { rules } = this.table.grammar;
    const guard =
      this.guarded.has(`${stack.top} ${token}`) &&
      moves.find(({ kind, id }) => kind === "reduce" && rules[id]!.guard);
    return [guard || moves[0]!];
  }

  private hasAccepted({ top, height }: Stack): boolean {
    const { table } = this;
    if (table.kind === "ll") return height === 0;
    const [first] = table.states[top]!.reductions;
    return first !== undefined && isAcceptRule(table.grammar, first.rule);
  }

  /**
   * Whether the stack has grown so far above `height`, with no token read, that it must be in endless
   * recursion. Left recursion does that to an LL parser, and recursion behind empty rules to an LR parser.
   * One that follows every move may need a few rounds of the latter, which is enough for short input.
   */
  private growsForEver(stack: Stack, height: number): boolean {
    if (this.table.kind === "ll")
      return stack.height > height + this.grammarSize;
    let repeats = 0;
    for (let at = stack; at.height > height; at = at.below!)
      if (at.top === stack.top) repeats++;
    return repeats > MOST_REPEATS;
  }
}

/** The stacks on which the next token is read. */
export function shiftedStacks(steps: readonly Step[]): Stack[] {
  return steps.flatMap(({ move, stack }) =>
    move.kind === "shift" ? stack : [],
  );
}

/** Says whether a token could be shifted in place of the one at `index` of a sentence. */
export function fitsAlong(
  runner: Runner,
  { start, tokens }: Sentence,
): (index: number, token: SymbolId) => boolean {
  const before = [[runner.start(start)]];
  return (index, token) => {
    for (let at = before.length - 1; at < index; at++)
      before.push(shiftedStacks([...runner.steps(before[at]!, tokens[at]!)]));
    return before[index]!.some((stack) => runner.canShift(stack, token));
  };
}

/** For each state, nearest first, a shortest stack that has it on top. */
export function shortestStacks({ grammar, states }: LrTable): Map<Row, Stack> {
  const stacks = new Map(
    grammar.starts.map((_, state) => [state, new Stack().push(state)]),
  );
  for (const [state, stack] of stacks) {
    for (const target of states[state]!.targets)
      if (!stacks.has(target)) stacks.set(target, stack.push(target));
  }
  return stacks;
}

/** The symbol that leads to a state. A start state has none. */
export function accessingSymbol(
  { grammar, states }: LrTable,
  state: Row,
): SymbolId | undefined {
  const { rule, dot } = states[state]!.kernel[0]!;
  return grammar.rules[rule]!.rhs[dot - 1];
}
