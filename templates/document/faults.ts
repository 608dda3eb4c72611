// A document's errors. A segment keeps them with no line and no excerpt, since an edit far away can
// change those, and they are made whole when they are asked for.

import { parseError } from "../error.js";
import { UNCLOSED } from "../grammar.js";
import { addLineStarts, EXCERPT_MARGIN, lastAtMost } from "../lines.js";
import { createMachine, type Excerpt } from "../machine.js";
import type { ParseError, Span } from "../parse-error.js";
import { tell } from "../recovery/mend.js";
import { inOrder } from "../recovery/state.js";
import type { Modes } from "../scanner/modes.js";
import type { Place } from "../source/source.js";
import {
  offsetsOf,
  textOf,
  type Entered,
  type Fault,
  type Segment,
} from "./segment.js";

/** An error as the segment that begins at `from` keeps it. `unclosed` is the mode that it is about, if any. */
export function faultOf(
  error: ParseError,
  from: Place,
  /* if UNCLOSED */ unclosed: Modes | undefined,
): Fault {
  const fault = shifted(error, -from.position);
  if (
    UNCLOSED &&
    unclosed &&
    enteredSince(from, unclosed)[0]?.depth !== unclosed.depth
  ) {
    fault.modeDepth = unclosed.depth;
  }
  return fault;
}

/** The modes of a stack that were not open at a place, from the top down. */
export function enteredSince(
  { position, state }: Place,
  now: Modes,
): Entered[] {
  const entered: Entered[] = [];
  let old: Modes | undefined = state.modes;
  for (let modes: Modes | undefined = now; modes; modes = modes.below) {
    while (old && old.depth > modes.depth) old = old.below;
    if (old === modes) break;
    entered.push({
      depth: modes.depth,
      start: modes.start - position,
      end: modes.end - position,
    });
  }
  return entered;
}

function shifted(fault: Fault, distance: number): Fault {
  const { reason, start, end, found, expected, repair } = fault;
  const moved: Fault = {
    reason,
    start: start + distance,
    end: end + distance,
    found,
    expected,
  };
  if (repair) {
    const edits = repair.edits.map(({ start, end, text }) => ({
      start: start + distance,
      end: end + distance,
      text,
    }));
    moved.repair = { description: repair.description, edits };
  }
  return moved;
}

export function errorsOf(segments: readonly Segment[]): ParseError[] {
  if (!segments.some(({ errors }) => errors)) return [];
  const offsets = offsetsOf(segments);
  const machine = createMachine("");
  machine.around = excerptFinder(segments, offsets);
  const errors = segments.flatMap(({ errors = [] }, index) =>
    errors.map((kept) => {
      const fault = shifted(kept, offsets[index]!);
      if (UNCLOSED && kept.modeDepth !== undefined) {
        Object.assign(
          fault,
          openerOf(segments, offsets, index, kept.modeDepth),
        );
      }
      const { reason, start, end, found, expected, repair } = fault;
      const error = parseError(machine, reason, start, end, found, [
        ...expected,
      ]);
      if (repair) tell(error, repair);
      return error;
    }),
  );
  return inOrder(errors);
}

/** The token that last entered a mode at some depth, before a segment. */
function openerOf(
  segments: readonly Segment[],
  offsets: number[],
  before: number,
  depth: number,
): Span {
  for (let index = before - 1; index >= 0; index--) {
    const opener = segments[index]!.entered.find((one) => one.depth === depth);
    if (opener)
      return {
        start: offsets[index]! + opener.start,
        end: offsets[index]! + opener.end,
      };
  }
  return { start: 0, end: 0 };
}

/** The lines of each segment are counted once, for all the versions that have it. */
const LINE_STARTS = /* @__PURE__ */ new WeakMap<Segment, number[]>();

function excerptFinder(
  segments: readonly Segment[],
  offsets: number[],
): (offset: number) => Excerpt {
  let line = 1;
  let lineStart = 0;
  const lines = segments.map((segment, index) => {
    let starts = LINE_STARTS.get(segment);
    if (!starts)
      LINE_STARTS.set(segment, (starts = addLineStarts([], segment.text)));
    const splitsBreak =
      starts.at(-1) === segment.text.length &&
      segment.text.endsWith("\r") &&
      segments[index + 1]?.text.startsWith("\n");
    if (splitsBreak) starts = starts.slice(0, -1);
    const first = { line, lineStart, starts };
    line += starts.length;
    if (starts.length > 0) lineStart = offsets[index]! + starts.at(-1)!;
    return first;
  });
  return (place) => {
    const index = lastAtMost(segments.length, (at) => offsets[at]!, place);
    const { line, lineStart, starts } = lines[index]!;
    const within = lastAtMost(
      starts.length,
      (at) => starts[at]!,
      place - offsets[index]!,
    );
    const start = within < 0 ? lineStart : offsets[index]! + starts[within]!;
    const offset = Math.max(start, place - EXCERPT_MARGIN);
    const first = lastAtMost(segments.length, (at) => offsets[at]!, offset);
    // Never empty, as that would mean that there is no text to show.
    const text =
      textOf(segments, offset, place + EXCERPT_MARGIN, first, offsets[first]) ||
      (offsets.at(-1) ? "\n" : "");
    return {
      text,
      offset,
      line: line + within + 1,
      column: offset - start + 1,
    };
  };
}
