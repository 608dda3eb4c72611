/** Which conflicts a parser decides as it runs, by a guard, or by reading on under `%lookahead` and `%glr-parser`. */
import type { Limits } from "../../diagnostics/limits.js";
import { ERROR, type RuleId } from "../../grammar/grammar.js";
import { movesInCell } from "../cells.js";
import type { LrConflict, LrTable } from "../table.js";
import { LookaheadProof, type Need } from "./proof.js";

/** In a first round each conflict gets this share of the steps, so that a hard one cannot starve the rest. */
const FIRST_SHARE = 1 / 200;

/**
 * Moves the conflicts that guards decide to the table's `guarded`. In a GLR parser `%?{ … }` decides
 * nothing, as in Bison: it only ends the readings in which it is false.
 */
export function withGuards(table: LrTable): LrTable {
  const { rules, glr } = table.grammar;
  if (!rules.some(({ guard }) => guard)) return table;
  const decides = (rule: RuleId): boolean => {
    const { guard } = rules[rule]!;
    return guard !== undefined && (!glr || guard.kind === "sameLine");
  };
  const isGuarded = (cell: LrConflict): boolean =>
    canBeChoice(table, cell) &&
    Number(cell.shift) + cell.rules.filter((rule) => !decides(rule)).length < 2;
  const conflicts = table.conflicts.filter((cell) => !isGuarded(cell));
  const guarded = table.conflicts.filter(isGuarded);
  return { ...table, ...countConflicts(conflicts), conflicts, guarded };
}

/** Fills in the table's `choices`, and takes out of its `conflicts` those that `%lookahead` decides. */
export function withChoices(table: LrTable, limits: Limits): LrTable {
  const { lookahead, glr } = table.grammar;
  if (!lookahead && !glr) return table;
  const open = table.conflicts.filter((cell) => canBeChoice(table, cell));
  const needs = lookahead
    ? needsOf(table, open, lookahead.count, limits.lookaheadSteps)
    : new Map<LrConflict, Need>();
  const isDecided = (cell: LrConflict): boolean =>
    Number.isFinite(needs.get(cell));
  const conflicts = table.conflicts.filter((cell) => !isDecided(cell));
  return {
    ...table,
    ...countConflicts(conflicts),
    conflicts,
    choices: glr ? open : open.filter(isDecided),
    unproved: lookahead ? open.filter((c) => needs.get(c) === undefined) : [],
  };
}

/** The totals, as Bison counts them. */
export function countConflicts(
  conflicts: readonly LrConflict[],
): Pick<LrTable, "shiftReduce" | "reduceReduce"> {
  return {
    shiftReduce: conflicts.filter(({ shift }) => shift).length,
    reduceReduce: conflicts.reduce((sum, c) => sum + c.rules.length - 1, 0),
  };
}

/** The token `error` is not read from the input, and `%nonassoc` may have left a conflict no move. */
function canBeChoice(
  table: LrTable,
  { state, token }: Pick<LrConflict, "state" | "token">,
): boolean {
  return token !== ERROR && movesInCell(table, state, token).length > 1;
}

function needsOf(
  table: LrTable,
  conflicts: readonly LrConflict[],
  most: number,
  steps: number,
): Map<LrConflict, Need> {
  const proof = new LookaheadProof(table, steps);
  const needs = new Map<LrConflict, Need>();
  for (const share of [FIRST_SHARE, 1]) {
    for (const cell of conflicts)
      needs.set(cell, needs.get(cell) ?? proof.need(cell, most, steps * share));
  }
  return needs;
}
