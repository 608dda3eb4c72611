import type { StartSymbol, TokenType } from "../grammar.js";
import type { ParseError } from "../parse-error.js";

declare type RuleTypes = { start: { child: "token"; fields: object } };
declare type SkipType = "$skip";

/** A text with its syntax tree. It never changes. */
export interface Document<Root extends StartSymbol = StartSymbol> {
  readonly text: string;
  readonly root: SyntaxNode<Root>;
  /** Each says in `repair` what was done about it. */
  readonly errors: ParseError[];
  /** The document in which `text` stands from `start` to `end`. Only what that can affect is parsed again. */
  edit(start: number, end: number, text: string): Document<Root>;
  /** The leaf that has the character at an offset. At the end of the text it is the last leaf. */
  nodeAt(offset: number): SyntaxNode;
  /** Every leaf in order, skipped text too. Joined, their texts are `text`. */
  tokens(): Iterable<SyntaxNode>;
  visit(visitor: Visitor): void;
  /** As `visit`, but quicker, since it makes no object for a node. */
  iterate(iteration: Iteration): void;
  toJSON(): PlainNode;
}

export type NodeType = keyof RuleTypes | TokenType | SkipType;

/** A node of a document. `SyntaxNode<"name">` is the node for one rule, token or `%skip`. */
export type SyntaxNode<Type extends NodeType = NodeType> =
  Type extends keyof RuleTypes
    ? NodeOf<
        Type,
        SyntaxNode<RuleTypes[Type]["child"]>,
        RuleTypes[Type]["fields"]
      >
    : NodeOf<Type, never, Record<never, never>>;

export interface NodeOf<Type, Child, Fields> {
  readonly type: Type;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly parent: SyntaxNode | undefined;
  /** Repeated, optional and grouped symbols are among them like any other. Skipped text is not. */
  readonly children: Child[];
  readonly firstChild: Child | undefined;
  readonly nextSibling: SyntaxNode | undefined;
  /** The children by their labels in the grammar. */
  readonly fields: Fields;
  /** The labels under which it is in its parent's `fields`. */
  readonly labels: readonly string[];
  /** It is a rule's node, though it may have no children. */
  readonly isRule: boolean;
  /** It is a token that the grammar spells out, such as a keyword or a bracket. */
  readonly isLiteral: boolean;
  /** It is text that a `%skip` matched. */
  readonly trivia: boolean;
  /** A repair put it there. It has no text. */
  readonly inserted: boolean;
  /** A repair left it out, so it is among no node's children. */
  readonly skipped: boolean;
  /** The comments just before it, but for those that end the line of an earlier token. */
  commentsBefore(): SyntaxNode[];
  /** The comments that end its last line. For the last token of the text, all that follow it. */
  commentsAfter(): SyntaxNode[];
  /** Visits it and the nodes under it. Any depth is safe. */
  visit(visitor: Visitor): void;
  toJSON(): PlainNode;
}

/** If `enter` returns false, the node's children are not visited. */
export interface Visitor {
  enter?: NodeHandler | undefined;
  leave?: NodeHandler | undefined;
}

/** A function for every node, or one for each type of node. Skipped text is not visited. */
export type NodeHandler =
  | ((node: SyntaxNode) => unknown)
  | {
      [Type in keyof RuleTypes | TokenType]?:
        | ((node: SyntaxNode<Type>) => unknown)
        // Every object has a `constructor`, also one that has no function for a rule of that name.
        | (Type extends "constructor" ? object : never);
    };

/** If `enter` returns false, the node's children are passed over. */
export interface Iteration {
  enter?: NodeFacts | undefined;
  leave?: NodeFacts | undefined;
}

export type NodeFacts = (
  type: NodeType,
  start: number,
  end: number,
  labels: readonly string[],
) => unknown;

/** A node as plain data: a rule has `children`, and a token has `text`. */
export interface PlainNode {
  type: NodeType;
  children?: PlainNode[];
  text?: string;
  start: number;
  end: number;
  inserted?: true;
}
