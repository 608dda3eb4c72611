import type { PackedRow } from "../../tables/pack.js";
import type { LrTable } from "../../tables/table.js";
import { REJECT, type Reductions } from "../reductions.js";
import { ChoiceLists } from "./choice-lists.js";
import { RowBuilder } from "./lr-rows.js";
import {
  encodeMove,
  KIND_BITS,
  KIND_MASK,
  SHIFT,
  type Moves,
} from "./moves.js";

/**
 * The driver's rows for an LR table. They accept the same language with the same actions in the
 * same order, in fewer moves:
 * - A state's commonest reduction is its default, chosen as yacc chooses it.
 * - A state that can only reduce has no row. A move to it is the reduction itself.
 * - A unit rule that does nothing is skipped. Where the state has other moves too, as in a chain
 *   of expression levels, a new row joins them with those of the state that the rule leads to.
 */
export function lrMoves(
  table: LrTable,
  reductions: Reductions,
  isObserved: boolean,
  looksUp = false,
): Moves {
  const choices = new ChoiceLists(table, looksUp);
  const builder = new RowBuilder(table, reductions, isObserved, choices);
  const { symbols, terminalCount, starts } = table.grammar;
  const reached = [...starts.keys()];
  const isReached = new Uint8Array(builder.mostNodes()).fill(
    1,
    0,
    starts.length,
  );
  const choiceMoves = choices.moves;
  let listed = 0;
  for (const node of reached) {
    reach(builder.rowOf(node), terminalCount, isReached, reached);
    for (; listed < choiceMoves.length; listed++) {
      const move = choiceMoves[listed]!;
      if (move > 0) visit(move >> KIND_BITS, isReached, reached);
    }
  }
  const isEager = (node: number): boolean => {
    const row = builder.rowOf(node);
    const readsToken =
      row.symbols.length > 0 && row.symbols[0]! < terminalCount;
    return !readsToken && row.otherwise !== encodeMove(REJECT);
  };
  const reading = reached.filter((node) => !isEager(node));
  const order = [...reading, ...reached.filter(isEager)];
  const numbers = new Int32Array(isReached.length);
  order.forEach((node, number) => (numbers[node] = number));
  const rows = order.map((node) => builder.rowOf(node));
  for (const row of rows) renumber(row, terminalCount, numbers);
  return {
    rows,
    rowStates: order.map((node) => builder.stateOf(node)),
    width: symbols.length,
    firstEagerRow: reading.length,
    startStates: starts.map((_, state) => numbers[state]!),
    arrays: {
      OBSERVED_STATES: order,
      CHOICE_ROWS: choices.rows,
      SECOND_TOKENS: choices.secondTokens,
      CHOICE_MOVES: choiceMoves.map((move) => renumberShift(move, numbers)),
    },
  };
}

/** Adds the nodes that a row leads to. A node is a state, or a joined row numbered after them. */
function reach(
  { symbols, values }: PackedRow,
  terminalCount: number,
  isReached: Uint8Array,
  reached: number[],
): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (symbols[index]! >= terminalCount) visit(value, isReached, reached);
    else if ((value & KIND_MASK) === SHIFT)
      visit(value >> KIND_BITS, isReached, reached);
  }
}

function visit(node: number, isReached: Uint8Array, reached: number[]): void {
  if (node < 0 || isReached[node]) return;
  isReached[node] = 1;
  reached.push(node);
}

/** Turns the nodes in a row into row numbers. */
function renumber(
  { symbols, values }: PackedRow,
  terminalCount: number,
  numbers: Int32Array,
): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (value < 0) continue;
    values[index] =
      symbols[index]! < terminalCount
        ? renumberShift(value, numbers)
        : numbers[value]!;
  }
}

function renumberShift(move: number, numbers: Int32Array): number {
  const leadsToRow = move > 0 && (move & KIND_MASK) === SHIFT;
  return leadsToRow ? encodeMove(numbers[move >> KIND_BITS]!, SHIFT) : move;
}
