/** What templates/units.ts needs to skip the unit rules that joined rows have left in an LR table. */
import type { Grammar } from "../../grammar/grammar.js";
import { numbersExpression } from "../numbers.js";
import type { Reductions } from "../reductions.js";
import type { Linker } from "../template/linker.js";

/** With fewer such rules, chains of them are too short for a look-up to pay. */
const FEWEST_UNITS = 8;
const CHAIN_BITS = 13;

/** `rowCount` is that of an LR table, or 0 if no rule may be skipped. */
export function addUnits(
  linker: Linker,
  { symbols, terminalCount }: Grammar,
  reductions: Reductions,
  rowCount: number,
): void {
  const isIdle = reductions.list.map(
    ({ rule }) => rule !== undefined && reductions.isIdle(rule),
  );
  const keys = rowCount * symbols.length;
  linker.fill({
    SKIPS_UNITS:
      keys > 0 &&
      keys < 2 ** 30 &&
      isIdle.filter(Boolean).length >= FEWEST_UNITS,
    SYMBOL_COUNT: symbols.length,
    CHAIN_COUNT: 2 ** Math.max(32 - Math.clz32(terminalCount), CHAIN_BITS),
  });
  linker.constant("IS_IDLE", () =>
    numbersExpression(linker, isIdle.map(Number)),
  );
}
