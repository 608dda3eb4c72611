/**
 * Writes lines out. Final actions line up in one column, two spaces after the longest alternative
 * that has one. An action goes on the next line if its alternative reaches past that column, if it
 * has several lines, or if the author put it there.
 */
import { groupBy } from "../collections/maps.js";
import { widthOf } from "../diagnostics/frame.js";
import { type Line, STEP } from "./lines.js";
import type { Marked } from "./marks.js";
import { isSpaced } from "./pieces.js";

/** Gives the text of an action whose first line is indented by `indent`, or else the piece as it is. */
type CodePrinter = (piece: Marked, indent: number) => Promise<string>;

const LAST_COLUMN = 42;
const GAP = 2;
const BELOW = 2 * STEP;

/** A line, cut before its final action. Either part may be empty. */
interface Row {
  readonly line: Line;
  readonly symbols: string;
  readonly action: string;
}

export async function layOut(
  lines: readonly Line[],
  print: CodePrinter,
): Promise<string> {
  const rows: Row[] = [];
  for (const line of lines) rows.push(await rowOf(line, print));
  // The symbols that an action belongs to are on its own row, or else on the row above.
  const widths = new Map<Row, number>();
  for (const [index, row] of rows.entries()) {
    if (row.action)
      widths.set(row, lastWidth(row.symbols || rows[index - 1]!.symbols) + GAP);
  }
  const widest = [...widths.values()].reduce((a, b) => Math.max(a, b), 0);
  const column = Math.min(widest, LAST_COLUMN);
  const isBeside = (row: Row): boolean =>
    row.symbols !== "" && widths.get(row)! <= column && !isTall(row);
  // Below a long alternative, an action keeps to the column if half of its rule's actions stand there.
  const aligned = new Set<number>();
  for (const [rule, own] of groupBy(widths.keys(), ({ line }) => line.rule))
    if (own.filter(isBeside).length * 2 >= own.length) aligned.add(rule);

  const written = rows.map((row) => {
    const { line, symbols, action } = row;
    const blank = line.isAfterBlank ? "\n" : "";
    if (!action) return blank + symbols;
    if (isBeside(row))
      return blank + symbols + spaces(column - lastWidth(symbols)) + action;
    const keepsColumn =
      aligned.has(line.rule) && widths.get(row)! > column && !isTall(row);
    const above = symbols && `${symbols}\n`;
    return blank + above + spaces(keepsColumn ? column : BELOW) + action;
  });
  const text = written.join("\n");
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

async function rowOf(line: Line, print: CodePrinter): Promise<Row> {
  const { pieces, indent } = line;
  const found = pieces.findIndex(({ mark }) => mark === "final action");
  const cut = found < 0 ? pieces.length : found;
  const symbols = await join(pieces.slice(0, cut), indent, print);
  const action = await join(pieces.slice(cut), BELOW, print);
  return { line, symbols: symbols && spaces(indent) + symbols, action };
}

async function join(
  pieces: readonly Marked[],
  indent: number,
  print: CodePrinter,
): Promise<string> {
  let text = "";
  for (const [index, piece] of pieces.entries()) {
    const before = pieces[index - 1];
    const isGlued = !before || piece.kind === "epilogue";
    if (!isGlued && isSpaced(before, piece, pieces[index + 1])) text += " ";
    text += piece.kind === "code" ? await print(piece, indent) : piece.text;
  }
  return text;
}

function isTall({ action }: Row): boolean {
  return action.includes("\n");
}

function lastWidth(text: string): number {
  return widthOf(text.slice(text.lastIndexOf("\n") + 1));
}

function spaces(count: number): string {
  return " ".repeat(count);
}
