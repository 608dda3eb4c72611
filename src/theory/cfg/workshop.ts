import { LimitError, type Limits } from "../../diagnostics/limits.js";
import type { Span } from "../../diagnostics/problem.js";
import type { Production } from "./cfg.js";
import type { Names } from "./names.js";

/** What a pass needs besides the grammar. */
export interface Workshop {
  /** As messages call the work: "`gnf`". */
  readonly task: string;
  readonly names: Names;
  readonly limits: Limits;
  /** Where to point when a nonterminal is spoken of. */
  spanOf(name: string): Span;
  warn(name: string, message: string, hint?: string): void;
}

/** A long production counts as several, so that the limit bounds memory too. */
const SYMBOLS_PER_RULE = 32;

/** Counts the productions that one step makes for a nonterminal, and gives each back. */
export type Meter = <P extends Production>(name: string, production: P) => P;

export function meter(workshop: Workshop, advice?: string): Meter {
  const { task, limits } = workshop;
  let made = 0;
  return (name, production) => {
    made += Math.max(1, production.rhs.length / SYMBOLS_PER_RULE);
    if (made <= limits.transformRules) return production;
    const what = `${task} would make too many rules`;
    const span = workshop.spanOf(name);
    throw new LimitError("transformRules", limits, span, what, advice);
  };
}
