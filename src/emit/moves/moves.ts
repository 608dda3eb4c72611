import type { Row } from "../../tables/pack.js";

/** A table in the form that the drivers in templates/driver run. */
export interface Moves {
  readonly rows: readonly Row[];
  /** Under LL(1): the symbol that each row is for. */
  readonly rowSymbols?: readonly number[];
  /** Under LR: the state that the parser is in at each row. */
  readonly rowStates?: readonly number[];
  /** The columns are the tokens, one for "not read yet", and under LR the nonterminals. */
  readonly width: number;
  /** The rows from here on have one move, which is made without reading a token. */
  readonly firstEagerRow: number;
  readonly startStates: readonly number[];
  /** Further arrays that the templates name. */
  readonly arrays: Readonly<Record<string, readonly number[]>>;
}

/** The kinds of LR move, as templates/moves.ts reads them. */
export const REDUCE = 0;
export const SHIFT = 1;
export const REDUCE_EMPTY = 2;
export const CHOICE = 3;

/** The flags that make up the kind of an LL move. */
export const MATCHES = 1;
export const CALLS = 2;

export const KIND_BITS = 2;
export const KIND_MASK = 3;

/** A move as it stands in a cell. */
export function encodeMove(target: number, kind = REDUCE): number {
  return (target << KIND_BITS) | kind;
}
