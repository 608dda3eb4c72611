import type { ParseOptions } from "../arguments.js";
import { START_SYMBOLS, type StartSymbol } from "../grammar.js";
import { lastAtMost } from "../lines.js";
import type { ParseError } from "../parse-error.js";
import { useOf } from "./climb.js";
import { errorsOf } from "./faults.js";
import { skippedLeaves } from "./gaps.js";
import { iterateFrom } from "./iterate.js";
import { DocumentNode, innermostNode, OwnedViews, type Owner } from "./node.js";
import { reparseSegments } from "./reparse.js";
import { textOf, type Segment } from "./segment.js";
import { partOf, type Part } from "./shapes.js";
import type { Iteration, PlainNode, Visitor } from "./types.js";
import { UNFINISHED, Views, type Subtree, type View } from "./views.js";
import { checkHandlers, leavesOf } from "./walk.js";

/** The symbol of each start rule. */
declare const ROOT_SYMBOLS: number[];

/** A list of segments. All else is worked out from them when it is first asked for. */
export class SegmentedDocument implements Owner {
  readonly #segments: readonly Segment[];
  readonly #length: number;
  readonly #options: ParseOptions<StartSymbol>;
  #text: string | undefined;
  #errors: ParseError[] | undefined;
  #root: DocumentNode | undefined;
  #views: OwnedViews | undefined;
  /** By segment: its leaves that are in no token. */
  #skipped: Map<View, DocumentNode[]> | undefined;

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
    const views = this.#ownViews();
    return (this.#root ??= new DocumentNode(views.root, ...wholeTree(views)));
  }

  edit(start: number, end: number, text: string): SegmentedDocument {
    if (typeof text !== "string")
      throw new TypeError("the new text must be a string");
    if (
      ![start, end].every(Number.isInteger) ||
      !(0 <= start && start <= end && end <= this.#length)
    ) {
      throw new RangeError(
        `start and end must be integers with 0 <= start <= end <= ${this.#length}, but are ${shown(start)} and ${shown(end)}`,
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
    if (typeof offset !== "number" || Number.isNaN(offset))
      throw new RangeError(`${shown(offset)} is not an offset`);
    offset = Math.max(Math.min(offset, this.#length - 1), 0);
    const view = this.#ownViews().around(offset);
    const index =
      lastAtMost(view.count, (at) => view.ends[at]!, offset - view.offset) + 1;
    if (index < view.count && view.offset + view.starts[index]! <= offset)
      return innermostNode(useOf(view, index))!;
    const leaves = this.#skippedIn(view);
    return (
      leaves[lastAtMost(leaves.length, (at) => leaves[at]!.start, offset)] ??
      this.root
    );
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
    checkHandlers(iteration, false);
    // The walk has views of its own, so that the forests which it unpacks are freed afterwards.
    const views = new Views(this.#segments, false);
    iterateFrom(this.#rootPart(), wholeTree(views), iteration);
  }

  toJSON(): PlainNode {
    return this.root.toJSON();
  }

  /** What `console.log` shows under Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    const { text, root, errors } = this;
    return { text, root, errors };
  }

  /** The last token with any text that ends at or before an offset. */
  tokenBefore(offset: number): DocumentNode | undefined {
    const view = this.#ownViews().around(offset);
    const { count, kinds, starts, ends } = view;
    let index = lastAtMost(count, (at) => ends[at]!, offset - view.offset);
    while (index >= 0 && (kinds[index]! < 0 || starts[index] === ends[index]))
      index--;
    if (index >= 0) return innermostNode(useOf(view, index));
    return view.offset > 0 ? this.nodeAt(view.offset - 1) : undefined;
  }

  /**
   * The comments between two tokens are divided at the first line end: those up to it follow the first
   * token, and the rest precede the second.
   */
  commentsAt(offset: number, isAfter: boolean): DocumentNode[] {
    const inside = isAfter ? offset : offset - 1;
    if (inside < 0 || inside >= this.#length) return [];
    const leaves = this.#skippedIn(this.#ownViews().around(inside));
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

  #rootPart(): Part {
    const start = Math.max(START_SYMBOLS.indexOf(this.#options.start!), 0);
    return partOf(ROOT_SYMBOLS[start]!);
  }

  #ownViews(): OwnedViews {
    return (this.#views ??= new OwnedViews(
      this.#segments,
      this,
      this.#rootPart(),
    ));
  }

  *#allSkipped(): Generator<DocumentNode, undefined> {
    for (const number of this.#segments.keys())
      yield* this.#skippedIn(this.#ownViews().at(number));
    return undefined;
  }

  #skippedIn(view: View): DocumentNode[] {
    let leaves = (this.#skipped ??= new Map<View, DocumentNode[]>()).get(view);
    if (!leaves) this.#skipped.set(view, (leaves = skippedLeaves(view)));
    return leaves;
  }
}

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

function wholeTree(views: Views): Subtree {
  const last = views.segments.length - 1;
  return views.segments[last]!.isAbandoned
    ? [views.at(last), UNFINISHED]
    : views.finalTree(0);
}
