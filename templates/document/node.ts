// The objects for nodes. Each is made when its parent is first asked for a child, or when it is reached
// from below. They have few fields, because the garbage collector's time grows with their size.

import { NO_TOKEN, TOKEN_NAMES, TOKEN_TYPES } from "../grammar.js";
import { nodeParts, useOf, type Use } from "./climb.js";
import { walkParts, type PartHandler } from "./iterate.js";
import { NodeStack, pushChildren } from "./parts.js";
import type { Segment } from "./segment.js";
import {
  fieldsOfType,
  partOf,
  SYMBOL_TYPES,
  symbolOf,
  type Part,
} from "./shapes.js";
import type { PlainNode, Visitor } from "./types.js";
import { endOf, startOf, Views, type Subtree, type View } from "./views.js";
import { checkHandlers, handlersByType, plainTree, visitFrom } from "./walk.js";

/** What a node needs of its document. */
export interface Owner {
  readonly text: string;
  readonly root: DocumentNode;
  tokenBefore(offset: number): DocumentNode | undefined;
  commentsAt(offset: number, isAfter: boolean): DocumentNode[];
}

/** The views that a document's nodes are in, with what those nodes share. */
export class OwnedViews extends Views {
  readonly owner: Owner;
  /** The start rule. */
  readonly root: Part;
  readonly trivia = partOf(TRIVIA);
  readonly leftOut = partOf(LEFT_OUT);
  readonly stack = new NodeStack();
  readonly fields = new Map<DocumentNode, object>();

  constructor(segments: readonly Segment[], owner: Owner, root: Part) {
    super(segments, true);
    this.root = root;
    this.owner = owner;
  }
}

function sharedBy({ views }: View): OwnedViews {
  return views as OwnedViews;
}

function nodesOf(view: View): (DocumentNode | undefined)[] {
  return (view.nodes ??= new Array(view.count)) as DocumentNode[];
}

/** In place of a symbol: text that a `%skip` matched, and text that a repair left out. */
const TRIVIA = -1;
const LEFT_OUT = -2;

export class DocumentNode {
  readonly #view: View;
  readonly #index: number;
  #part: Part;
  /** In a node that was reached from below, each of these is null until it is known. */
  #parent: DocumentNode | undefined | null;
  #next: DocumentNode | undefined | null;
  /** The first child, from which the others are linked, until they are asked for as an array. */
  #children: DocumentNode | DocumentNode[] | undefined;

  constructor(
    part: Part,
    view: View,
    index: number,
    parent?: DocumentNode | null,
    next?: DocumentNode | null,
  ) {
    this.#view = view;
    this.#index = index;
    this.#part = part;
    this.#parent = parent;
    this.#next = next;
  }

  get type(): string {
    return SYMBOL_TYPES[this.#part.symbol]!;
  }

  get start(): number {
    return startOf(this.#view, this.#index);
  }

  get end(): number {
    return endOf(this.#view, this.#index);
  }

  get text(): string {
    const { start, end } = this;
    const { offset, number } = this.#view;
    const { owner, segments } = sharedBy(this.#view);
    return start < offset
      ? owner.text.slice(start, end)
      : segments[number]!.text.slice(start - offset, end - offset);
  }

  get parent(): DocumentNode | undefined {
    if (this.#parent === null) this.#parent = parentOf(this.#view, this.#index);
    return this.#parent;
  }

  get firstChild(): DocumentNode | undefined {
    if (!this.isRule) return undefined;
    if (!this.#children) {
      const { stack } = sharedBy(this.#view);
      pushChildren(stack, this.#part, this.#view, this.#index);
      let next: DocumentNode | undefined;
      for (let at = 0; at < stack.count; at++) {
        const part = stack.parts[at]!;
        const view = stack.views[at]!;
        const index = stack.indexes[at]!;
        const isUnit = index === this.#index && view === this.#view;
        const known = isUnit ? undefined : nodesOf(view)[index];
        if (known) {
          known.#part = part;
          known.#parent = this;
          known.#next = next;
        }
        next = known ?? new DocumentNode(part, view, index, this, next);
        if (!isUnit) view.nodes![index] = next;
      }
      stack.count = 0;
      this.#children = next ?? [];
    }
    return Array.isArray(this.#children) ? this.#children[0] : this.#children;
  }

  get nextSibling(): DocumentNode | undefined {
    if (this.#next === null) void this.parent!.firstChild;
    return this.#next!;
  }

  get children(): DocumentNode[] {
    if (Array.isArray(this.#children)) return this.#children;
    if (!this.isRule) return [];
    const { firstChild } = this;
    let count = 0;
    for (let child = firstChild; child; child = child.#next!) count++;
    const children = new Array<DocumentNode>(count);
    count = 0;
    for (let child = firstChild; child; child = child.#next!)
      children[count++] = child;
    return (this.#children = children);
  }

  get fields(): object {
    const { fields } = sharedBy(this.#view);
    let own = fields.get(this);
    if (!own) fields.set(this, (own = fieldsOf(this)));
    return own;
  }

  get labels(): readonly string[] {
    // A node gets the labels of the lists and groups around it only when its parent lists its children,
    // which this forces.
    void this.nextSibling;
    return this.#part.labels;
  }

  get isRule(): boolean {
    return this.#part.symbol >= NO_TOKEN;
  }

  get isLiteral(): boolean {
    const token = this.skipped
      ? TOKEN_TYPES.indexOf(this.type)
      : this.#part.symbol;
    return /^["']/.test(TOKEN_NAMES[token] ?? "");
  }

  get trivia(): boolean {
    return this.#part.symbol === TRIVIA;
  }

  get skipped(): boolean {
    return this.#part.symbol === LEFT_OUT;
  }

  get inserted(): boolean {
    const isToken = this.#part.symbol >= 0 && !this.isRule;
    return isToken && (this.#view.kinds[this.#index]! & 1) === 1;
  }

  commentsBefore(): DocumentNode[] {
    const hasText = this.#part.symbol >= 0 && this.end > this.start;
    const { owner } = sharedBy(this.#view);
    return hasText ? owner.commentsAt(this.start, false) : [];
  }

  commentsAfter(): DocumentNode[] {
    const hasText = this.#part.symbol >= 0 && this.end > this.start;
    const { owner } = sharedBy(this.#view);
    return hasText ? owner.commentsAt(this.end, true) : [];
  }

  visit(visitor: Visitor): void {
    checkHandlers(visitor, true);
    const { enter, leave } = visitor;
    if (!this.isRule || [enter, leave].some((one) => typeof one === "function"))
      visitFrom<DocumentNode>(this, visitor);
    else visitTypes(this, this.#part, [this.#view, this.#index], visitor);
  }

  toJSON(): PlainNode {
    return plainTree<DocumentNode>(this);
  }

  /** What `console.log` shows under Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    const { type, start, end } = this;
    return this.isRule
      ? { type, start, end, children: this.children }
      : { type, start, end, text: this.text };
  }
}

function fieldsOf({ type, children }: DocumentNode): object {
  const fields = fieldsOfType(type).map(([label, isArray]) => {
    const labelled = children.filter(({ labels }) => labels.includes(label));
    return [label, isArray ? labelled : labelled[0]] as const;
  });
  return Object.fromEntries(fields);
}

function outermostNode(part: Part, view: View, index: number): DocumentNode {
  return (nodesOf(view)[index] ??= new DocumentNode(
    part,
    view,
    index,
    null,
    null,
  ));
}

/** The innermost of a tree's nodes. A list or a group has none, unless it is all that a rule has. */
export function innermostNode({ tree, by }: Use): DocumentNode | undefined {
  const [view, index] = tree;
  const { owner, segments, root } = sharedBy(view);
  const isRoot = !by && !segments.at(-1)!.isAbandoned;
  const part =
    by?.part ?? (isRoot ? root : partOf(symbolOf(view.kinds[index]!)));
  const [outermost, ...inner] = nodeParts(part, tree);
  if (!outermost) return undefined;
  const node = isRoot ? owner.root : outermostNode(outermost, view, index);
  return inner.reduce((outer) => outer.firstChild!, node);
}

/** A visit that makes nodes only for the types that it has a function for. */
function visitTypes(
  root: DocumentNode,
  rootPart: Part,
  tree: Subtree,
  visitor: Visitor,
): void {
  const [enters, leaves] = [visitor.enter, visitor.leave].map((handler) => {
    const byType = handlersByType(handler ?? {});
    return SYMBOL_TYPES.map((type) => byType.get(type));
  }) as [Handlers, Handlers];
  const toLeave: DocumentNode[] = [];
  // The tree that was last entered, its outermost part, and how many nodes it has had inside that one.
  let [lastView, lastIndex] = tree;
  let outermost = rootPart;
  let depth = -1;
  const enter: PartHandler = (part, view, index) => {
    if (index === lastIndex && view === lastView) depth++;
    else {
      lastView = view;
      lastIndex = index;
      outermost = part;
      depth = 0;
    }
    const { symbol } = part;
    if (!enters[symbol] && !leaves[symbol]) return undefined;
    let node =
      view === tree[0] && index === tree[1]
        ? root
        : outermostNode(outermost, view, index);
    for (let left = depth; left > 0; left--) node = node.firstChild!;
    if (leaves[symbol]) toLeave.push(node);
    return enters[symbol]?.(node);
  };
  const leave: PartHandler = ({ symbol }) => leaves[symbol]?.(toLeave.pop());
  walkParts(rootPart, tree, enter, visitor.leave && leave);
}

/** By symbol. */
type Handlers = (((node: unknown) => unknown) | undefined)[];

/** The parent of a tree's outermost node. */
function parentOf(view: View, index: number): DocumentNode {
  for (let { by } = useOf(view, index); by;) {
    const use = useOf(...by.whole);
    const node = innermostNode(use);
    if (node) return node;
    ({ by } = use);
  }
  return sharedBy(view).owner.root;
}

/** A leaf that is among no node's children. Its parent is the smallest node around it. */
export class SkippedNode extends DocumentNode {
  readonly #owner: Owner;
  readonly #type: string;
  readonly #start: number;
  readonly #end: number;

  constructor(
    view: View,
    type: string,
    isTrivia: boolean,
    start: number,
    end: number,
  ) {
    super(isTrivia ? sharedBy(view).trivia : sharedBy(view).leftOut, view, 0);
    this.#owner = sharedBy(view).owner;
    this.#type = type;
    this.#start = start;
    this.#end = end;
  }

  override get type(): string {
    return this.#type;
  }

  override get start(): number {
    return this.#start;
  }

  override get end(): number {
    return this.#end;
  }

  override get parent(): DocumentNode {
    let node = this.#owner.tokenBefore(this.#start);
    while (node && node.end <= this.#start) node = node.parent;
    return node ?? this.#owner.root;
  }
}
