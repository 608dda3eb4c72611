import type { Span } from "../diagnostics/problem.js";
import type { ExportName } from "./exports.js";

/** A generated TypeScript module, not yet formatted. */
export interface EmittedModule {
  readonly code: string;
  /** The parts of `code` that come from the grammar: ascending, and never overlapping. */
  readonly origins: readonly Origin[];
}

export interface Origin {
  /** Offsets in the module. */
  readonly start: number;
  readonly end: number;
  /** The place in the grammar. */
  readonly span: Span;
  /**
   * - `code`: the author's text, character for character.
   * - `reference`: an identifier that stands for `$<T>1`, `@2` or the like.
   * - `type`: a declared type.
   * - `result`: the `$$` of an action that may not set it; an error here means that it must.
   * - `default`: an implied `$$ = $1`; an error here means that the types differ.
   */
  readonly kind: "code" | "reference" | "type" | "result" | "default";
  /** The rule or token that it belongs to. */
  readonly owner?: string;
}

export interface EmitOptions {
  /** The grammar's file name, for the header. Relative imports start at its folder. */
  readonly fileName?: string;
  /** Build a parse tree, and leave out all of the author's code and types. */
  readonly tree?: boolean;
  /** The module's functions, in place of those that the grammar asks for. */
  readonly exports?: readonly ExportName[];
  /** For type checking only: `$$` starts unset, so that an action that forgets it is an error. */
  readonly strictResults?: boolean;
  /**
   * Make the plain parser, which reads every token from the token source and skips no move of the
   * table. It tells each move to `options.observe` of `parse` and `parseTokens`:
   * `observe("shift", token, state)`, `observe("reduce", rule, state)` with the state then entered,
   * and under LL(1) `observe("predict", rule)` and `observe("shift", token)`. Ids are the table's.
   */
  readonly observed?: boolean;
}
