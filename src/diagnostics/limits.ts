import { error, type Problem, type Span } from "./problem.js";

/** Bounds on the work that one grammar may cause. Each is raised by `--limit NAME=N`. */
export const DEFAULT_LIMITS = {
  /** Characters in a grammar file. */
  grammarSize: 20_000_000,
  /** Depth of groups and arguments in a rule, and of groups in a pattern. */
  nesting: 200,
  /** Rules made by expanding parameterised and inline rules. */
  expansion: 100_000,
  /** States of the lexer's automata. */
  lexerStates: 100_000,
  /** States of the parser's automaton. */
  parserStates: 250_000,
  /** Rules that a transform or a conversion may produce. */
  transformRules: 100_000,
  /** Steps of CYK, under `parse --general`. */
  cykSteps: 50_000_000,
  /** Steps in the search for a pushdown automaton's run. */
  automatonSteps: 5_000_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** Thrown by a stage that cannot go on within a limit. The pipeline reports `problem`. */
export class LimitError extends Error {
  readonly problem: Problem;

  /** `what` says what outgrew the limit; `advice` is a way out other than raising it. */
  constructor(
    limit: keyof Limits,
    limits: Limits,
    span: Span,
    what: string,
    advice?: string,
  ) {
    super(`${what}: the \`${limit}\` limit is ${limits[limit]}`);
    const raise = `raise it with \`--limit ${limit}=${limits[limit] * 4}\``;
    this.problem = error(
      span,
      this.message,
      advice ? `${advice}, or ${raise}` : raise,
    );
  }
}
