import { error, type Problem, type Span } from "./problem.js";

/** Bounds on the work that one grammar may cause. Each is raised by `--limit NAME=N`. */
export const DEFAULT_LIMITS = {
  /** Characters in a grammar file. */
  grammarSize: 20_000_000,
  /** Depth of groups and arguments in a rule, and of groups in a pattern. */
  nesting: 200,
  /** Depth of `%import`s within imported files. */
  importDepth: 100,
  /** Rules made by expanding parameterised and inline rules. */
  expansion: 100_000,
  /** States of the lexer's automata. */
  lexerStates: 100_000,
  /** States of the parser's automaton. */
  parserStates: 250_000,
  /** Steps in the proofs that `%lookahead` decides a grammar's conflicts. */
  lookaheadSteps: 3_000_000,
  /** Rules that a transform or a conversion may produce. */
  transformRules: 100_000,
  /** Steps of CYK, under `parse --general`. */
  cykSteps: 50_000_000,
  /** Steps in the search for a pushdown automaton's run. */
  automatonSteps: 5_000_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** Nested rules and imports are read by recursion, so the call stack sets bounds that no option lifts. */
const CEILINGS: Partial<Limits> = { nesting: 400, importDepth: 1000 };

/** The `nesting` limit that is in force. */
export function nestingOf(limits: Limits): number {
  return limitInForce("nesting", limits);
}

/** Thrown by a stage that cannot go on within a limit. The pipeline reports `problem`. */
export class LimitError extends Error {
  readonly limit: keyof Limits;
  readonly problem: Problem;

  /** `what` says what outgrew the limit; `advice` is a way out other than raising it. */
  constructor(
    limit: keyof Limits,
    limits: Limits,
    span: Span,
    what: string,
    advice?: string,
  ) {
    const value = limitInForce(limit, limits);
    super(`${what}: the \`${limit}\` limit is ${value}`);
    this.limit = limit;
    const most = CEILINGS[limit] ?? Infinity;
    const higher = Math.min(value * 4 || DEFAULT_LIMITS[limit], most);
    const raise = `raise it with \`--limit ${limit}=${higher}\``;
    const hint =
      higher > value
        ? `${advice ? `${advice}, or ` : ""}${raise}`
        : `the limit goes no higher: ${advice ?? "split this into parts"}`;
    this.problem = error(span, this.message, hint);
  }
}

/** Throws a `LimitError` if `amount` is more than the limit allows. */
export function checkLimit(
  amount: number,
  ...fault: ConstructorParameters<typeof LimitError>
): void {
  const [limit, limits] = fault;
  if (amount > limitInForce(limit, limits)) throw new LimitError(...fault);
}

/** For work that can be done without: gives undefined in place of throwing a `LimitError`. */
export function unlessTooLarge<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (thrown) {
    if (thrown instanceof LimitError) return undefined;
    throw thrown;
  }
}

function limitInForce(limit: keyof Limits, limits: Limits): number {
  return Math.min(limits[limit], CEILINGS[limit] ?? Infinity);
}
