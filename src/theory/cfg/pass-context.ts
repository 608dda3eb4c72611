import { LimitError, type Limits } from "../../diagnostics/limits.js";
import {
  NO_SPAN,
  type Problem,
  type Span,
  warning,
} from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { Production } from "./cfg.js";
import type { Names } from "./names.js";

/** What a pass needs besides the grammar that it rewrites. */
export interface PassContext {
  /** What messages call the work, such as "`gnf`". */
  readonly task: string;
  readonly names: Names;
  readonly limits: Limits;
  /** The grammar as the user wrote it, if there is one. Messages point into its file. */
  readonly original: Grammar | undefined;
  /** Warnings are added to this list. */
  readonly problems: Problem[];
}

/** For trying a rewrite out: the names that it takes stay free, and its warnings are dropped. */
export function trialOf(context: PassContext): PassContext {
  return { ...context, names: context.names.copy(), problems: [] };
}

/** Warns about the symbol called `name`. */
export function warn(
  context: PassContext,
  name: string,
  message: string,
  hint?: string,
): void {
  context.problems.push(warning(spanOf(context, name), message, hint));
}

/** A new rule such as `expr_rest` is placed at `expr`, and any other new one at the start symbol. */
export function spanOf({ original }: PassContext, name: string): Span {
  const symbols = original?.symbols ?? [];
  const symbol =
    symbols.find((each) => each.name === name) ??
    symbols.findLast((each) => name.startsWith(`${each.name}_`)) ??
    symbols[original?.starts[0] ?? -1];
  return symbol?.span ?? NO_SPAN;
}

/** A long production counts as several, so that the limit bounds memory too. */
const SYMBOLS_PER_RULE = 32;

/** Counts a new production of the nonterminal `name`, and returns it. Past the limit, it throws. */
export type RuleCounter = <P extends Production>(
  name: string,
  production: P,
) => P;

export function ruleCounter(
  context: PassContext,
  advice?: string,
): RuleCounter {
  const { task, limits } = context;
  let made = 0;
  return (name, production) => {
    made += Math.max(1, production.rhs.length / SYMBOLS_PER_RULE);
    if (made <= limits.transformRules) return production;
    const what = `${task} would make too many rules`;
    const span = spanOf(context, name);
    throw new LimitError("transformRules", limits, span, what, advice);
  };
}
