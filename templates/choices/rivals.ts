// Under `%lookahead`, a cursor that meets a choice becomes a short list of rivals, one for each move.
// The generator has proved that all but one fail within a few tokens, so they are never merged.

import { MAY_LOOP } from "../grammar.js";
import type { Cursor } from "../stack.js";
import { ROW_COUNT } from "../table.js";

/** Adds the stacks that a cursor stands for to a list. */
export function addRivals(rivals: Cursor[], cursor: Cursor | undefined): void {
  if (cursor?.rivals) for (const rival of cursor.rivals) rivals.push(rival);
  else if (cursor) rivals.push(cursor);
}

/** One cursor that stands for all of these. */
export function joinRivals(rivals: readonly Cursor[]): Cursor | undefined {
  if (rivals.length === 0) return undefined;
  const { state, depth, below } = rivals[0]!;
  return { state, depth, below, shifted: true, rivals };
}

/** Has each rival make moves, one or more at a time, until it has shifted the token or failed. */
export function finishRivals(
  from: Cursor,
  move: (rival: Cursor) => Cursor | undefined,
): Cursor | undefined {
  const pending = from.rivals!.slice();
  const shifted: Cursor[] = [];
  for (const rival of pending) {
    if (rival.shifted) shifted.push(rival);
    else if (!MAY_LOOP || rival.depth <= from.depth + ROW_COUNT) {
      addRivals(pending, move(rival));
    }
  }
  return shifted.length === 1 ? shifted[0] : joinRivals(shifted);
}
