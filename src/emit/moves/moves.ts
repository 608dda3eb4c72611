import type { Row } from "../../tables/pack.js";

/** A table in the form that templates/driver.ts runs. */
export interface Moves {
  readonly rows: readonly Row[];
  /** Columns: the tokens, one for "not read yet", and under LR the nonterminals. */
  readonly width: number;
  /** The rows from here on have one move, which is made without reading a token. */
  readonly firstEagerRow: number;
  readonly startStates: readonly number[];
  readonly hasEmptyPushes: boolean;
  /** Further arrays that the templates name. */
  readonly arrays: Readonly<Record<string, readonly number[]>>;
}

/** Flags in the low bits of an entry. */
export const TAKES_TOKEN = 1;
export const PUSHES_STATE = 2;

export function entry(target: number, flags = 0): number {
  return target * 4 + flags;
}
