import type { TokenType } from "./grammar.js";
import type { ParseError } from "./parse-error.js";

declare type Children = { start: Tree<"token">[] };

/** A node of the parse tree. `Tree<"name">` is the node for one rule or token. */
export type Tree<
  Type extends keyof Children | TokenType = keyof Children | TokenType,
> = Type extends keyof Children ? Branch<Type> : Leaf<Type>;

/** A rule. Repeated, optional and grouped symbols are among its children like any other. */
export interface Branch<Type extends keyof Children> {
  type: Type;
  children: Children[Type];
  start: number;
  end: number;
  /** The other readings of the same text, where `%merge` keeps several. */
  /* if MERGES */ others?: Branch<Type>[];
}

/** A token. */
export interface Leaf<Type> {
  type: Type;
  text: string;
  start: number;
  end: number;
  /** What `parseTokens` was given as its value, if that was not its text. */
  /* if SUPPLIED */ value?: unknown;
  /** A repair by `parseTolerant` put it there. */
  /* if TOLERANT */ inserted?: true;
  /** On the token `error`: what went wrong. */
  /* if TOLERANT */ error?: ParseError;
}
