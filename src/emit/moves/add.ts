import type { Table } from "../../tables/table.js";
import { addChoices } from "../choices.js";
import { addDescriptions } from "../descriptions.js";
import { addDocuments } from "../document/add.js";
import type { Features } from "../features.js";
import { addGuards } from "../guards.js";
import { numbersExpression } from "../numbers.js";
import { addReductions } from "../reduction-code.js";
import { Reductions, type Valuation } from "../reductions.js";
import { addTable } from "../table.js";
import { quote } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { llMoves } from "./ll.js";
import { lrMoves } from "./lr.js";
import type { Moves } from "./moves.js";
import { addUnits } from "./units.js";

/** Supplies the driver with its table and its reductions. */
export function addMoves(
  linker: Linker,
  table: Table,
  valuation: Valuation | undefined,
  features: Features,
  actions = valuation?.actions,
): Moves {
  const { grammar } = table;
  const reductions = new Reductions(
    grammar,
    valuation,
    features.OBSERVED,
    features.DOCUMENTS,
  );
  const moves =
    table.kind === "ll"
      ? llMoves(table, reductions, features.OBSERVED)
      : lrMoves(
          table,
          reductions,
          features.OBSERVED,
          features.LOOKS_UP_CHOICES,
        );
  addTable(linker, moves.rows, moves.width, grammar.terminalCount + 1);
  addReductions({ linker, grammar, features }, reductions, valuation);
  // The replay of a split with merges must be told of every reduction.
  const maySkip = !features.LL && !features.MERGES;
  addUnits(linker, grammar, reductions, maySkip ? moves.rows.length : 0);
  addGuards(linker, grammar, reductions, actions, !valuation);
  if (features.DOCUMENTS) addDocuments(linker, grammar, reductions);
  addDescriptions(linker, grammar, moves);
  if (features.GLR) addChoices(linker, grammar, reductions, valuation);
  for (const [name, numbers] of Object.entries(moves.arrays)) {
    linker.constant(name, () => numbersExpression(linker, numbers));
  }
  const starts = grammar.starts.map((id) => quote(grammar.symbols[id]!.name));
  linker.constant("START_SYMBOLS", () => `[${starts.join(", ")}]`);
  linker.constant("ENTRY_STATES", () => `[${moves.startStates.join(", ")}]`);
  linker.fill({
    EAGER_ROWS: moves.firstEagerRow < moves.rows.length,
    FIRST_EAGER_ROW: moves.firstEagerRow,
  });
  return moves;
}
