// The cheapest repair by inserting and deleting tokens: Diekmann and Tratt's CPCT+ (2020).

import type { Cursor } from "./cursor.js";
import { NO_TOKEN, TOKEN_TEXTS } from "./grammar.js";
import type { Probe } from "./probe.js";
import type { TokenQueue } from "./token-queue.js";

/** The edits of a repair are a token to insert, -1 to delete the next token, or 0 to keep it. */
interface Attempt {
  cursor: Cursor;
  /** The place in the queue of the next token. */
  next: number;
  /** How many tokens have been kept since the last edit. */
  kept: number;
  /** How much text the edits lose or invent, which decides between equal repairs. */
  damage: number;
  edit: number;
  before?: Attempt;
}

/** A repair works if this many tokens then follow, or the input ends well. */
export const TOKENS_TO_FOLLOW = 3;
/** Repairs that work are ranked by how far they let the parser go, up to this many tokens. */
const TOKENS_TO_RANK = 250;

/** The edits of a cheapest repair, unless that takes more than `budget` moves to find. */
export function findRepair(
  probe: Probe,
  queue: TokenQueue,
  from: Cursor,
  budget: number,
): number[] | undefined {
  const lastStep = probe.steps + budget;
  let level = [{ cursor: from, next: 0, kept: 0, damage: 0, edit: 0 }];
  let best: Attempt | undefined;
  let furthest = 0;
  const seen = new Set<number>();
  // One level more is searched if the best repair soon meets another error: one edit more may
  // mend both, and then costs no more in all.
  for (let levelsLeft = 2; level.length > 0 && levelsLeft > 0;) {
    const open: Attempt[] = [];
    for (const attempt of level) {
      if (probe.steps > lastStep) break;
      for (let at: Attempt | undefined = attempt; at;) {
        const key = keyOf(probe.states, at);
        if (seen.has(key)) break;
        seen.add(key);
        if (at.kept < TOKENS_TO_FOLLOW) {
          open.push(at);
          at = keep(probe, queue, at);
          continue;
        }
        const reach = reachOf(probe, queue, at);
        if (reach > furthest) [best, furthest] = [at, reach];
        break;
      }
      if (furthest >= TOKENS_TO_RANK) return editsOf(best!);
    }
    if (best) levelsLeft--;
    level = [];
    for (const attempt of levelsLeft > 0 ? open : []) {
      if (probe.steps <= lastStep) addEdits(probe, queue, attempt, level);
    }
    level.sort((a, b) => a.damage - b.damage);
  }
  return best && editsOf(best);
}

function keep(
  probe: Probe,
  queue: TokenQueue,
  before: Attempt,
): Attempt | undefined {
  const { token } = queue.peek(before.next);
  const cursor = probe.take(before.cursor, token);
  if (!cursor) return undefined;
  const next = queue.skipStray(before.next + 1);
  const kept = token === 0 ? Infinity : before.kept + 1;
  return { cursor, next, kept, damage: before.damage, edit: 0, before };
}

/** Every attempt that has one edit more. An insertion never follows a deletion: it can go first. */
function addEdits(
  probe: Probe,
  queue: TokenQueue,
  before: Attempt,
  attempts: Attempt[],
): void {
  const { token, start, end } = queue.peek(before.next);
  if (token !== 0) {
    const next = queue.skipStray(before.next + 1);
    const damage = before.damage + end - start + 0.5;
    attempts.push({ ...before, next, kept: 0, damage, edit: -1, before });
  }
  for (let edit = 2; edit < NO_TOKEN && before.edit >= 0; edit++) {
    const text = TOKEN_TEXTS[edit]!;
    const cursor = text && probe.shift(before.cursor, edit);
    if (!cursor) continue;
    const damage = before.damage + text.length + (/[\w"']/.test(text) ? 1 : 0);
    attempts.push({ cursor, next: before.next, kept: 0, damage, edit, before });
  }
}

/** A hash that is equal for attempts with the same future. A clash only loses an attempt. */
function keyOf(states: number[], attempt: Attempt): number {
  const { cursor, next, kept, edit } = attempt;
  const mix = (hash: number, part: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d);
  const progress = next * 8 + Math.min(kept, 3) * 2 + (edit < 0 ? 1 : 0);
  let hash = mix(mix(1, progress), cursor.depth);
  for (let at: Cursor | undefined = cursor; at; at = at.below) {
    if (at.state !== states[at.depth + 1]) {
      hash = mix(mix(hash, at.depth), at.state);
    }
  }
  return hash >>> 2;
}

/** How far into the queue the parser gets after a repair. */
function reachOf(probe: Probe, queue: TokenQueue, attempt: Attempt): number {
  if (attempt.kept === Infinity) return Infinity;
  let { next } = attempt;
  let cursor: Cursor | undefined = attempt.cursor;
  for (; next < TOKENS_TO_RANK; next++) {
    const { token } = queue.peek(next);
    if (token >= 0) cursor = probe.take(cursor, token);
    if (!cursor) break;
    if (token === 0) return Infinity;
  }
  return next;
}

function editsOf(last: Attempt): number[] {
  const edits: number[] = [];
  for (let at = last; at.before; at = at.before) {
    if (at.edit !== 0 || edits.length > 0) edits.push(at.edit);
  }
  return edits.reverse();
}
