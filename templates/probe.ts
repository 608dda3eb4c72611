import { finishRivals } from "./choices/rivals.js";
import { step, type Cursor } from "./cursor.js";
import {
  DOCUMENTS,
  FALLBACKS,
  FALLBACK_TOKENS,
  FIRST_EAGER_ROW,
  FOLLOWS_PARSER,
  GLR,
  GUARDS,
  LL,
  LOOKS_AHEAD,
  MAY_LOOP,
  NO_TOKEN,
  PROGRAM,
} from "./grammar.js";
import type { Machine } from "./machine.js";
import { ROW_COUNT } from "./table.js";

/** A `Probe` divides the stack into levels of 32 states. */
const LEVEL_BITS = 5;

type Notes = Map<string, Cursor | undefined>;

/**
 * Tries many tokens on one parser's stack. Under right recursion a single try can reduce its way
 * down the whole stack, so each time that a walk enters a lower level, the probe notes where that
 * walk ended. A later walk that comes the same way stops there, which keeps the total time linear.
 */
export class Probe {
  /** How many moves have been tried. Those that a note might have saved do not count, so the notes never change a result. */
  steps = 0;
  readonly machine: Machine;
  /** By level: where the walks that entered it ended. */
  private readonly ends: Notes[] = [];
  /** The same for stacks that only cursors hold. Under `%lookahead` or in `tokenize`, every token may send a walk down one. */
  /* if LOOKS_AHEAD || FOLLOWS_PARSER */ private readonly endsOver =
    new WeakMap<Cursor, Notes>();

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** The parser as it is now. What was noted about states that it has since changed is dropped. */
  here(): Cursor {
    const { machine, ends } = this;
    const { state, depth } = machine;
    const level =
      Math.max(Math.min(machine.intact, depth) - 1, 0) >> LEVEL_BITS;
    if (ends.length > level) ends.length = level;
    machine.intact = depth;
    return { state, depth };
  }

  /** The cursor after a token, or none if the token is an error here. */
  shift(from: Cursor, token: number): Cursor | undefined {
    const stepsBefore = this.machine.steps;
    const cursor = this.walk(from, token, token, step);
    if (GLR) this.steps += this.machine.steps - stepsBefore;
    if (LOOKS_AHEAD && cursor?.rivals) {
      return finishRivals(cursor, (one) => this.walk(one, token, token, step));
    }
    return cursor;
  }

  /** As `shift`, for a token of the input, which may fall back to another. */
  take(from: Cursor, token: number): Cursor | undefined {
    const cursor = this.shift(from, token);
    if (FALLBACKS && !cursor && FALLBACK_TOKENS[token]) {
      return this.take(from, FALLBACK_TOKENS[token]);
    }
    return cursor;
  }

  /** Makes moves until one fails or is marked `shifted`. `kind` tells unlike walks apart. */
  walk(
    from: Cursor,
    token: number,
    kind: number,
    move: typeof step,
  ): Cursor | undefined {
    const { machine } = this;
    let passed: [Notes, key: string][] | undefined;
    let level = from.depth >> LEVEL_BITS;
    let cursor = move(machine, from, token);
    for (this.steps++; cursor && !cursor.shifted;) {
      const { state, depth } = cursor;
      if (MAY_LOOP && depth > from.depth + ROW_COUNT) return undefined;
      const notes = depth >> LEVEL_BITS < level && this.notesAt(cursor);
      if (notes) {
        level = depth >> LEVEL_BITS;
        const key = `${depth} ${state} ${kind}`;
        passed ??= [];
        if (notes.has(key)) {
          cursor = notes.get(key);
          if (DOCUMENTS) machine.lowest = 0;
          if (!GUARDS || !cursor || cursor.shifted) break;
        } else passed.push([notes, key]);
      }
      const last: Cursor = cursor;
      const guardsBefore = machine.guardsAsked;
      cursor = move(machine, last, token);
      // A guard may answer otherwise the next time, so the notes lead only as far as the guard.
      if (GUARDS && passed && machine.guardsAsked !== guardsBefore) {
        for (const [notes, key] of passed.splice(0)) notes.set(key, last);
      }
      if (!passed) this.steps++;
    }
    if (passed) for (const [notes, key] of passed) notes.set(key, cursor);
    return cursor;
  }

  private notesAt({ depth, below }: Cursor): Notes | undefined {
    if (liesOnStack(this.machine, below)) {
      return (this.ends[depth >> LEVEL_BITS] ??= new Map());
    }
    if (LOOKS_AHEAD || FOLLOWS_PARSER) {
      if (!this.endsOver.has(below!)) this.endsOver.set(below!, new Map());
      return this.endsOver.get(below!);
    } else {
      return undefined;
    }
  }
}

/** Whether what lies under a cursor is all the machine's own stack. */
function liesOnStack(machine: Machine, below: Cursor | undefined): boolean {
  if (!below) return true;
  return !below.below && below.state === machine.states[below.depth + 1];
}

/** Marks the end of a walk. */
export function arrived({ state, depth, below }: Cursor): Cursor {
  return { state, depth, below, shifted: true };
}

/** The cursor after the moves that need no token, which is where the next one is read. */
export function settle(probe: Probe, from: Cursor): Cursor {
  const last = probe.walk(from, NO_TOKEN, NO_TOKEN, (machine, cursor) => {
    const row = LL ? PROGRAM[cursor.state]! : cursor.state;
    const isEager = row < 0 || row >= FIRST_EAGER_ROW;
    return (isEager && step(machine, cursor, NO_TOKEN)) || arrived(cursor);
  });
  return last ?? from;
}
