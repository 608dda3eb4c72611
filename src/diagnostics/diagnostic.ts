import { codeFrame, printable } from "./frame.js";
import { lineStarts, positionAt } from "./lines.js";
import type { Problem } from "./problem.js";

/** An error or a warning, with its place in a file. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** The cause, in one line. */
  readonly message: string;
  readonly fileName: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
  /** UTF-16 offsets into the file's text. */
  readonly start: number;
  readonly end: number;
  /** The way out. */
  readonly hint?: string;
  /** The line at fault, with carets and the hint under it. */
  readonly frame: string;
  /** Further lines, such as the explanation of a conflict. */
  readonly details?: string;
}

export interface Sources {
  readonly fileName: string;
  readonly text: string;
  readonly lexerFileName?: string;
  readonly lexerText?: string;
}

/** Gives each problem its file, line, column and code frame. The order is kept. */
export function locate(
  problems: readonly Problem[],
  sources: Sources,
): Diagnostic[] {
  if (problems.length === 0) return [];
  const inGrammar = locator(sources.fileName, sources.text);
  const inLexer =
    sources.lexerText === undefined
      ? inGrammar
      : locator(sources.lexerFileName ?? sources.fileName, sources.lexerText);
  return problems.map((problem) =>
    (problem.span.inLexerFile ? inLexer : inGrammar)(problem),
  );
}

function locator(
  fileName: string,
  text: string,
): (problem: Problem) => Diagnostic {
  const starts = lineStarts(text);
  return ({ severity, message, span, hint, details }) => {
    const { line, column } = positionAt(starts, span.start);
    const place = { number: line, start: starts[line - 1]! };
    return {
      severity,
      message,
      fileName,
      line,
      column,
      start: span.start,
      end: span.end,
      ...(hint ? { hint } : {}),
      frame: codeFrame(text, span, place, hint),
      ...(details ? { details } : {}),
    };
  };
}

/** As picocolors has them. */
type Colours = Readonly<
  Record<"bold" | "dim" | "red" | "yellow", (text: string) => string>
>;

const PLAIN: Colours = {
  bold: String,
  dim: String,
  red: String,
  yellow: String,
};

/** `FILE:LINE:COLUMN: error: …`, the code frame and the details, with no final newline. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  colours: Colours = PLAIN,
): string {
  const { fileName, line, column, severity, message, details } = diagnostic;
  const accent = severity === "error" ? colours.red : colours.yellow;
  const place = colours.bold(`${fileName}:${line}:${column}:`);
  const frame = diagnostic.frame.split("\n").map((row, index) => {
    const gutter = row.slice(0, row.indexOf("|") + 1);
    const rest = row.slice(gutter.length);
    return colours.dim(gutter) + (index === 0 ? rest : accent(rest));
  });
  const below = (details?.split("\n") ?? []).map((row) =>
    `  ${printable(row)}`.trimEnd(),
  );
  const heading = `${place} ${accent(`${severity}:`)} ${printable(message)}`;
  return [heading, ...frame, ...below].join("\n");
}
