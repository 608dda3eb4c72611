import {
  type Diagnostic,
  locate,
  type Sources,
} from "../diagnostics/diagnostic.js";
import { LimitError } from "../diagnostics/limits.js";
import {
  compareSpans,
  type Problem,
  type Span,
} from "../diagnostics/problem.js";
import { withDialectAdvice } from "../jison/dialect.js";

/** Runs a stage. If it outgrows a limit, that joins `problems` and there is no result. */
export function attempt<T>(problems: Problem[], stage: () => T): T | undefined {
  try {
    return stage();
  } catch (thrown) {
    if (!(thrown instanceof LimitError)) throw thrown;
    problems.push(thrown.problem);
    return undefined;
  }
}

export interface ListedProblem extends Problem {
  /** The problem is listed after this place, because another problem there is its likely cause. */
  readonly notBefore?: Span;
}

/** In the order of their places, the grammar's first and then each other file's. */
export function diagnosticsOf(
  problems: readonly ListedProblem[],
  sources: Sources,
): Diagnostic[] {
  const placeOf = ({ span, notBefore = span }: ListedProblem): Span =>
    compareSpans(span, notBefore, sources) < 0 ? notBefore : span;
  const inOrder = problems.toSorted((a, b) =>
    compareSpans(placeOf(a), placeOf(b), sources),
  );
  return locate(withDialectAdvice(inOrder, sources), sources);
}

export function asWarnings(problems: readonly Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, severity: "warning" }));
}
