/** A stretch of the input, in UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

/** What `@` gives. Lines and columns count from 1, and the end is the place after the last character. */
export interface SourceLocation extends Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A fault in the input. The message holds the place, the reason and the excerpt. */
export class ParseError extends SyntaxError {
  override name = "ParseError";
  /** What is wrong, in one line. */
  declare reason: string;
  /** The offsets of the offending token. */
  declare start: number;
  declare end: number;
  /** Where it starts, counted from 1. */
  declare line: number;
  declare column: number;
  /** Its line, and under that a line of carets. */
  declare excerpt: string;
  /** The name of the offending token. */
  declare found: string;
  /** The names of exactly those tokens that could have stood there. */
  declare expected: string[];
  /** What `parseTolerant` did about it, unless an `error` rule took over. */
  /* if TOLERANT */ declare repair?: Repair;
}

export interface Repair {
  /** Such as `missing ','`. It is the last line of the message too. */
  description: string;
  /** The stretches of input that were skipped, and the tokens that were inserted, in order. */
  edits: (Span & { text: string })[];
}
