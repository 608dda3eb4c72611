import { codeFrame, printable } from "./frame.js";
import { lineStartsOf, positionAt } from "./lines.js";
import {
  error,
  type Problem,
  type ProblemFix,
  type SourceFile,
  type Span,
} from "./problem.js";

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
  /** Edits that mend it, each tried on the grammar. Those of a conflict are in `CheckResult.conflicts`. */
  readonly fixes?: readonly ProblemFix[];
}

/** The grammar, and for Jison's dialect perhaps a separate lexer. */
export interface Sources extends SourceFile {
  readonly lexerFileName?: string;
  readonly lexerText?: string;
  /** The grammar is in Jison's dialect, even if nothing in it shows that. */
  readonly jison?: boolean;
  readonly readImport?: ImportReader;
}

/** Gives the file that `%import "specifier"` means in `importer`. One file always gets the same name. */
export type ImportReader = (
  specifier: string,
  importer: SourceFile,
) => ImportResult;

export type ImportResult =
  | { readonly file: SourceFile; readonly problems: readonly Problem[] }
  /** `path` is where the file was expected. */
  | { readonly cause: string; readonly hint?: string; readonly path?: string };

export function lexerFileOf(sources: Sources): SourceFile | undefined {
  const {
    fileName,
    lexerFileName = `${fileName} (lexer)`,
    lexerText,
  } = sources;
  return lexerText === undefined
    ? undefined
    : { fileName: lexerFileName, text: lexerText };
}

/**
 * Gives each problem its line, column and code frame. The order is kept. A span in unnamed text
 * is shown in `main`.
 */
export function locate(
  problems: readonly Problem[],
  main: SourceFile,
): Diagnostic[] {
  return problems.map(({ severity, message, span, hint, details, fixes }) => {
    const file = span.file.fileName ? span.file : main;
    const { fileName, text } = file;
    const starts = lineStartsOf(file);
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
      ...(fixes ? { fixes } : {}),
    };
  });
}

/** Shows a second place, in the `details` of a problem. */
export function placeNote(span: Span, words: string): string {
  const { fileName, line, column, frame } = locate(
    [error(span, words)],
    span.file,
  )[0]!;
  return `${fileName}:${line}:${column}: ${words}\n${frame}`;
}

/** The functions of picocolors that a diagnostic uses. */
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
