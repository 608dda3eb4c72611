/**
 * A table read as the textbook draws it: a row for each LR state, or for each symbol that an LL
 * parser can have on top of its stack, and in each row a cell for each token.
 */
import { isTerminal, type SymbolId } from "../grammar/grammar.js";
import type { Move } from "../grammar/parse-tree.js";
import {
  add,
  addAll,
  emptySet,
  has,
  type TokenSet,
} from "../grammar/token-set.js";
import { transitionIndex } from "./automaton.js";
import type { Reduction, StateId, Table } from "./table.js";

/** A state of an LR table, or a symbol of an LL table. */
export type Row = StateId | SymbolId;

/**
 * Every move that precedence left in a cell. There are several only in a conflict, and then the
 * first is the one that a deterministic parser makes. There are none if the token is an error.
 */
export function movesInCell(table: Table, row: Row, token: SymbolId): Move[] {
  if (table.kind === "lr" && table.states[row]!.errors.includes(token))
    return [];
  const shifts =
    table.kind === "lr"
      ? transitionIndex(table.states[row]!, token) >= 0
      : row === token;
  const moves: Move[] = shifts ? [{ kind: "shift", id: token }] : [];
  const kind = table.kind === "lr" ? "reduce" : "predict";
  for (const { rule, lookahead, lostInConflicts } of rulesInRow(table, row)) {
    if (has(lookahead, token)) moves.unshift({ kind, id: rule });
    else if (lostInConflicts && has(lostInConflicts, token))
      moves.push({ kind, id: rule });
  }
  return moves;
}

/**
 * The tokens whose cell in this row has a move. Except in a canonical LR(1) table, a token may lead
 * to reductions or predictions and then to an error. `Runner.canShift` gives the exact answer.
 */
export function tokensInRow(table: Table, row: Row): TokenSet {
  const { grammar } = table;
  const tokens = emptySet(grammar.terminalCount);
  for (const symbol of table.kind === "lr" ? table.states[row]!.symbols : [row])
    if (isTerminal(grammar, symbol)) add(tokens, symbol);
  for (const { lookahead } of rulesInRow(table, row)) addAll(tokens, lookahead);
  return tokens;
}

function rulesInRow(table: Table, row: Row): readonly Reduction[] {
  return table.kind === "lr"
    ? table.states[row]!.reductions
    : table.predictions[row]!;
}
