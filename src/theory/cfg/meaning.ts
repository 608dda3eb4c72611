/**
 * What a production computes, in a form that survives moving its symbols about. The author's code
 * is kept as text with holes, and a hole names a slot of the value stack: 0 is the production's
 * first, and -1 the one below it, which yacc calls `$0`. A rewrite that puts the same values on
 * the stack in the same order keeps every result by renumbering the holes.
 */
import type { Cfg, Production } from "./cfg.js";

export interface Meaning {
  /** One for each symbol of the right side, with the mid-rule actions between them. */
  readonly slots: readonly Slot[];
  readonly result: Script;
}

/** A place on the value stack: that of a symbol, a mid-rule action or a guard. */
export type Slot = "symbol" | Script;

/** Whether the slot is that of a symbol of the right side, as a guard's is. */
export function holdsSymbol(slot: Slot): boolean {
  return slot === "symbol" || slot.guard !== undefined;
}

/** The code of one action, with a hole for each `$$`, `$n` and `@n`. */
export interface Script {
  readonly parts: readonly Part[];
  /** What `$$` starts as. */
  readonly initial?: ValueHole;
  /** The type of `$$`. */
  readonly type?: string;
  /** It is the condition of a predicate, or it stands for `%sameline` and has no code. */
  readonly guard?: "code" | "sameLine";
  /** If it reads `$text`: the boundaries of that text, and whether the action ended its rule. */
  readonly text?: {
    readonly from: number;
    readonly to: number;
    readonly wasFinal: boolean;
  };
}

export type Part = string | ResultHole | ValueHole | LocationHole;

interface ResultHole {
  readonly kind: "result";
  /** The T of `$<T>$`. */
  readonly tag?: string;
}

export interface ValueHole {
  readonly kind: "value";
  readonly slot: number;
  readonly type?: string;
  /** The author wrote the type, as in `$<T>1`. */
  readonly isTagged?: boolean;
  /** The author wrote `$name`. */
  readonly name?: string;
}

/** The text from slot `from` up to, not including, slot `to`. */
export interface LocationHole {
  readonly kind: "location";
  readonly from: number;
  readonly to: number;
  /**
   * A location starts at its first slot that matched some text. This is the first slot that cannot
   * be empty, or else the last.
   */
  readonly solid: number;
  /**
   * Set once left recursion is removed: the offset at which slot `from` really starts is the value
   * in this slot.
   */
  readonly origin?: number;
  /** The grammar has `%lines`. The value at `origin` is then a whole location. */
  readonly hasLines?: boolean;
}

export function locationOf(
  from: number,
  to: number,
  mayBeEmpty: (slot: number) => boolean,
): LocationHole {
  let solid = from;
  while (solid < to - 1 && mayBeEmpty(solid)) solid++;
  return { kind: "location", from, to, solid };
}

/**
 * Maps old slot numbers to new ones. A location lies between two boundaries, and boundary n is just
 * before slot n.
 */
interface Renumbering {
  slot(index: number): number;
  boundary(index: number): number;
}

function shiftBy(distance: number): Renumbering {
  const shift = (index: number): number => index + distance;
  return { slot: shift, boundary: shift };
}

export function mapScripts(
  { slots, result }: Meaning,
  change: (script: Script) => Script,
): Meaning {
  return {
    slots: slots.map((slot) => (slot === "symbol" ? slot : change(slot))),
    result: change(result),
  };
}

function renumber(meaning: Meaning, moves: Renumbering): Meaning {
  const value = (hole: ValueHole): ValueHole => ({
    ...hole,
    slot: moves.slot(hole.slot),
  });
  const location = (hole: LocationHole): LocationHole => ({
    ...hole,
    from: moves.boundary(hole.from),
    to: moves.boundary(hole.to),
    solid: moves.slot(hole.solid),
    origin: hole.origin === undefined ? undefined : moves.slot(hole.origin),
  });
  return mapScripts(meaning, ({ parts, initial, type, guard, text }) => ({
    parts: parts.map((part) => {
      if (typeof part === "string" || part.kind === "result") return part;
      return part.kind === "value" ? value(part) : location(part);
    }),
    initial: initial && value(initial),
    type,
    guard,
    text: text && {
      ...text,
      from: moves.boundary(text.from),
      to: moves.boundary(text.to),
    },
  }));
}

/**
 * The meaning without its first `count` slots. An enclosing production now holds them, so actions
 * read them as `$0` and below.
 */
export function withoutFirstSlots(meaning: Meaning, count: number): Meaning {
  const { slots, result } = renumber(meaning, shiftBy(-count));
  return { slots: slots.slice(count), result };
}

/** `$$ = $n`. */
export function copyOf(slot: number, type: string | undefined): Script {
  return { parts: [], initial: { kind: "value", slot, type }, type };
}

/**
 * The slots, followed by the final action as a mid-rule one, so that the production's value ends up
 * on top of the stack.
 */
export function slotsAndResult({ slots, result }: Meaning): readonly Slot[] {
  const isOnTop =
    result.parts.length === 0 && result.initial?.slot === slots.length - 1;
  return isOnTop ? slots : [...slots, result];
}

/** `slots` and one more symbol, whose value is the result. */
export function endingInValue(
  slots: readonly Slot[],
  type: string | undefined,
): Meaning {
  return { slots: [...slots, "symbol"], result: copyOf(slots.length, type) };
}

export function holesOf({
  slots,
  result,
}: Meaning): (ValueHole | LocationHole)[] {
  return [...slots, result]
    .flatMap((slot) => (slot === "symbol" ? [] : [...slot.parts, slot.initial]))
    .filter((part) => typeof part === "object" && part.kind !== "result");
}

/** For each symbol of the right side, its slot. */
export function symbolSlots({ slots }: Meaning): number[] {
  return slots.flatMap((slot, index) => (holdsSymbol(slot) ? index : []));
}

/** `outer` with the symbol at `position` replaced by the right side of `inner`. */
export function substitute(
  outer: Production,
  position: number,
  inner: Production,
): Production {
  const rhs = outer.rhs.toSpliced(position, 1, ...inner.rhs);
  const { prec } = outer;
  if (!outer.meaning || !inner.meaning) return { rhs, prec };
  const at = symbolSlots(outer.meaning)[position]!;
  const isHandedOn =
    outer.meaning.slots.length === 1 && isDefault(outer.meaning);
  if (isHandedOn && outer.meaning.result.type === inner.meaning.result.type) {
    return { rhs, prec, meaning: inner.meaning };
  }
  const width = slotsAndResult(inner.meaning).length;
  const { slots, result } = renumber(inner.meaning, shiftBy(at));
  const around = renumber(outer.meaning, {
    slot: (index) => (index < at ? index : index + width - 1),
    boundary: (index) => (index <= at ? index : index + width - 1),
  });
  const inserted = [...slots, result].slice(0, width);
  const meaning = {
    ...around,
    slots: around.slots.toSpliced(at, 1, ...inserted),
  };
  return { rhs, prec, meaning };
}

/** Whether the result is the implied `$$ = $1`, or nothing at all for an empty production. */
export function isDefault({ slots, result }: Meaning): boolean {
  const implied = slots.length > 0 ? 0 : undefined;
  return result.parts.length === 0 && result.initial?.slot === implied;
}

/** Moves the first symbol after slot `at` before the mid-rule actions that stand from there on. */
export function delayActions(meaning: Meaning, at: number): Meaning {
  const symbol = meaning.slots.findIndex(
    (slot, index) => index >= at && holdsSymbol(slot),
  );
  const { slots, result } = renumber(meaning, {
    slot: (index) => {
      if (index < at || index > symbol) return index;
      return index === symbol ? at : index + 1;
    },
    boundary: (index) => (index > at && index <= symbol ? at : index),
  });
  return {
    slots: slots.toSpliced(symbol, 1).toSpliced(at, 0, slots[symbol]!),
    result,
  };
}

/** By nonterminal, how many slots below its own it reads, if any. */
export function depthsBelow(cfg: Cfg): Map<string, number> {
  const depths = new Map<string, number>();
  for (let isStable = false; !isStable;) {
    isStable = true;
    for (const [name, productions] of cfg.rules) {
      for (const production of productions) {
        const depth = depthBelow(production, depths);
        if (depth <= (depths.get(name) ?? 0)) continue;
        depths.set(name, depth);
        isStable = false;
      }
    }
  }
  return depths;
}

/** How many slots below `production` are read by its actions, or by its symbols from `first` on. */
export function depthBelow(
  { rhs, meaning }: Production,
  depths: ReadonlyMap<string, number>,
  first = 0,
): number {
  if (!meaning) return 0;
  const read = [
    ...holesOf(meaning).map((hole) =>
      hole.kind === "value" ? hole.slot : (hole.origin ?? hole.from),
    ),
    ...symbolSlots(meaning)
      .map((at, i) => at - (depths.get(rhs[i]!) ?? 0))
      .slice(first),
  ];
  return read.reduce((depth, slot) => Math.max(depth, -slot), 0);
}
