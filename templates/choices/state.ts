import type { Span } from "../parse-error.js";
import type { Cursor } from "../stack.js";

/** The readings that the parser is following, from a choice up to the last token that it has read. */
export interface Split {
  /** Stands for all their stacks. */
  cursor: Cursor;
  /** No further token is needed. */
  isDecided: boolean;
  /** Goes on with those that can shift the token. If none can, it says so and changes nothing. */
  take(token: number, start: number, end: number): boolean;
  /** Decides for the reading that has one of the cursor's stacks. */
  /* if TOLERANT */ settleFor(stack: Cursor): void;
  /** The decisions, as `Choices` holds them. */
  finish(): number[];
}

/** What a parse keeps about choices, once it has met one. */
export interface Choices<Source = Span> {
  /** For each choice to come, last first: the move, the cell, and the offset of the token. */
  decisions: number[];
  /** A second source, for reading ahead. No action runs for what it reads. */
  ahead: Source;
  /** A split that waits for more text, and the token at which it began. */
  /* if STREAMS */ paused?:
    | { split: Split; token: number; /* if LAYOUT */ isNewLine: boolean }
    | undefined;
}
