import type { Span } from "../diagnostics/problem.js";
import type { Code } from "../syntax/tree.js";

export type { Code };

/**
 * How a rule's value is computed from the values on the stack. It is an expression, not just an
 * action, because EBNF builds values of its own and inlining nests one rule's action in another's.
 */
export type Semantics =
  /** The value of `rhs[index]`. A negative index reaches below the rule, as a mid-rule action does. */
  | { readonly kind: "symbol"; readonly index: number }
  | { readonly kind: "undefined" }
  /** A new array: the start of a list, or the tuple of a group with several symbols. */
  | { readonly kind: "array"; readonly items: readonly Semantics[] }
  /** `list`, with `item` pushed onto it. */
  | {
      readonly kind: "append";
      readonly list: Semantics;
      readonly item: Semantics;
    }
  | ActionCall;

export interface ActionCall {
  readonly kind: "action";
  readonly action: Action;
  /**
   * `$1`, `$2`… in order, read or not. Operands that hold an action are run once each, left to
   * right, before this one. `$0` and `$-1` lie just below `extent.from`.
   */
  readonly operands: readonly Operand[];
  /** What `@$` covers. */
  readonly extent: Extent;
  /** A mid-rule action, whose `$$` does not start as `$1`. */
  readonly midRule?: true;
}

export interface Operand {
  readonly value: Semantics;
  readonly extent: Extent;
  /** Absent means `any`. */
  readonly type?: string;
}

/** The symbols from `rhs[from]` up to, not including, `rhs[to]`. Indexes may be negative. */
export interface Extent {
  readonly from: number;
  readonly to: number;
}

export interface Action {
  /** Absent for an implied `$$ = $1` that has to run the inlined actions among its operands. */
  readonly code?: Code;
  /** Every `$…` and `@…` in the code that names a symbol, in order. */
  readonly references: readonly Reference[];
  /** The type of `$$`. Absent means `any`. */
  readonly type?: string;
  /** The rule or token that it belongs to, as the author names it. */
  readonly owner: string;
}

export interface Reference {
  /** All of `$1`, `$<T>2`, `$[a.b]` or `@name`. */
  readonly span: Span;
  readonly kind: "value" | "location";
  /** The n of `$n`, with names resolved; `"result"` for `$$` and `@$`. */
  readonly position: number | "result";
  /** The T of `$<T>n`. */
  readonly type?: string;
}
