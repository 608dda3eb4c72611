/** A grammar as the formatter sees it: its lexemes and comments in order, with the gaps between them. */
import type { SourceFile } from "../diagnostics/problem.js";
import { type LexemeKind, Scanner } from "../syntax/scanner.js";

export interface Piece {
  readonly kind: LexemeKind | "comment";
  readonly start: number;
  readonly text: string;
  /** How many line ends the author wrote before it. */
  readonly breaks: number;
  /** Whether it follows the piece before it with no space between. */
  readonly touches: boolean;
}

const BLANK = /[\s\u200b\u2060]/;

/** The file has no syntax errors, and its lines end in LF. */
export function piecesOf(file: SourceFile): Piece[] {
  const { text } = file;
  const scanner = new Scanner(file, () => {});
  scanner.scanAll();
  const found = [
    ...scanner.lexemes.slice(0, -1),
    ...scanner.comments.map((span) => ({ ...span, kind: "comment" as const })),
  ].sort((a, b) => a.start - b.start);
  let last = 0;
  return found.map(({ kind, start, end }, index) => {
    // The scanner passes over the wrapping of Bison's `_("alias")`.
    if (kind === "literal" && start - 2 >= last && text[start - 1] === "(") {
      start -= 2;
      const next = found[index + 1]?.start ?? text.length;
      end += text.slice(end, next).indexOf(")") + 1;
    }
    if (kind === "comment") while (BLANK.test(text[end - 1]!)) end--;
    const gap = text.slice(last, start);
    last = end;
    const breaks = gap.split("\n").length - 1;
    return { kind, start, text: text.slice(start, end), breaks, touches: !gap };
  });
}

/** Whether a space goes between two pieces on one line. */
export function isSpaced(
  before: Piece,
  piece: Piece,
  next: Piece | undefined,
): boolean {
  if (before.kind === "comment" || piece.kind === "comment") return true;
  if (before.kind === "(" || before.kind === "!") return false;
  if (before.kind === "=") return !piece.touches;
  switch (piece.kind) {
    case ")":
    case ",":
    case ";":
    case "alias":
      return false;
    case "?":
    case "*":
    case "+":
      // `a + b` gets a warning that the quotes may be missing, which `a+ b` would lose.
      return !piece.touches && next?.breaks === 0 && isSymbol(next);
    case "(":
      // `a(b)` is a call, and `a (b)` a symbol and a group.
      return !(piece.touches && /^(?:name|directive)$/.test(before.kind));
    case "=":
      return !piece.touches;
    case "code":
      return before.text !== "%?" && !(before.kind === "tag" && piece.touches);
    default:
      return true;
  }
}

function isSymbol({ kind }: Piece): boolean {
  return kind === "name" || kind === "literal";
}
