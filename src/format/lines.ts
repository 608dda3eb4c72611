/**
 * Cuts marked pieces into lines. A declaration, a rule and an alternative each start one. Within
 * them the author's line breaks stay, and so does one blank line wherever there was any.
 */
import type { Marked } from "./marks.js";

export interface Line {
  readonly indent: number;
  readonly pieces: Marked[];
  isAfterBlank: boolean;
  /** Counts the rules, to tell which lines belong together. */
  readonly rule: number;
}

export const STEP = 2;

export function linesOf(pieces: readonly Marked[]): Line[] {
  const lines: Line[] = [];
  let margin = 0;
  let rule = 0;
  /** The indentation of a line that goes on with what an earlier one began. */
  let hanging = 0;
  let isEndOfRule = false;
  const indentOf = ({ mark, kind }: Marked): number => {
    if (mark === "statement" || mark === "rule") return margin;
    if (mark === "close block" || mark === "open block") return 0;
    if (mark === "alternative" || mark === "end of rule") return STEP;
    return kind === "epilogue" ? 0 : hanging;
  };
  let next = 0;
  for (const [index, piece] of pieces.entries()) {
    const { kind, mark, breaks } = piece;
    const line = lines.at(-1);
    // A comment on a line of its own is indented like what it stands above.
    while (next < index || pieces[next]?.kind === "comment") next++;
    const below = pieces[next];
    if (mark === "rule") rule++;
    if (line && !startsLine(pieces, index, line)) line.pieces.push(piece);
    else {
      let indent = below && !piece.text.startsWith("#") ? indentOf(below) : 0;
      if (kind === "comment" && below?.mark === "close block") indent = margin;
      const isAfterBlank =
        mark !== "end of rule" && (breaks > 1 || isEndOfRule);
      lines.push({ indent, pieces: [piece], isAfterBlank, rule });
      isEndOfRule = false;
    }
    if (mark === "open block") margin = STEP;
    if (mark === "close block") margin = 0;
    if (mark === "statement" || mark === "rule") hanging = margin + STEP;
    if (mark === "alternative") hanging = 2 * STEP;
    if (mark === "end of rule") isEndOfRule = true;
  }
  setBlanks(lines);
  return lines;
}

function startsLine(
  pieces: readonly Marked[],
  index: number,
  line: Line,
): boolean {
  const { kind, mark, breaks } = pieces[index]!;
  const last = line.pieces.at(-1)!;
  if (last.kind === "comment" && !last.text.startsWith("/*")) return true;
  if (kind === "epilogue") return false;
  if (kind === "comment") return breaks > 0;
  if (kind === ";" && !mark) return false;
  if (mark === "alternative" && kind === "|" && breaks === 0)
    return !isShortChoice(pieces, index);
  if (mark === "open block") return false;
  if (mark && mark !== "final action") return true;
  // The first symbol of an alternative goes beside its `:` or `|`.
  return breaks > 0 && last.mark !== "alternative";
}

/** In `'+' | '-'`, where each side of the bar is one symbol, the two may share a line. */
function isShortChoice(pieces: readonly Marked[], bar: number): boolean {
  const isSymbol = (at: number): boolean =>
    /^(?:name|literal)$/.test(pieces[at]?.kind ?? "");
  const after = pieces[bar + 2];
  return (
    pieces[bar - 2]?.mark === "alternative" &&
    isSymbol(bar - 1) &&
    isSymbol(bar + 1) &&
    pieces[bar + 1]!.breaks === 0 &&
    (after?.kind === "comment" || after?.kind === "|" || after?.kind === ";")
  );
}

/** `%%` has a blank line on each side. No blank line opens a file, a block or a rule, or ends a block. */
function setBlanks(lines: readonly Line[]): void {
  for (const [index, line] of lines.entries()) {
    const first = line.pieces[0]!;
    const above = lines[index - 1]?.pieces;
    if (first.kind === "%%" || above?.[0]!.kind === "%%")
      line.isAfterBlank = true;
    const opens = above?.some(({ mark }) => mark === "open block") ?? true;
    const closes = first.mark === "close block";
    if (opens || closes || first.kind === ":" || first.mark === "final action")
      line.isAfterBlank = false;
  }
}
