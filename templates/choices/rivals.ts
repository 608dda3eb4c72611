// Under `%lookahead`, a cursor that meets a choice becomes a short list of rivals, one for each move.
// The generator has proved that all but one fail within a few tokens, so they are never merged.

import type { Cursor } from "../stack.js";
import { MAY_LOOP } from "../grammar.js";
import { ROW_COUNT } from "../table.js";

/** One cursor that stands for all of these. */
export function joinRivals(cursors: readonly Cursor[]): Cursor | undefined {
  const rivals = cursors.flatMap((cursor) => cursor.rivals ?? cursor);
  if (rivals.length === 0) return undefined;
  const { state, depth, below } = rivals[0]!;
  return { state, depth, below, shifted: true, rivals };
}

/**
 * Takes each rival on until it has shifted the token, and drops those that fail. `walk` makes moves
 * as far as a shift, an error or the next choice.
 */
export function finishRivals(
  from: Cursor,
  walk: (rival: Cursor) => Cursor | undefined,
): Cursor | undefined {
  const pending = [...from.rivals!];
  const shifted: Cursor[] = [];
  for (const rival of pending) {
    if (MAY_LOOP && rival.depth > from.depth + ROW_COUNT) continue;
    const end = rival.shifted ? rival : walk(rival);
    if (end?.rivals) pending.push(...end.rivals);
    else if (end) shifted.push(end);
  }
  return shifted.length === 1 ? shifted[0] : joinRivals(shifted);
}
