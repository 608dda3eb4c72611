/**
 * `parse` and `test` drop an input's byte-order mark and adjust its line ends, and a generated
 * parser does neither. These warnings say where that made a difference, and what to change.
 */
import {
  type Problem,
  type SourceFile,
  warning,
} from "../../diagnostics/problem.js";

/** The tokens of a text. If the lexer fails, the last one has no type. */
export type Scan = (text: string) => ScannedToken[];

export interface ScannedToken {
  readonly type?: unknown;
  readonly text: string;
}

/** For an input whose CRLF or CR line ends were read as LF, giving `plain`. */
export function lineEndWarnings(
  file: SourceFile,
  plain: string,
  scan: Scan,
): Problem[] {
  const saved = file.text;
  const difference = saved !== plain && firstDifference(saved, plain, scan);
  if (!difference) return [];
  const start = saved.indexOf("\r");
  const [name, pattern] = /\r(?!\n)/.test(saved)
    ? ["CR", String.raw`\r\n?|\n`]
    : ["CRLF", String.raw`\r?\n`];
  const mend =
    difference === "changes a token"
      ? "end tokens at a carriage return too, as `[^\\r\\n]` does, and"
      : "add `\\r` to the white space that the grammar skips, or";
  return [
    warning(
      { file, start, end: start },
      `this input's ${name} line ends were read as LF; in the generated parser, a carriage return ${difference}`,
      `${mend} match a line end with \`${pattern}\``,
    ),
  ];
}

/** For an input that was saved with a byte-order mark. */
export function markWarnings(file: SourceFile, scan: Scan): Problem[] {
  const { text } = file;
  const difference = firstDifference(`\uFEFF${text}`, text, scan);
  if (!difference) return [];
  return [
    warning(
      { file, start: 0, end: 0 },
      `this input's byte-order mark was dropped; in the generated parser, it ${difference}`,
      "skip `\\uFEFF` in the grammar, and leave it out of the patterns of tokens",
    ),
  ];
}

/** For an input that is a sentence only as `fitted`, with its last line end added or dropped. */
export function lastLineWarnings(file: SourceFile, fitted: string): Problem[] {
  const { text } = file;
  if (fitted === text) return [];
  const start = Math.min(text.length, fitted.length);
  const [change, hint] =
    fitted.length < text.length
      ? [
          "its last line end was dropped",
          "skip line ends with `%skip /\\r?\\n/`, or let the start rule end with an optional one",
        ]
      : [
          "a line end was added to its last line",
          "let a line end at the end of input too, as `('\\n' | YYEOF)` does",
        ];
  return [
    warning(
      { file, start, end: start },
      `this input fits only because ${change}; the generated parser rejects it`,
      hint,
    ),
  ];
}

function firstDifference(
  saved: string,
  adjusted: string,
  scan: Scan,
): "is an error" | "changes a token" | undefined {
  const [actual, wanted] = [scan(saved), scan(adjusted)];
  for (let at = 0; at < Math.max(actual.length, wanted.length); at++) {
    const [a, b] = [actual[at], wanted[at]];
    if (a && b && a.type === b.type && isAlike(a.text, b.text)) continue;
    return a && a.type === undefined ? "is an error" : "changes a token";
  }
  return undefined;
}

/** The text of a token that is only white space, such as a line end, is taken not to matter. */
function isAlike(a: string, b: string): boolean {
  return a === b || (a + b).trim() === "";
}
