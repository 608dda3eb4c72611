import {
  type Diagnostic,
  locate,
  type Sources,
} from "../diagnostics/diagnostic.js";
import { LimitError } from "../diagnostics/limits.js";
import type { Problem } from "../diagnostics/problem.js";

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

/** In the order of their places, the grammar's before the lexer file's. */
export function diagnosticsOf(
  problems: readonly Problem[],
  sources: Sources,
): Diagnostic[] {
  const file = ({ span }: Problem): number => (span.inLexerFile ? 1 : 0);
  return locate(
    problems.toSorted(
      (a, b) => file(a) - file(b) || a.span.start - b.span.start,
    ),
    sources,
  );
}

export function asWarnings(problems: readonly Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, severity: "warning" }));
}
