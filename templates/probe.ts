import { step, type Cursor } from "./cursor.js";
import { FIRST_EAGER_ROW } from "./driver.js";
import { tokenNames } from "./error.js";
import {
  FALLBACK_TOKENS,
  FALLBACKS,
  LL,
  MAY_LOOP,
  NO_TOKEN,
  PROGRAM,
} from "./grammar.js";
import { ROW_COUNT } from "./table.js";

/**
 * Tries tokens against a stack. One try can run down the whole stack, and a tolerant parse makes
 * many, so for every 32 levels that a walk descends, it is remembered where that walk ended.
 */
export class Probe {
  /** How many moves have been tried. */
  steps = 0;
  readonly states: number[];
  private readonly ends: Map<string, Cursor | undefined>[] = [];

  constructor(states: number[]) {
    this.states = states;
  }

  /** The cursor after a token, or none if the token is an error here. */
  shift(from: Cursor, token: number): Cursor | undefined {
    return this.walk(from, token, token, step);
  }

  /** As `shift`, for a token of the input, which may fall back to another. */
  take(from: Cursor, token: number): Cursor | undefined {
    const cursor = this.shift(from, token);
    if (FALLBACKS && !cursor && FALLBACK_TOKENS[token]) {
      return this.take(from, FALLBACK_TOKENS[token]!);
    }
    return cursor;
  }

  expected(from: Cursor): string[] {
    return tokenNames((token) => this.shift(from, token) !== undefined);
  }

  /** The cursor after the moves that need no token: where the next one is read. */
  settle(from: Cursor): Cursor {
    const last = this.walk(from, NO_TOKEN, NO_TOKEN, (states, cursor) => {
      const row = LL ? PROGRAM[cursor.state]! : cursor.state;
      const isEager = row < 0 || row >= FIRST_EAGER_ROW;
      return (isEager && step(states, cursor, NO_TOKEN)) || arrived(cursor);
    });
    return last ?? from;
  }

  /** Makes moves until one fails or is marked `shifted`. `kind` tells unlike walks apart. */
  walk(
    from: Cursor,
    token: number,
    kind: number,
    move: typeof step,
  ): Cursor | undefined {
    const { states, ends } = this;
    let passed: [level: number, key: string][] | undefined;
    let level = from.depth >> 5;
    let cursor = move(states, from, token);
    for (this.steps++; cursor && !cursor.shifted; this.steps++) {
      const { state, depth, below } = cursor;
      if (MAY_LOOP && depth > from.depth + ROW_COUNT) return undefined;
      const isOnStack =
        !below || (!below.below && below.state === states[depth]);
      if (depth >> 5 < level && isOnStack) {
        level = depth >> 5;
        const key = `${depth} ${state} ${kind}`;
        if (ends[level]?.has(key)) {
          cursor = ends[level]!.get(key);
          break;
        }
        (passed ??= []).push([level, key]);
      }
      cursor = move(states, cursor, token);
    }
    if (passed) {
      for (const [at, key] of passed) (ends[at] ??= new Map()).set(key, cursor);
    }
    return cursor;
  }

  /** To be called before the real stack follows a cursor: forgets what that will overwrite. */
  commit(cursor: Cursor): void {
    if (this.ends.length === 0) return;
    let bottom = this.settle(cursor);
    while (bottom.below) bottom = bottom.below;
    this.ends.length = Math.min(this.ends.length, bottom.depth >> 5);
  }
}

/** Marks the end of a walk. */
export function arrived({ state, depth, below }: Cursor): Cursor {
  return { state, depth, below, shifted: true };
}
