/** A stretch of grammar text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The offsets are into a separate lexer file, not into the grammar. */
  readonly inLexerFile?: true;
}

/** Something wrong with a grammar, as a stage finds it: by offsets, with no file or lines yet. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** The cause, in one line and in the author's terms. Names stand in backticks. */
  readonly message: string;
  readonly span: Span;
  /** The way out, shown beside the carets. */
  readonly hint?: string;
  /** Further lines, shown under the code frame. */
  readonly details?: string;
}

export function error(span: Span, message: string, hint?: string): Problem {
  return { severity: "error", message, span, hint };
}

export function warning(span: Span, message: string, hint?: string): Problem {
  return { severity: "warning", message, span, hint };
}

export function hasErrors(
  problems: readonly Pick<Problem, "severity">[],
): boolean {
  return problems.some((problem) => problem.severity === "error");
}
