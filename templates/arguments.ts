import type { DefaultStart, OptionalContext, StartSymbol } from "./grammar.js";

export interface ParseOptions<Start extends StartSymbol = DefaultStart> {
  /** The rule to start from. */
  start?: Start | undefined;
  /** What actions see as `$context`. */
  context?: OptionalContext;
  /** The most symbols that the stack may hold. The default is ten million. */
  maxDepth?: number | undefined;
  /** The most steps in following several readings, beyond 100 for each token. The default is two million. */
  /* if GLR */ maxSteps?: number | undefined;
}

/** A token for `parseTokens`. Without a `value`, it gets the one that its text would have. */
export interface Token {
  /** A named token's name, or a literal as the grammar spells it, with or without the quotes. */
  type: string;
  text?: string | undefined;
  value?: unknown;
  start?: number | undefined;
  end?: number | undefined;
}
