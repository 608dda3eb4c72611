// The objects for nodes. Each is made when its parent is first asked for a child. The garbage
// collector's time goes by their size, so they hold only what cannot be read from the forest.

import { NO_TOKEN, TOKEN_NAMES, TOKEN_TYPES } from "../grammar.js";
import { lastAtMost } from "../lines.js";
import {
  addParts,
  endOf,
  NO_LABELS,
  startOf,
  type PartSink,
  type View,
} from "./parts.js";
import { fieldsOfType, SYMBOL_TYPES } from "./shapes.js";
import type { PlainNode, Visitor } from "./types.js";
import { plainTree, visitFrom } from "./walk.js";

/** What a node needs of its document. */
export interface Owner {
  readonly text: string;
  readonly root: DocumentNode;
  commentsAt(offset: number, isAfter: boolean): DocumentNode[];
}

export interface OwnedView extends View {
  owner: Owner;
}

/** In place of a symbol: text that a `%skip` matched, and text that a repair left out. */
const TRIVIA = -1;
const LEFT_OUT = -2;

export class DocumentNode {
  readonly #parent: DocumentNode | undefined;
  readonly #view: OwnedView;
  readonly #index: number;
  readonly #symbol: number;
  readonly #labels: readonly string[];
  readonly #next: DocumentNode | undefined;
  /** The first child, from which the others are linked, until they are asked for as an array. */
  #children: DocumentNode | DocumentNode[] | undefined;

  constructor(
    parent: DocumentNode | undefined,
    symbol: number,
    view: OwnedView,
    index: number,
    labels: readonly string[],
    next?: DocumentNode,
  ) {
    this.#parent = parent;
    this.#view = view;
    this.#index = index;
    this.#symbol = symbol;
    this.#labels = labels;
    this.#next = next;
  }

  get type(): string {
    return SYMBOL_TYPES[this.#symbol]!;
  }

  get start(): number {
    return startOf(this.#view, this.#index);
  }

  get end(): number {
    return endOf(this.#view, this.#index);
  }

  get text(): string {
    const { owner, offset, text = owner.text } = this.#view;
    return text.slice(this.start - offset, this.end - offset);
  }

  get parent(): DocumentNode | undefined {
    return this.#parent;
  }

  get firstChild(): DocumentNode | undefined {
    if (!this.isRule) return undefined;
    if (!this.#children) {
      const linker = new ChildLinker(this);
      addParts(linker, this.#symbol, this.#view, this.#index, NO_LABELS);
      this.#children = linker.first ?? [];
    }
    return Array.isArray(this.#children) ? this.#children[0] : this.#children;
  }

  get nextSibling(): DocumentNode | undefined {
    return this.#next;
  }

  get children(): DocumentNode[] {
    if (Array.isArray(this.#children)) return this.#children;
    if (!this.isRule) return [];
    const { firstChild } = this;
    let count = 0;
    for (let child = firstChild; child; child = child.#next) count++;
    const children = new Array<DocumentNode>(count);
    count = 0;
    for (let child = firstChild; child; child = child.#next)
      children[count++] = child;
    return (this.#children = children);
  }

  get fields(): object {
    const fields = fieldsOfType(this.type).map(([label, isArray]) => {
      const labelled = this.children.filter(({ labels }) =>
        labels.includes(label),
      );
      return [label, isArray ? labelled : labelled[0]] as const;
    });
    return Object.fromEntries(fields);
  }

  get labels(): readonly string[] {
    return this.#labels;
  }

  get isRule(): boolean {
    return this.#symbol >= NO_TOKEN;
  }

  get isLiteral(): boolean {
    const token = this.skipped ? TOKEN_TYPES.indexOf(this.type) : this.#symbol;
    return /^["']/.test(TOKEN_NAMES[token] ?? "");
  }

  get trivia(): boolean {
    return this.#symbol === TRIVIA;
  }

  get skipped(): boolean {
    return this.#symbol === LEFT_OUT;
  }

  get inserted(): boolean {
    const isToken = this.#symbol >= 0 && !this.isRule;
    return isToken && (this.#view.forest.kinds[this.#index]! & 1) === 1;
  }

  commentsBefore(): DocumentNode[] {
    const hasText = this.#symbol >= 0 && this.end > this.start;
    return hasText ? this.#view.owner.commentsAt(this.start, false) : [];
  }

  commentsAfter(): DocumentNode[] {
    const hasText = this.#symbol >= 0 && this.end > this.start;
    return hasText ? this.#view.owner.commentsAt(this.end, true) : [];
  }

  visit(visitor: Visitor): void {
    visitFrom<DocumentNode>(this, visitor);
  }

  toJSON(): PlainNode {
    return plainTree<DocumentNode>(this);
  }

  /** The smallest node under this one that has the character at an offset, or else this one. */
  innermostAt(offset: number): DocumentNode {
    const childAt = ({ children }: DocumentNode): DocumentNode | undefined => {
      const child =
        children[
          lastAtMost(children.length, (at) => children[at]!.end, offset) + 1
        ];
      return child && child.start <= offset ? child : undefined;
    };
    let inner = childAt(this);
    for (let child = inner; child; child = childAt(child)) inner = child;
    return inner ?? this;
  }

  /** What `console.log` shows under Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    const { type, start, end } = this;
    return this.isRule
      ? { type, start, end, children: this.children }
      : { type, start, end, text: this.text };
  }
}

class ChildLinker implements PartSink {
  first: DocumentNode | undefined = undefined;
  readonly parent: DocumentNode;

  constructor(parent: DocumentNode) {
    this.parent = parent;
  }

  add(
    symbol: number,
    view: View,
    index: number,
    labels: readonly string[],
  ): void {
    this.first = new DocumentNode(
      this.parent,
      symbol,
      view as OwnedView,
      index,
      labels,
      this.first,
    );
  }
}

/** A leaf that is among no node's children. Its parent is the smallest node around it. */
export class SkippedNode extends DocumentNode {
  readonly #owner: Owner;
  readonly #type: string;
  readonly #start: number;
  readonly #end: number;

  constructor(
    view: OwnedView,
    type: string,
    isTrivia: boolean,
    start: number,
    end: number,
  ) {
    super(undefined, isTrivia ? TRIVIA : LEFT_OUT, view, 0, NO_LABELS);
    this.#owner = view.owner;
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
    return this.#owner.root.innermostAt(this.#start);
  }
}
