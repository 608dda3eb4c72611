/**
 * Tries edits on a copy of the text: reads it again, builds its table, and compares the conflicts
 * with those before.
 */
import { unlessTooLarge } from "../../diagnostics/limits.js";
import {
  nameOf,
  type Algorithm,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { readWithImports } from "../../syntax/imports/read.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { buildTable } from "../../tables/build.js";
import type { LrTable, Table } from "../../tables/table.js";
import type { Conflict } from "../conflict.js";
import type { Edit } from "../explanation.js";
import type { ExplainOptions } from "../options.js";
import { edited, inOrder, type Source } from "./edits.js";
import { reapplyPrecedence } from "./reapply-precedence.js";

/** A trial costs as much as the grammar has rules, states, conflicts and text, and this much more. */
const COST_OF_ANY_TRIAL = 100;
/** A trial that only applies precedence again counts as this part of one that builds an automaton. */
const PRECEDENCE_ONLY = 1 / 3;
/** This many are made even in a grammar so large that the budget allows fewer. */
const FEWEST_TRIALS = 3;

export interface Outcome {
  readonly table: LrTable;
  /** By `keyOf`, how many conflicts the edit removed. The number is negative where it added some. */
  readonly removed: ReadonlyMap<string, number>;
  /** The names of the nonterminals that are reduced in the added conflicts. */
  readonly gained: ReadonlySet<string>;
}

/** An edit may change the algorithm that the grammar asks for, but not one that a flag chose. */
export function algorithmAfterEdit(table: Table, edited: Grammar): Algorithm {
  return usesOwnAlgorithm(table) ? ownAlgorithm(edited) : table.algorithm;
}

export function usesOwnAlgorithm({ algorithm, grammar }: Table): boolean {
  return algorithm === ownAlgorithm(grammar);
}

function ownAlgorithm(grammar: Grammar): Algorithm {
  return grammar.algorithm?.name ?? "lalr";
}

export class Trials {
  readonly source: Source;
  readonly table: LrTable;
  private left: number;
  private parsed?: GrammarTree;
  private readonly options: ExplainOptions;
  private readonly before: ReadonlyMap<string, number>;
  private readonly outcomes = new Map<string, Outcome | undefined>();

  /** `budget` is the most that all the trials may cost. */
  constructor(table: LrTable, options: ExplainOptions, budget: number) {
    const { grammar, states, conflicts } = table;
    this.table = table;
    this.options = options;
    this.source = { text: options.sources.text, grammar };
    this.before = countsByKey(table);
    const cost =
      COST_OF_ANY_TRIAL +
      grammar.rules.length +
      states.length +
      conflicts.length / 8 +
      options.sources.text.length / 100;
    this.left = Math.max(FEWEST_TRIALS, Math.floor(budget / cost));
  }

  /** Only for the native dialect. */
  get tree(): GrammarTree {
    const { sources, limits } = this.options;
    return (this.parsed ??= readWithImports(sources, limits).tree);
  }

  get exhausted(): boolean {
    return this.left <= 0;
  }

  /** Undefined if the edited grammar has errors, if a package would be edited, or if no trials are left. */
  run(edits: readonly Edit[]): Outcome | undefined {
    if (edits.some((edit) => this.isInPackage(edit))) return undefined;
    const key = JSON.stringify(edits);
    if (!this.outcomes.has(key) && !this.exhausted) {
      this.left -= PRECEDENCE_ONLY;
      this.outcomes.set(
        key,
        unlessTooLarge(() => this.rebuild(edits)),
      );
    }
    return this.outcomes.get(key);
  }

  /** Whether the edit removed all of `conflicts`, and added no conflict. */
  succeeded({ removed }: Outcome, conflicts: readonly Conflict[]): boolean {
    const spare = new Map(removed);
    for (const conflict of conflicts)
      count(spare, keyOfConflict(this.table.grammar, conflict), -1);
    return [...spare.values()].every((number) => number >= 0);
  }

  /** `edits`, with more that lower a `%expect` or `%expect-rr` which they would make too high. */
  withCounts(edits: readonly Edit[], { table: after }: Outcome): Edit[] {
    const { grammar, shiftReduce, reduceReduce } = this.table;
    const counts = [
      [grammar.expectShiftReduce, shiftReduce, after.shiftReduce],
      [grammar.expectReduceReduce, reduceReduce, after.reduceReduce],
    ] as const;
    const updates = counts.flatMap(([expected, was, is]) => {
      if (!expected || expected.count <= is || expected.count > was) return [];
      const { start, end } = expected.span;
      const number = /\w+$/.exec(this.source.text.slice(start, end))!;
      return { start: start + number.index, end, text: String(is) };
    });
    return inOrder([...edits, ...updates]);
  }

  private isInPackage({ fileName }: Edit): boolean {
    return (
      fileName !== undefined &&
      this.tree.imports!.some(
        ({ file }) => file.fileName === fileName && file.isInPackage,
      )
    );
  }

  private rebuild(edits: readonly Edit[]): Outcome | undefined {
    const { rebuild, limits, sources } = this.options;
    const grammar = rebuild(edited(sources, inOrder(edits)));
    if (!grammar) return undefined;
    const algorithm = algorithmAfterEdit(this.table, grammar);
    const reapplied =
      algorithm === this.table.algorithm &&
      reapplyPrecedence(this.table, grammar, limits);
    if (!reapplied) this.left -= 1 - PRECEDENCE_ONLY;
    const table =
      reapplied ||
      buildTable(grammar, algorithm, { limits, reuse: this.table });
    if (table.kind !== "lr") return undefined;
    const removed = new Map(this.before);
    for (const [key, number] of countsByKey(table))
      count(removed, key, -number);
    const gained = table.conflicts.flatMap(({ token, shift, rules }) =>
      rules.some(
        (rule, at) =>
          removed.get(keyOf(grammar, shift && at === 0, rule, token))! < 0,
      )
        ? rules.map((rule) => nameOf(grammar, grammar.rules[rule]!.lhs))
        : [],
    );
    return { table, removed, gained: new Set(gained) };
  }
}

export function keyOfConflict(
  grammar: Grammar,
  { token, movePairs }: Conflict,
): string {
  const { choices, rules } = movePairs[0]!;
  return keyOf(grammar, choices[0].kind === "shift", rules[1], token);
}

/** Identifies conflicts by names, because an edit may renumber states, rules and symbols. */
function keyOf(
  grammar: Grammar,
  againstShift: boolean,
  rule: RuleId,
  token: SymbolId,
): string {
  const { lhs } = grammar.rules[rule]!;
  return `${againstShift} ${nameOf(grammar, lhs)} ${nameOf(grammar, token)}`;
}

function countsByKey({ grammar, conflicts }: LrTable): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { token, shift, rules } of conflicts) {
    rules.forEach((rule, index) => {
      if (index > 0 || shift)
        count(counts, keyOf(grammar, index === 0, rule, token), 1);
    });
  }
  return counts;
}

function count(counts: Map<string, number>, key: string, more: number): void {
  counts.set(key, (counts.get(key) ?? 0) + more);
}
