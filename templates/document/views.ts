// Where each segment stands in one document: at which offset of the text, and how high on the stack of
// symbols. That is all it takes to follow a tree from one segment into another.

import { lastAtMost } from "../lines.js";
import { balanceOf, unpack, type Forest } from "./forest.js";
import { offsetsOf, type Segment } from "./segment.js";

/** A segment's forest, and where it stands. */
export interface View extends Forest {
  views: Views;
  number: number;
  offset: number;
  /** The place on the stack of its first root. */
  floor: number;
  /** The number of the segment that left each symbol which it looks at, from the top of the stack down. */
  holders: number[] | undefined;
  /** By tree: its outermost node, once that has been made. */
  nodes: unknown[] | undefined;
}

/** A tree, as a view and an index in it. */
export type Subtree = [view: View, index: number];

/** In place of an index: the root of a parse that was given up. Its parts are whatever is on the stack. */
export const UNFINISHED = -1;

/** The versions of a document share the forests of their segments. */
const FORESTS = /* @__PURE__ */ new WeakMap<Segment, Forest>();

export class Views {
  readonly segments: readonly Segment[];
  readonly offsets: number[];
  /** By segment: how many symbols at the bottom of the stack it leaves alone. Last comes the final height. */
  readonly floors: number[] = [];
  /** By segment: the last one before it that has a lower floor. */
  private readonly lower: number[] = [];
  private readonly made = new Map<number, View>();
  /** Whether the forests that it unpacks are kept for later. */
  private readonly keeps: boolean;

  constructor(segments: readonly Segment[], keeps: boolean) {
    this.segments = segments;
    this.offsets = offsetsOf(segments);
    this.keeps = keeps;
    const { floors, lower } = this;
    let height = 0;
    for (const segment of segments) {
      const { takes, leaves } = (segment.balance ??= balanceOf(segment));
      lower.push(this.lastReaching(floors.length - 1, height - takes - 1));
      floors.push(height - takes);
      height += leaves - takes;
    }
    floors.push(height);
  }

  at(number: number): View {
    let view = this.made.get(number);
    if (view) return view;
    const segment = this.segments[number]!;
    const forest = FORESTS.get(segment) ?? unpack(segment);
    if (this.keeps) FORESTS.set(segment, forest);
    const { count, kinds, starts, ends, unders, roots } = forest;
    view = {
      count,
      kinds,
      starts,
      ends,
      unders,
      roots,
      views: this,
      number,
      offset: this.offsets[number]!,
      floor: this.floors[number]!,
      holders: undefined,
      nodes: undefined,
    };
    this.made.set(number, view);
    return view;
  }

  /** The view that has the character at an offset. */
  around(offset: number): View {
    const { segments, offsets } = this;
    return this.at(lastAtMost(segments.length, (at) => offsets[at]!, offset));
  }

  /** The tree at a place on the stack when the parse has ended. */
  finalTree(place: number): Subtree {
    const view = this.at(this.lastReaching(this.segments.length - 1, place));
    return [view, view.roots[place - view.floor]!];
  }

  /** The last segment up to this one that reached down to a place on the stack, or -1. */
  lastReaching(number: number, place: number): number {
    while (number >= 0 && this.floors[number]! > place)
      number = this.lower[number]!;
    return number;
  }
}

/** How many symbols are on the stack when a view's segment begins. */
export function heightBefore({ views, number, floor }: View): number {
  return floor + views.segments[number]!.balance!.takes;
}

/**
 * The tree in an earlier segment that a negative index stands for. Below the bottom of the stack, the
 * result is index -1 of the first view.
 */
export function earlierTree(view: View, index: number): Subtree {
  const { views } = view;
  const height = heightBefore(view);
  if (height + index < 0) return [views.at(0), -1];
  const holders = (view.holders ??= []);
  while (holders.length < -index) {
    const from = holders.at(-1) ?? view.number - 1;
    holders.push(views.lastReaching(from, height - holders.length - 1));
  }
  const holder = views.at(holders[-index - 1]!);
  return [holder, holder.roots[height + index - holder.floor]!];
}

export function startOf(view: View, index: number): number {
  if (index === UNFINISHED) return 0;
  const start = view.starts[index]!;
  return start < 0 ? earlierStart(view, index) : view.offset + start;
}

/** A tree that spans segments starts at the first token with any text that comes after the tree under it. */
function earlierStart(last: View, index: number): number {
  let [view, at] = earlierTree(last, last.unders[index]!);
  for (;;) {
    if (++at === view.count) [view, at] = [view.views.at(view.number + 1), 0];
    const start = view.starts[at]!;
    if (start !== view.ends[at]) return view.offset + start;
  }
}

export function endOf(view: View, index: number): number {
  if (index === UNFINISHED)
    return view.offset + (view.ends[view.count - 1] ?? 0);
  return view.offset + view.ends[index]!;
}
