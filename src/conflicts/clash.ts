import type { RuleId, SymbolId } from "../grammar/grammar.js";
import type { ConflictKind } from "./explanation.js";
import type { Fork } from "./search/pairs.js";

/** Pairs grow as the square of the rules that compete, so among more than this only some are looked into. */
export const MOST_RIVALS = 40;

/** One conflict, as the totals count them. */
export interface Clash {
  readonly token: SymbolId;
  /**
   * The pairs of moves that it answers for; clashes on other tokens share these objects. It is
   * ambiguous if any pair is, and harmless only if all are.
   */
  readonly forks: readonly RuleFork[];
  /** There are more pairs than `forks`, so those cannot show it harmless. */
  readonly isPartial?: boolean;
}

export interface RuleFork extends Fork {
  /** For each choice, the rule that is reduced or predicted, or that a token is shifted in. */
  readonly rules: readonly [RuleId, RuleId];
}

/** Conflicts that come from the same rules for the same reason. */
export interface Cause {
  readonly kind: ConflictKind;
  readonly clashes: readonly Clash[];
  /** Left recursion: its rules in order. */
  readonly cycle?: readonly RuleId[];
}
