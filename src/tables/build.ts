import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { Algorithm, Grammar } from "../grammar/grammar.js";
import type { Automaton, Budget, LrAutomaton } from "./automaton.js";
import { decide } from "./decide.js";
import { ielrAutomaton } from "./ielr/ielr.js";
import { lalrAutomaton, lalrLookaheads } from "./lalr.js";
import { llTable } from "./ll1/ll1.js";
import { lr0Automaton } from "./lr0.js";
import { lr1Automaton } from "./lr1.js";
import { slrAutomaton, withoutLookaheads } from "./slr.js";
import type { LlTable, LrTable, Table } from "./table.js";

export interface TableOptions {
  readonly limits?: Limits;
  readonly onProgress?: Budget["onProgress"];
  /**
   * A table built earlier, under any algorithm. If its grammar has the same rules, with the same
   * numbers for the symbols, the work that does not depend on precedence is not done again.
   */
  readonly reuse?: Table;
}

type LrAlgorithm = LrTable["algorithm"];

const CONSTRUCTIONS: Record<
  LrAlgorithm,
  (lr0: Automaton, budget: Budget) => LrAutomaton
> = {
  lr0: withoutLookaheads,
  slr: slrAutomaton,
  lalr: (lr0) => lalrAutomaton(lalrLookaheads(lr0)),
  ielr: ielrAutomaton,
  lr1: lr1Automaton,
};

/** The result's type follows from the algorithm: an `LlTable` for `ll1`, and otherwise an `LrTable`. */
export function buildTable<A extends Algorithm>(
  grammar: Grammar,
  algorithm: A,
  options?: TableOptions,
): A extends "ll1" ? LlTable : LrTable;
export function buildTable(
  grammar: Grammar,
  algorithm: Algorithm,
  options: TableOptions = {},
): Table {
  if (algorithm === "ll1") return llTable(grammar);
  const automaton = automataOf(grammar, options)(algorithm);
  return decide(automaton, options.limits ?? DEFAULT_LIMITS);
}

/** Builds a grammar's undecided automata on demand, all from one LR(0) automaton. */
export function automataOf(
  grammar: Grammar,
  { limits = DEFAULT_LIMITS, onProgress, reuse }: TableOptions,
): (algorithm: LrAlgorithm) => LrAutomaton {
  const budget = { limits, onProgress };
  const earlier =
    reuse?.kind === "lr" && haveSameRules(reuse.grammar, grammar)
      ? reuse.automaton
      : undefined;
  const lr0 = earlier
    ? { ...earlier.lr0, grammar }
    : lr0Automaton(grammar, budget);
  return (algorithm) => {
    // IELR alone looks at precedence while it makes states.
    const isCurrent = algorithm !== "ielr" || earlier?.grammar === grammar;
    return earlier?.algorithm === algorithm && isCurrent
      ? { ...earlier, grammar, lr0 }
      : CONSTRUCTIONS[algorithm](lr0, budget);
  };
}

function haveSameRules(a: Grammar, b: Grammar): boolean {
  return (
    a.terminalCount === b.terminalCount &&
    a.symbols.length === b.symbols.length &&
    a.rules.length === b.rules.length &&
    a.rules.every(({ lhs, rhs }, rule) => {
      const other = b.rules[rule]!;
      return (
        lhs === other.lhs &&
        rhs.length === other.rhs.length &&
        rhs.every((symbol, at) => symbol === other.rhs[at])
      );
    })
  );
}
