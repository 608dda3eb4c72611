/** A text, and the name that messages give it. Two files are the same if their names are. */
export interface SourceFile {
  readonly fileName: string;
  readonly text: string;
  /** A `%import` brought it in. */
  readonly isImported?: boolean;
  /** It belongs to an installed package, so no fix may edit it. */
  readonly isInPackage?: boolean;
}

/**
 * A stretch of a file, in UTF-16 offsets. Derive one span from another by spreading it, as in
 * `{ ...span, end }`. A span holds the whole text of its file, so never write one out as JSON.
 */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Text that is in no file, such as generated code. `locate` is told where to show its spans. */
export function unnamed(text: string): SourceFile {
  return { fileName: "", text };
}

/** For what is written nowhere. A problem with this span is shown at the top of the grammar. */
export const NO_SPAN: Span = { file: unnamed(""), start: 0, end: 0 };

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

export function wholeFile(file: SourceFile): Span {
  return { file, start: 0, end: file.text.length };
}

/** Stands for where a span starts, as the key of a map. An offset alone is not unique among files. */
export function placeKey({ file, start }: Span): string {
  return `${file.fileName}:${start}`;
}

/** Orders spans by file and then by offset. `main` comes first, and the other files by name. */
export function compareSpans(a: Span, b: Span, main: SourceFile): number {
  const keyOf = ({ file }: Span): string =>
    file.fileName === main.fileName ? "" : file.fileName;
  if (keyOf(a) === keyOf(b)) return a.start - b.start;
  return keyOf(a) < keyOf(b) ? -1 : 1;
}

/** Something wrong with a grammar, as a stage finds it: by offsets, with no lines yet. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** The cause, in one line and in the author's terms. Names stand in backticks. */
  readonly message: string;
  readonly span: Span;
  /** The way out, shown beside the carets. */
  readonly hint?: string;
  /** Further lines, shown under the code frame. */
  readonly details?: string;
  /** Each has been tried, and loses no input that parses. `check --fix` applies the first. */
  readonly fixes?: readonly ProblemFix[];
}

export interface ProblemFix {
  readonly message: string;
  /** In order within each file, not overlapping. */
  readonly edits: readonly Edit[];
}

export interface Edit {
  /** The imported file that it is in. Absent for the grammar itself. */
  readonly fileName?: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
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
