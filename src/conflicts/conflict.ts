/** Conflicts and their causes, as the search sees them. `explanation.ts` has what the user is told. */
import type { RuleId, SymbolId } from "../grammar/grammar.js";
import type { StateId } from "../tables/table.js";
import type { ConflictKind } from "./explanation.js";

/** The pairs of moves grow as the square of the rules in a cell, so past this many only some are searched. */
export const MOST_COMPETING_RULES = 40;

/** One of the moves that compete in a cell of the table. */
export type Choice =
  | { readonly kind: "shift" }
  | { readonly kind: "reduce"; readonly rule: RuleId }
  | {
      readonly kind: "predict";
      /** The symbol that stands for this LL(1) prediction in an LR search: see `markers.ts`. */
      readonly marker: SymbolId;
      readonly lhs: SymbolId;
      /** Whether one of the competing rules is left-recursive. */
      readonly isLeftRecursive: boolean;
    };

/** Two moves that compete. If one is a shift, it is the first. */
export interface MovePair {
  /** Absent for LL(1) predictions, which compete wherever their nonterminal can start. */
  readonly state?: StateId;
  readonly choices: readonly [Choice, Choice];
  /** For each choice, the rule that is reduced or predicted, or that the token is shifted in. */
  readonly rules: readonly [RuleId, RuleId];
}

/** One conflict, as the totals count them: an LR cell with three moves has two. */
export interface Conflict {
  readonly token: SymbolId;
  /**
   * The pairs of moves that it stands for; the first is the one that names it. The conflict is
   * ambiguous if any pair is, and unambiguous only if all are. Conflicts on different tokens share
   * these objects, so that one search can serve them all.
   */
  readonly movePairs: readonly MovePair[];
  /** Whether some pairs were left out, so that the conflict cannot be proved unambiguous. */
  readonly isPartial?: boolean;
}

/** The rule that an LR conflict would reduce by; the later one, if it is between two reductions. */
export function reducedRule({ movePairs }: Conflict): RuleId {
  return movePairs[0]!.rules[1];
}

/** Conflicts that come from the same rules for the same reason. */
export interface Cause {
  readonly kind: ConflictKind;
  readonly conflicts: readonly Conflict[];
  /** For left recursion, the rules of the cycle in order. */
  readonly cycle?: readonly RuleId[];
  /** LR: the conflicts come from left recursion behind symbols that can be empty, as in `s : e? s 'x'`. */
  readonly isHiddenRecursion?: boolean;
}
