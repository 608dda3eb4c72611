/** The table behind `%nterm type "a type"`, for templates/descriptions.ts. */
import type { Grammar, SymbolId } from "../grammar/grammar.js";
import { firstSets, nullable } from "../grammar/sets.js";
import { membersOf } from "../grammar/token-set.js";
import type { Moves } from "./moves/moves.js";
import { numbersExpression } from "./numbers.js";
import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

export function addDescriptions(
  linker: Linker,
  grammar: Grammar,
  { rows, rowSymbols }: Moves,
): void {
  const write = (): string => {
    const isNullable = nullable(grammar);
    const first = firstSets(grammar, isNullable);
    const corners = (symbol: SymbolId): Set<SymbolId> =>
      leftCorners(grammar, symbol, isNullable);
    const cornersOfRows = rowSymbols?.map(corners);
    // An LR row has a goto for each rule that can start in it.
    const canStart = (symbol: SymbolId, row: number): boolean =>
      cornersOfRows?.[row]!.has(symbol) ??
      Array.from(rows[row]!.symbols).includes(symbol);
    const objects = [...grammar.symbols.entries()]
      .filter(([, { description }]) => description !== undefined)
      .map(([symbol, { description }]) => ({
        symbol,
        description,
        size: corners(symbol).size,
      }))
      .sort((a, b) => b.size - a.size)
      .map(({ symbol, description }) => {
        const tokens = numbersExpression(linker, membersOf(first[symbol]!));
        const where = numbersExpression(
          linker,
          [...rows.keys()].filter((row) => canStart(symbol, row)),
        );
        return `\n  { text: ${quote(description!)}, tokens: ${tokens}, rows: ${where} },`;
      });
    return `[${objects.join("")}\n]`;
  };
  linker.constant(
    "DESCRIPTIONS",
    write,
    () => `${linker.use("Description")}[]`,
  );
}

/** The symbols that a symbol can start with, itself included. */
function leftCorners(
  { symbols, rules }: Grammar,
  from: SymbolId,
  isNullable: Uint8Array,
): Set<SymbolId> {
  const corners = new Set([from]);
  for (const symbol of corners) {
    for (const id of symbols[symbol]!.rules) {
      for (const part of rules[id]!.rhs) {
        corners.add(part);
        if (!isNullable[part]) break;
      }
    }
  }
  return corners;
}
