// The cheapest repair by inserting and deleting tokens: Diekmann and Tratt's CPCT+ (2020).

import type { Cursor } from "../cursor.js";
import { CHOICES, INDENTS, NO_TOKEN } from "../grammar.js";
import { isSamePlace, type Place, type TokenSource } from "../source/source.js";
import { ERROR } from "../tokens.js";
import {
  deleteNext,
  insert,
  keepNext,
  nextLexeme,
  TOKENS_TO_FOLLOW,
  type Attempt,
} from "./attempt.js";

/** Repairs that work are ranked by how far they let the parser go, up to this many tokens. */
const TOKENS_TO_RANK = 250;

/** A longer repair is not looked for: where one token can be inserted for ever, each try would be slower than the last. */
const MOST_EDITS = 1000;

/** A line break is looked for no further than this, so that a long comment costs nothing. */
const LONGEST_LINE = 200;

/**
 * A cheapest repair, unless it takes more than `budget` moves to find. The search is breadth first:
 * each level holds the attempts that have one edit more than those of the level before.
 */
export function findRepair(
  source: TokenSource,
  from: Attempt,
  budget: number,
): Attempt | undefined {
  const { probe } = source;
  const lastStep = probe.steps + budget;
  let level = [from];
  let best: Attempt | undefined;
  let furthest = -1;
  const seen = new Map<number, Place>();
  // One level more is searched if the best repair soon meets another error: one edit more may
  // mend both, and then costs no more in all.
  let levelsLeft = 2;
  for (let edits = 0; level.length > 0 && edits <= MOST_EDITS; edits++) {
    const open: Attempt[] = [];
    for (const attempt of level) {
      if (probe.steps > lastStep) break;
      for (let at: Attempt | undefined = attempt; at;) {
        const key = hashOf(source.machine.states, at, from.place.position);
        // The hash covers one stack, so it says nothing of a cursor that stands for several.
        if (!CHOICES || !at.cursor.rivals) {
          if (seen.has(key) && isSamePlace(seen.get(key)!, at.place)) break;
          seen.set(key, at.place);
        }
        if (at.kept < TOKENS_TO_FOLLOW) {
          open.push(at);
          at = keepNext(source, at);
          continue;
        }
        const reach = reachOf(
          source,
          at,
          /* if INDENTS */ from.place.state.brackets,
        );
        if (reach > furthest) [best, furthest] = [at, reach];
        break;
      }
      if (furthest === Infinity) return best;
    }
    if (best) levelsLeft--;
    level = [];
    for (const attempt of levelsLeft > 0 ? open : []) {
      if (probe.steps <= lastStep) addEdits(source, attempt, level);
    }
    level.sort((a, b) => a.damage - b.damage);
  }
  return best;
}

/** Every attempt that has one edit more. An insertion never follows a deletion: it can go first. */
function addEdits(
  source: TokenSource,
  before: Attempt,
  attempts: Attempt[],
): void {
  const deletion = deleteNext(source, before);
  if (deletion) attempts.push(deletion);
  if (before.lexeme?.edit === "delete") return;
  const insertions: Attempt[] = [];
  for (let token = ERROR + 1; token < NO_TOKEN; token++) {
    const insertion = insert(source, before, token);
    if (insertion) insertions.push(insertion);
  }
  // At the end of a line, one token picked from many is a poor guess: it would join two statements.
  const { position } = before.place;
  const gapEnd = Math.min(
    deletion?.lexeme!.start ?? 0,
    position + LONGEST_LINE,
  );
  const endsLine = /[\r\n]/.test(source.machine.text.slice(position, gapEnd));
  for (const insertion of insertions) {
    if (endsLine) insertion.damage += insertions.length - 1;
    attempts.push(insertion);
  }
}

/** A hash that is equal for attempts with the same future. A collision only loses an attempt. */
function hashOf(states: number[], attempt: Attempt, origin: number): number {
  const { cursor, place, kept, lexeme } = attempt;
  const mix = (hash: number, part: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d);
  const progress = Math.min(kept, 3) * 2 + (lexeme?.edit === "delete" ? 1 : 0);
  let hash = mix(mix(mix(1, place.position - origin), progress), cursor.depth);
  for (let at: Cursor | undefined = cursor; at; at = at.below) {
    if (at.state !== states[at.depth + 1]) {
      hash = mix(mix(hash, at.depth), at.state);
    }
  }
  return hash >>> 2;
}

/** The offset of the next error after a repair. It is infinite if there is none nearby. */
function reachOf(
  source: TokenSource,
  attempt: Attempt,
  /* if INDENTS */ brackets: number,
): number {
  while (attempt.kept < TOKENS_TO_RANK) {
    // A new bracket hides the ends of lines, so the way that it gains counts only once it is closed.
    if (INDENTS && attempt.place.state.brackets <= brackets)
      brackets = Infinity;
    const next = keepNext(source, attempt);
    if (!next) {
      if (INDENTS && brackets < Infinity) return 0;
      return nextLexeme(source, attempt).start;
    }
    attempt = next;
  }
  return Infinity;
}
