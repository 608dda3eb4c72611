// The objects for nodes. Each is made when its parent is first asked for its children.

import { NO_TOKEN } from "../grammar.js";
import { lastAtMost } from "../lines.js";
import type { Forest } from "./forest.js";
import {
  fieldsOfType,
  shapeOf,
  SYMBOL_TYPES,
  symbolOf,
  unitSteps,
} from "./shapes.js";
import type { PlainNode, Visitor } from "./types.js";
import { plainTree, visitFrom } from "./walk.js";

/** What a node needs of its document. */
export interface Owner {
  readonly text: string;
  readonly root: DocumentNode;
  commentsAt(offset: number, isAfter: boolean): DocumentNode[];
}

/** A forest, and where it stands in one document. */
export interface View {
  owner: Owner;
  forest: Forest;
  offset: number;
  /** The text from `offset` on, if the forest is that of a segment. */
  text: string | undefined;
  /** If it is the one that joins the segments, each leaf is a tree in another view, with its index as its kind. */
  links: View[] | undefined;
}

const NO_LABELS: readonly string[] = [];
const NO_CHILDREN = /* @__PURE__ */ Object.freeze(
  [],
) as unknown as DocumentNode[];

export class DocumentNode {
  declare readonly type: string;
  declare readonly start: number;
  declare readonly end: number;
  readonly #parent: DocumentNode | undefined;
  readonly #view: View;
  /** Where its tree is in the view. The nodes of a chain of skipped unit rules all have the same. */
  readonly #index: number;
  readonly #symbol: number;
  readonly #labels: readonly string[];
  #children: DocumentNode[] | undefined;

  constructor(
    parent: DocumentNode | undefined,
    view: View,
    index: number,
    symbol: number,
    labels: readonly string[],
    type = SYMBOL_TYPES[symbol]!,
    start = view.offset + view.forest.starts[index]!,
    end = view.offset + view.forest.ends[index]!,
  ) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.#parent = parent;
    this.#view = view;
    this.#index = index;
    this.#symbol = symbol;
    this.#labels = labels;
    this.#children = symbol < NO_TOKEN ? NO_CHILDREN : undefined;
  }

  get parent(): DocumentNode | undefined {
    return this.#parent;
  }

  get text(): string {
    const { owner, offset, text = owner.text } = this.#view;
    return text.slice(this.start - offset, this.end - offset);
  }

  get children(): DocumentNode[] {
    if (this.#children) return this.#children;
    const children: DocumentNode[] = [];
    addParts(children, this, this.#symbol, this.#view, this.#index, NO_LABELS);
    // A copy has no spare room.
    return (this.#children = children.reverse().slice());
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

  get trivia(): boolean {
    return this.#symbol === TRIVIA;
  }

  get skipped(): boolean {
    return this.#symbol === LEFT_OUT;
  }

  get inserted(): boolean {
    const isToken = this.#symbol >= 0 && this.#symbol < NO_TOKEN;
    return isToken && (this.#view.forest.kinds[this.#index]! & 1) === 1;
  }

  /** Whether it is a rule's node, which may still have no children. */
  get isRule(): boolean {
    return this.#symbol >= NO_TOKEN;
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
    return plainTree<DocumentNode>(this, ({ isRule }) => isRule);
  }

  /** The child that has the character at an offset, if one does. */
  childAt(offset: number): DocumentNode | undefined {
    const { children } = this;
    const child =
      children[
        lastAtMost(children.length, (at) => children[at]!.end, offset) + 1
      ];
    return child && child.start <= offset ? child : undefined;
  }

  /** For the root of a parse that was given up, whose children follow no rule. */
  adopt(trees: [view: View, index: number][]): void {
    const children: DocumentNode[] = [];
    for (const [view, index] of trees.reverse()) {
      const symbol = symbolOf(view.forest.kinds[index]!);
      if (SYMBOL_TYPES[symbol])
        children.push(new DocumentNode(this, view, index, symbol, NO_LABELS));
      else addParts(children, this, symbol, view, index, NO_LABELS);
    }
    this.#children = children.reverse();
  }
}

/** In place of a symbol: text that a `%skip` matched, and text that a repair left out. */
const TRIVIA = -1;
const LEFT_OUT = -2;

/** A leaf that is among no node's children. Its parent is the smallest node around it. */
export class SkippedNode extends DocumentNode {
  readonly #owner: Owner;

  constructor(
    view: View,
    type: string,
    isTrivia: boolean,
    start: number,
    end: number,
  ) {
    super(
      undefined,
      view,
      0,
      isTrivia ? TRIVIA : LEFT_OUT,
      NO_LABELS,
      type,
      start,
      end,
    );
    this.#owner = view.owner;
  }

  override get parent(): DocumentNode {
    let node = this.#owner.root;
    for (let child; (child = node.childAt(this.start));) node = child;
    return node;
  }
}

/** Adds the nodes for the parts of a symbol, last first. Those of a list, an option or a group stand in its place. */
function addParts(
  nodes: DocumentNode[],
  parent: DocumentNode,
  symbol: number,
  view: View,
  index: number,
  around: readonly string[],
): void {
  const { forest, links } = view;
  const kind = forest.kinds[index]!;
  const isUnit = symbolOf(kind) !== symbol;
  let { parts } = isUnit
    ? unitSteps(symbol).get(symbolOf(kind))!
    : shapeOf(kind);
  let at = isUnit ? index : index - 1;
  for (let left = parts.length; left > 0;) {
    const part = parts[--left]!;
    let labels = part.isAside ? NO_LABELS : around;
    if (part.labels)
      labels = labels.length > 0 ? [...labels, ...part.labels] : part.labels;
    const own = forest.kinds[at]!;
    const link = own >= 0 ? links?.[at] : undefined;
    if (SYMBOL_TYPES[part.symbol]) {
      nodes.push(
        new DocumentNode(
          parent,
          link ?? view,
          link ? own : at,
          part.symbol,
          labels,
        ),
      );
    } else if (
      left === 0 &&
      !link &&
      own < 0 &&
      symbolOf(own) === part.symbol
    ) {
      // A list starts with a shorter list, which is followed here, and not by recursion.
      ({ parts } = shapeOf(own));
      left = parts.length;
      around = labels;
      at--;
      continue;
    } else {
      addParts(
        nodes,
        parent,
        part.symbol,
        link ?? view,
        link ? own : at,
        labels,
      );
    }
    at -= forest.sizes[at]!;
  }
}
