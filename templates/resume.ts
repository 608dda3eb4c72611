// What recovery does when no cheap repair is found: close what is open, and skip what does not fit.

import type { Cursor } from "./cursor.js";
import { NO_TOKEN, TOKEN_TEXTS } from "./grammar.js";
import type { Probe } from "./probe.js";
import { TOKENS_TO_FOLLOW } from "./repair.js";
import type { TokenQueue } from "./token-queue.js";

/** A cursor, and the tokens that were inserted to reach it. */
interface Closing {
  cursor: Cursor;
  token: number;
  before?: Closing;
}

/** How many constructs may be closed to find a place at which the input fits again. */
const MOST_CLOSED = 6;
/** How many stacks one search for a closing may go on from. */
const MOST_STACKS = 10000;

/** Edits, as those of `findRepair`, after which the parser can go on. */
export function findResumption(
  probe: Probe,
  queue: TokenQueue,
  from: Cursor,
): number[] | undefined {
  const closings: Closing[] = [{ cursor: from, token: 0 }];
  let last: Closing | undefined = closings[0];
  while (last && closings.length <= MOST_CLOSED) {
    last = close(probe, last);
    if (last) closings.push(last);
  }
  const deletions: number[] = [];
  for (let next = 0; queue.peek(next).token !== 0; deletions.push(-1)) {
    const fit = closings.find(({ cursor }) => fits(probe, queue, cursor, next));
    if (fit) return tokensOf(fit).concat(deletions);
    next = queue.skipStray(next + 1);
  }
  last = closings[0];
  while (last && !probe.shift(last.cursor, 0)) last = close(probe, last);
  return last && tokensOf(last).concat(deletions);
}

function fits(
  probe: Probe,
  queue: TokenQueue,
  from: Cursor,
  next: number,
): boolean {
  let cursor: Cursor | undefined = from;
  for (let count = 0; cursor && count < TOKENS_TO_FOLLOW; count++) {
    const { token } = queue.peek(next);
    if (token === 0) break;
    cursor = probe.take(cursor, token);
    next = queue.skipStray(next + 1);
  }
  return cursor !== undefined;
}

/** A few tokens that leave the stack lower than it is, or let the input end. */
function close(probe: Probe, from: Closing): Closing | undefined {
  // Nested constructs are often all closed by the same token.
  const { token } = from;
  const again = token > 0 && probe.shift(from.cursor, token);
  const cursor = again && probe.settle(again);
  if (cursor && cursor.depth < from.cursor.depth) {
    return { cursor, token, before: from };
  }
  let closing: Closing | undefined;
  for (let width = 2; !closing && width <= 32; width *= 2) {
    closing = searchClosing(probe, from, width);
  }
  return closing;
}

/** Breadth first. Stacks whose top `width` states are the same count as one, and are tried once. */
function searchClosing(
  probe: Probe,
  from: Closing,
  width: number,
): Closing | undefined {
  const seen = new Set<string>();
  for (let level = [from]; level.length > 0;) {
    const deeper: Closing[] = [];
    let best: Closing | undefined;
    for (const before of level) {
      for (let token = 2; token < NO_TOKEN; token++) {
        const shifted = TOKEN_TEXTS[token] && probe.shift(before.cursor, token);
        if (!shifted) continue;
        const cursor = probe.settle(shifted);
        const closing = { cursor, token, before };
        if (probe.shift(cursor, 0)) return closing;
        if (cursor.depth < (best ?? from).cursor.depth) best = closing;
        let key = "";
        let at: Cursor | undefined = cursor;
        for (; at && at.depth > cursor.depth - width; at = at.below) {
          if (at.depth >= from.cursor.depth) key += ` ${at.state}`;
        }
        if (seen.has(key) || seen.size >= MOST_STACKS) continue;
        seen.add(key);
        deeper.push(closing);
      }
    }
    if (best) return best;
    level = deeper;
  }
  return undefined;
}

function tokensOf(last: Closing): number[] {
  const tokens: number[] = [];
  for (let at = last; at.before; at = at.before) tokens.push(at.token);
  return tokens.reverse();
}
