import type { ParseOptions } from "../arguments.js";
import { START_SYMBOLS, type StartSymbol } from "../grammar.js";
import { lastAtMost } from "../lines.js";
import type { ParseError } from "../parse-error.js";
import { errorsOf } from "./faults.js";
import { Forest, unpack } from "./forest.js";
import { skippedLeaves } from "./gaps.js";
import { iterateFrom } from "./iterate.js";
import { DocumentNode, type OwnedView, type Owner } from "./node.js";
import { NO_LABELS, treeAt, UNFINISHED, type View } from "./parts.js";
import { reparseSegments } from "./reparse.js";
import { offsetsOf, textOf, type Segment } from "./segment.js";
import type { Iteration, PlainNode, Visitor } from "./types.js";
import { leavesOf } from "./walk.js";

/** The symbol of each start rule. */
declare const ROOT_SYMBOLS: number[];

/** The root's symbol, and where its tree is. */
type Top = [symbol: number, view: OwnedView, index: number];

/** A list of segments. All else is worked out from them when it is first asked for. */
export class SegmentedDocument implements Owner {
  readonly #segments: readonly Segment[];
  readonly #length: number;
  readonly #options: ParseOptions<StartSymbol>;
  #text: string | undefined;
  #errors: ParseError[] | undefined;
  #top: Top | undefined;
  #root: DocumentNode | undefined;
  #offsets: number[] | undefined;
  /** By segment: its forest, and its leaves that are in no token. */
  readonly #views = new Map<number, OwnedView>();
  readonly #skipped = new Map<number, DocumentNode[]>();

  constructor(
    segments: readonly Segment[],
    length: number,
    options: ParseOptions<StartSymbol>,
    text?: string,
  ) {
    this.#segments = segments;
    this.#length = length;
    this.#options = options;
    this.#text = text;
  }

  get text(): string {
    return (this.#text ??= textOf(this.#segments, 0, this.#length));
  }

  get errors(): ParseError[] {
    return (this.#errors ??= errorsOf(this.#segments));
  }

  get root(): DocumentNode {
    return (this.#root ??= new DocumentNode(
      undefined,
      ...(this.#top ??= this.#joinSegments()),
      NO_LABELS,
    ));
  }

  edit(start: number, end: number, text: string): SegmentedDocument {
    if (typeof text !== "string")
      throw new TypeError("the new text must be a string");
    if (
      ![start, end].every(Number.isInteger) ||
      !(0 <= start && start <= end && end <= this.#length)
    ) {
      throw new RangeError(
        `${start} to ${end} is not a stretch of a text of length ${this.#length}`,
      );
    }
    const segments = reparseSegments(
      this.#segments,
      this.#length,
      { start, end, text },
      this.#options,
    );
    return new SegmentedDocument(
      segments,
      this.#length - (end - start) + text.length,
      this.#options,
    );
  }

  nodeAt(offset: number): DocumentNode {
    offset = Math.max(Math.min(offset, this.#length - 1), 0);
    const leaves = this.#skippedIn(this.#segmentAt(offset));
    const leaf =
      leaves[lastAtMost(leaves.length, (at) => leaves[at]!.start, offset)];
    if (leaf && offset < leaf.end) return leaf;
    return this.root.innermostAt(offset);
  }

  *tokens(): Generator<DocumentNode> {
    const skipped = this.#allSkipped();
    let gap = skipped.next().value;
    for (const node of leavesOf(this.root)) {
      for (; gap && gap.start < node.start; gap = skipped.next().value)
        yield gap;
      yield node;
    }
    for (; gap; gap = skipped.next().value) yield gap;
  }

  visit(visitor: Visitor): void {
    this.root.visit(visitor);
  }

  iterate(iteration: Iteration): void {
    iterateFrom((this.#top ??= this.#joinSegments()), iteration);
  }

  toJSON(): PlainNode {
    return this.root.toJSON();
  }

  /** The comments between two tokens are shared out: those that end the first one's line are its own. */
  commentsAt(offset: number, isAfter: boolean): DocumentNode[] {
    const inside = isAfter ? offset : offset - 1;
    if (inside < 0 || inside >= this.#length) return [];
    const leaves = this.#skippedIn(this.#segmentAt(inside));
    let first = lastAtMost(leaves.length, (at) => leaves[at]!.start, inside);
    let last = first;
    if (first < 0 || leaves[first]!.end <= inside) return [];
    while (leaves[first - 1]?.end === leaves[first]!.start) first--;
    while (leaves[last + 1]?.start === leaves[last]!.end) last++;
    const gap = leaves.slice(first, last + 1);
    const lineEnd = gap.findIndex(({ text }) => /[\r\n]/.test(text));
    let split = gap[0]!.start === 0 ? 0 : lineEnd + 1;
    if (gap.at(-1)!.end === this.#length) split = gap.length;
    const side = isAfter ? gap.slice(0, split) : gap.slice(split);
    return side.filter(({ trivia, text }) => trivia && text.trim());
  }

  #segmentAt(offset: number): number {
    const offsets = (this.#offsets ??= offsetsOf(this.#segments));
    return lastAtMost(this.#segments.length, (at) => offsets[at]!, offset);
  }

  #viewOf(index: number): OwnedView {
    let view = this.#views.get(index);
    if (!view) {
      const segment = this.#segments[index]!;
      const offset = (this.#offsets ??= offsetsOf(this.#segments))[index]!;
      view = {
        owner: this,
        forest: unpack(segment).forest,
        offset,
        text: segment.text,
        links: undefined,
      };
      this.#views.set(index, view);
    }
    return view;
  }

  /** Makes the nodes that span several segments, in a forest whose leaves are the trees that do not. */
  #joinSegments(): Top {
    const looseEnds = this.#segments.map((segment) => unpack(segment).loose);
    const forest = new Forest(
      looseEnds.reduce((sum, { length }) => sum + length, 0),
    );
    const links: View[] = [];
    looseEnds.forEach((loose, index) => {
      const view = this.#viewOf(index);
      const { starts, ends } = view.forest;
      for (const item of loose) {
        if (item < 0) forest.reduce(item);
        else
          forest.add(
            item,
            view.offset + starts[item]!,
            view.offset + ends[item]!,
            1,
          );
        links.push(view);
      }
    });
    const whole: OwnedView = {
      owner: this,
      forest,
      offset: 0,
      text: undefined,
      links,
    };
    const symbol =
      ROOT_SYMBOLS[Math.max(START_SYMBOLS.indexOf(this.#options.start!), 0)]!;
    if (this.#segments.at(-1)!.isAbandoned) return [symbol, whole, UNFINISHED];
    const [view, index] = treeAt(whole, forest.roots[0]!);
    return [symbol, view as OwnedView, index];
  }

  *#allSkipped(): Generator<DocumentNode, undefined> {
    for (const index of this.#segments.keys()) yield* this.#skippedIn(index);
    return undefined;
  }

  #skippedIn(index: number): DocumentNode[] {
    let leaves = this.#skipped.get(index);
    if (!leaves)
      this.#skipped.set(
        index,
        (leaves = skippedLeaves(this.#segments[index]!, this.#viewOf(index))),
      );
    return leaves;
  }
}
