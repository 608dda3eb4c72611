import type { LexiconEntry } from "../grammar/grammar.js";

/** Expressions that describe the token just matched, at the place where its value is computed. */
export interface Matched {
  /** Its text. Called only if the value needs it. */
  readonly text: () => string;
  /** Its offsets in the whole input. */
  readonly start: () => string;
  readonly end: () => string;
  /** The `Machine` of this parse. */
  readonly machine: () => string;
}

/** What the scanners need to know of tokens' values. Call these only from a fill or a definition. */
export interface TokenValues {
  /** False for a tree, which ignores the author's actions. */
  readonly runsActions: boolean;
  /** The expression for an entry's value. For a `%skip`, its action's call, or nothing. */
  valueOf(entry: LexiconEntry, matched: Matched): string | undefined;
  /** False if `parse` has no use for `valueOf(entry)`: nothing reads it, and it runs no action. */
  isNeeded(entry: LexiconEntry): boolean;
}
