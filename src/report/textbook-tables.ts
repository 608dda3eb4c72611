/**
 * The ACTION and GOTO table, or the LL(1) table, under the numbered rules. A cell with a conflict
 * lists all its moves, the one that is made first. Rows are made one at a time, as a table can be very large.
 */
import { printable, widthOf } from "../diagnostics/frame.js";
import {
  describeRule,
  END,
  isTerminal,
  type Grammar,
  type SymbolId,
} from "../grammar/grammar.js";
import type { Move } from "../grammar/parse-tree.js";
import { ruleNumbers } from "../grammar/rule-numbers.js";
import { membersOf } from "../grammar/token-set.js";
import { isAcceptRule, successor } from "../tables/automaton.js";
import { movesInCell, tokensInRow } from "../tables/cells.js";
import type { LlTable, LrTable, Table } from "../tables/table.js";
import { pad } from "./columns.js";
import { shownName, usefulNonterminals, withEndLast } from "./textbook.js";

interface Row {
  readonly label: string;
  readonly cells: ReadonlyMap<SymbolId, string>;
}

/** Columns that stand together between two bars. */
interface Section {
  readonly title?: string;
  readonly columns: readonly SymbolId[];
}

const GAP = "  ";

export function* tableLines(table: Table): Generator<string> {
  const { grammar } = table;
  yield* ruleLines(grammar);
  yield "";
  const tokens = usedTokens(grammar);
  if (table.kind === "ll") {
    yield* gridLines(grammar, "", [{ columns: tokens }], () => llRows(table));
    return;
  }
  const sections = [
    { title: "ACTION", columns: tokens },
    { title: "GOTO", columns: usefulNonterminals(grammar) },
  ];
  yield* gridLines(grammar, "state", sections, () => lrRows(table));
}

function* ruleLines(grammar: Grammar): Generator<string> {
  const width = `(${grammar.rules.length - 1})`.length;
  const numbers = ruleNumbers(grammar);
  for (const rule of [...numbers.keys()].sort(
    (a, b) => numbers[a]! - numbers[b]!,
  )) {
    if (!grammar.rules[rule]!.useful) continue;
    yield `${`(${numbers[rule]})`.padStart(width)} ${printable(describeRule(grammar, rule))}`;
  }
}

function usedTokens(grammar: Grammar): SymbolId[] {
  const used = grammar.rules
    .flatMap(({ rhs, useful }) => (useful ? rhs : []))
    .filter((symbol) => isTerminal(grammar, symbol));
  return withEndLast([...new Set(used)].sort((a, b) => a - b));
}

function* lrRows(table: LrTable): Generator<Row> {
  const { grammar, states } = table;
  const numbers = ruleNumbers(grammar);
  for (const [id, state] of states.entries()) {
    const cells = tokenCells(table, id, (move) =>
      move.kind === "shift"
        ? `s${successor(state, move.id)}`
        : `r${numbers[move.id]}`,
    );
    state.symbols.forEach((symbol, at) => {
      if (!isTerminal(grammar, symbol))
        cells.set(symbol, `${state.targets[at]}`);
    });
    for (const token of state.errors) cells.set(token, "err");
    if (state.reductions.some(({ rule }) => isAcceptRule(grammar, rule))) {
      cells.set(END, "acc");
    }
    yield { label: `${id}`, cells };
  }
}

function* llRows(table: LlTable): Generator<Row> {
  const numbers = ruleNumbers(table.grammar);
  for (const symbol of usefulNonterminals(table.grammar)) {
    const cells = tokenCells(table, symbol, ({ id }) => `${numbers[id]}`);
    yield { label: shownName(table.grammar, symbol), cells };
  }
}

function tokenCells(
  table: Table,
  row: number,
  textOf: (move: Move) => string,
): Map<SymbolId, string> {
  return new Map(
    membersOf(tokensInRow(table, row)).map((token) => [
      token,
      movesInCell(table, row, token).map(textOf).join("/"),
    ]),
  );
}

/** Goes through `rows` twice: once to measure them and once to print them. */
function* gridLines(
  grammar: Grammar,
  corner: string,
  sections: readonly Section[],
  rows: () => Iterable<Row>,
): Generator<string> {
  const names = grammar.symbols.map((_, symbol) => shownName(grammar, symbol));
  const widths = names.map(widthOf);
  let labelWidth = widthOf(corner);
  for (const { label, cells } of rows()) {
    labelWidth = Math.max(labelWidth, widthOf(label));
    cells.forEach((cell, symbol) => {
      widths[symbol] = Math.max(widths[symbol]!, cell.length);
    });
  }
  const headings = sections.map(({ columns }) =>
    columns.map((each) => pad(names[each]!, widths[each]!)).join(GAP),
  );
  const spans = [labelWidth, ...headings.map(widthOf)];
  const line = (parts: readonly string[]): string =>
    parts.join(" | ").trimEnd();
  if (sections.some(({ title }) => title)) {
    const titles = ["", ...sections.map(({ title = "" }) => title)];
    yield line(titles.map((title, at) => pad(title, spans[at]!)));
  }
  yield line([pad(corner, labelWidth), ...headings]);
  yield spans.map((span) => "-".repeat(span)).join("-+-");
  for (const { label, cells } of rows()) {
    const texts = sections.map(({ columns }) =>
      columns
        .map((each) => (cells.get(each) ?? "").padEnd(widths[each]!))
        .join(GAP),
    );
    yield line([pad(label, labelWidth), ...texts]);
  }
}
