// Parsing a text, and parsing it again after an edit. The second starts at the first segment whose
// lexer looked as far as the edit, and stops once it is back in step with the old segments.

import type { ParseOptions } from "../arguments.js";
import { GLR, HOOKS_NEED_ACTIONS, type StartSymbol } from "../grammar.js";
import { createMachine } from "../machine.js";
import { REACH_BEHIND } from "../scanner/scanner.js";
import {
  advance,
  canReuse,
  checkpointAfter,
  isSameCheckpoint,
  type Checkpoint,
} from "./checkpoint.js";
import { textOf, type Segment } from "./segment.js";
import { Segmenter, type TextWindow } from "./segmenter.js";

type Options = ParseOptions<StartSymbol> | undefined;

/** An edit costs about as much as parsing a segment, and a little for each segment that there is. */
const MOVES_PER_SEGMENT = 2048;
/** How much text after an edit is taken at first. It grows whenever the lexer looks further. */
const FIRST_MARGIN = 16384;

/** `text` is to stand from `start` to `end`. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export function parseSegments(text: string, options: Options): Segment[] {
  const now = checkpointAfter([], 0, createMachine(text, options).state);
  const segmenter = new Segmenter(
    { text, offset: 0, reachesEnd: true },
    now,
    options,
  );
  const segments: Segment[] = [];
  while (!segmenter.isDone) {
    segments.push(segmenter.next(now, MOVES_PER_SEGMENT, Infinity)!);
    advance(now, segments.at(-1)!);
  }
  return segments;
}

/** `length` is that of the text before the edit. */
export function reparseSegments(
  segments: readonly Segment[],
  length: number,
  edit: TextEdit,
  options: Options,
): Segment[] {
  const anew = (): Segment[] =>
    parseSegments(windowOf(segments, length, edit, 0, Infinity).text, options);
  // Hooks may read `$context`, which the caller may have changed since the last parse, so no segment can be trusted.
  if (HOOKS_NEED_ACTIONS) return anew();
  else return reuseSegments(segments, length, edit, options) ?? anew();
}

/**
 * Whether a segment has an error for ambiguous input that starts in an earlier segment. Its message needs
 * that segment's text.
 */
function quotesEarlierText({ errors = [] }: Segment): boolean {
  return errors.some(
    ({ start, modeDepth }) => start < 0 && modeDepth === undefined,
  );
}

function reuseSegments(
  segments: readonly Segment[],
  length: number,
  edit: TextEdit,
  options: Options,
): Segment[] | undefined {
  let next = 0;
  for (let offset = 0; offset + segments[next]!.reach < edit.start; next++)
    offset += segments[next]!.text.length;
  if (GLR && segments.slice(next).some(quotesEarlierText)) return undefined;
  const result = segments.slice(0, next);
  const now = checkpointAfter(segments, next, createMachine("", options).state);
  // Where the old parse stood before `segments[next]`, with its offset in the new text.
  const growth = edit.text.length - (edit.end - edit.start);
  const old: Checkpoint = {
    ...now,
    stack: now.stack.slice(),
    offset: now.offset + growth,
  };
  const untouched = edit.end + growth + Math.max(REACH_BEHIND, 1);
  let segmenter: Segmenter | undefined;
  for (let margin = FIRST_MARGIN; ;) {
    while (
      next < segments.length &&
      (old.offset < Math.max(untouched, now.offset) || !old.place)
    ) {
      advance(old, segments[next++]!);
    }
    let segment = segments.at(next);
    const isInStep = segment && old.offset === now.offset;
    if (isInStep && isSameCheckpoint(old, now))
      return result.concat(segments.slice(next));
    const isReused = isInStep && canReuse(segment!, old, now);
    if (isReused) segmenter = undefined;
    else {
      const stop = segment
        ? old.offset + (isInStep ? segment.text.length : 0)
        : Infinity;
      const to = Math.max(now.offset, edit.end + growth) + margin;
      segmenter ??= new Segmenter(
        windowOf(segments, length, edit, now.offset, to),
        now,
        options,
      );
      // A segment that has grown a little stays whole.
      segment = segmenter.next(now, 2 * MOVES_PER_SEGMENT, stop);
    }
    if (!segment) {
      segmenter = undefined;
      margin *= 4;
      continue;
    }
    if (GLR && quotesEarlierText(segment)) return undefined;
    result.push(segment);
    if (
      segment.reach === Infinity &&
      (isReused ? next === segments.length - 1 : segmenter!.isDone)
    )
      return result;
    advance(now, segment);
  }
}

/** The edited text between two of its offsets, with as much before them as a pattern may look behind. */
function windowOf(
  segments: readonly Segment[],
  length: number,
  edit: TextEdit,
  from: number,
  to: number,
): TextWindow {
  const { start, end, text } = edit;
  const offset = Math.max(from - Math.max(REACH_BEHIND, 1), 0);
  const growth = text.length - (end - start);
  const parts = [
    textOf(segments, offset, start),
    text.slice(Math.max(offset - start, 0)),
    textOf(segments, Math.max(offset - growth, end), to - growth),
  ];
  return { text: parts.join(""), offset, reachesEnd: to >= length + growth };
}
