/** The text of a regex literal, cut into pieces without parsing it, so that it need not be valid. */
import type { Span } from "../diagnostics/problem.js";

export interface Piece {
  /** An escape such as `\d` or `\p{L}`, a name in braces, or one character. */
  readonly text: string;
  /** Its offset in the text between the slashes. */
  readonly at: number;
  /** Whether it stands between the brackets of a character class. */
  readonly inClass: boolean;
  /** `DIGITS` for `{DIGITS}`. */
  readonly name?: string;
}

const PIECE =
  /\\[pPux]\{[\w=]+\}|\\[^]|\{([A-Za-z_.\u0080-\uffff][\w.\u0080-\uffff-]*)\}|[^]/gu;

export function* piecesOf(source: string): Generator<Piece> {
  let inClass = false;
  for (const { 0: text, 1: name, index: at } of source.matchAll(PIECE)) {
    if (text === "]") inClass = false;
    yield { text, at, inClass, name };
    if (text === "[") inClass = true;
  }
}

/** The place of some characters of a pattern, given the span of the whole regex literal. */
export function spanInPattern(span: Span, at: number, length = 1): Span {
  const start = Math.min(span.start + 1 + at, span.end - 1);
  return { ...span, start, end: Math.min(start + length, span.end) };
}
