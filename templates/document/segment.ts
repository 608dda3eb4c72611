// A document is a list of segments. Each holds some of the text, and the moves that the parser made
// on it. Nothing in a segment depends on where it stands, so the versions of a document share theirs.

import type { ParseError } from "../parse-error.js";
import type { Place } from "../source/source.js";

/** Each but the last ends right after a token of the text, where nothing has been read ahead. */
export interface Segment {
  text: string;
  /** The shifts and reductions, as log.ts packs them. They are the syntax tree in postfix order. */
  moves: Int32Array;
  /** Three numbers for each stretch that is in no token: what it is (see `Log.skip`), its start and its end. */
  skipped: Int32Array | undefined;
  errors: Fault[] | undefined;
  /** The states at the top of the stack that the parser looked at, and those that it left in their place. */
  needs: number[];
  leaves: number[];
  /** The lexer's state at its end. The offsets in this mean nothing. */
  after: Place;
  /** How far the lexer has looked from the segment's start. An edit beyond that cannot affect it. */
  reach: number;
  /** The allowance for repairs at its end if it has errors, and otherwise what it adds to that. */
  allowance: number;
  /** The tokens that entered the modes which are still open at its end. */
  /* if UNCLOSED */ entered: Entered[];
  /** The parse could not be brought to an end, and the rest of the text is skipped. */
  isAbandoned: boolean;
  /** It is worked out when a node of the document is first asked for. */
  balance: Balance | undefined;
}

/** What a segment does to the stack of symbols. */
export interface Balance {
  /** How many symbols it takes that were there before it, and how many it leaves in their place. */
  takes: number;
  leaves: number;
  /** The lowest of those that it takes, if that is a list to which it only adds items. Otherwise -1. */
  list: number;
}

/** An error, with offsets from the start of its segment. */
export interface Fault extends Pick<
  ParseError,
  "reason" | "start" | "end" | "found" | "expected" | "repair"
> {
  /** It belongs at the token that entered the mode at this depth, in an earlier segment. */
  modeDepth?: number | undefined;
}

export interface Entered {
  depth: number;
  start: number;
  end: number;
}

/** Where each segment starts, and last where the text ends. */
export function offsetsOf(segments: readonly Segment[]): number[] {
  const offsets = [0];
  let offset = 0;
  for (const { text } of segments) offsets.push((offset += text.length));
  return offsets;
}

/**
 * The text between two offsets. Joining all of a long text would cost more than an edit does. The
 * search starts at the segment `index`, which is at `offset`.
 */
export function textOf(
  segments: readonly Segment[],
  start: number,
  end: number,
  index = 0,
  offset = 0,
): string {
  const parts: string[] = [];
  for (; index < segments.length && offset < end; index++) {
    const { text } = segments[index]!;
    if (offset + text.length > start)
      parts.push(text.slice(Math.max(start - offset, 0), end - offset));
    offset += text.length;
  }
  return parts.join("");
}
