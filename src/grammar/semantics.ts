import type { Span } from "../diagnostics/problem.js";
import type { Code } from "../syntax/tree.js";

export type { Code };

/**
 * How a rule's value is computed from the values on the stack. It is an expression, not just an
 * action, because EBNF builds values of its own and inlining nests one rule's action in another's.
 * An `ActionCall` that occurs twice in one expression, as the same object, runs once.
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
      /** `item` is an array, and its elements are pushed. */
      readonly isSpread?: true;
    }
  /** `array[index]`: the value of a helper that `carriesLabels`, or one of the values that it carries. */
  | {
      readonly kind: "element";
      readonly array: Semantics;
      readonly index: number;
    }
  /** The place of some symbols, as `@n` gives it. */
  | { readonly kind: "location"; readonly extent: Extent }
  | ActionCall;

export interface ActionCall {
  readonly kind: "action";
  readonly action: Action;
  /**
   * `$1`, `$2`… in order, read or not. Operands that hold an action are run once each, left to
   * right, before this one. `$0` and `$-1` lie just below `extent.from`. After them comes one operand for each `$label` and each `@label` that the action
   * reads from within a group. Both are references of the kind `value`.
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
  /**
   * Present if the code has no `$$`, and gives its value as an expression or with `return`. A `hook`
   * of the lexer also sees `$state`, `$input`, `$start` and `$startsLine`.
   */
  readonly role?: "hook" | "guard";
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

/** The expressions directly within one, in the order in which they are computed. */
export function partsOf(semantics: Semantics): readonly Semantics[] {
  switch (semantics.kind) {
    case "action":
      return semantics.operands.map(({ value }) => value);
    case "array":
      return semantics.items;
    case "append":
      return [semantics.list, semantics.item];
    case "element":
      return [semantics.array];
    default:
      return [];
  }
}

/** Whether it holds the place of a symbol, for an `@label` that an outer action reads. */
export function carriesPlace(semantics: Semantics): boolean {
  return semantics.kind === "location" || partsOf(semantics).some(carriesPlace);
}

/** The calls that occur more than once in an expression, and so have to be run into a variable. */
export function sharedCalls(semantics: Semantics): Set<Semantics> {
  const seen = new Set<Semantics>();
  const shared = new Set<Semantics>();
  const visit = (value: Semantics): void => {
    if (!seen.has(value)) partsOf(value).forEach(visit);
    else if (value.kind === "action") shared.add(value);
    seen.add(value);
  };
  visit(semantics);
  return shared;
}
