import type {
  Algorithm,
  Grammar,
  RuleId,
  SymbolId,
} from "../grammar/grammar.js";
import type { TokenSet } from "../grammar/token-set.js";
import type { LrAutomaton } from "./automaton.js";

/** An index into `LrTable.states`. */
export type StateId = number;

export type Table = LrTable | LlTable;

/** An LR automaton with every conflict decided: by precedence, else shift, else the earlier rule. */
export interface LrTable {
  readonly kind: "lr";
  readonly algorithm: Exclude<Algorithm, "ll1">;
  readonly grammar: Grammar;
  /** State i is where `grammar.starts[i]` begins. States that decisions cut off are left out. */
  readonly states: readonly LrState[];
  /** What neither precedence nor `%lookahead` decides: one for each state and token, in that order. */
  readonly conflicts: readonly LrConflict[];
  /**
   * The cells in which the parser reads on to find the right move: those that `%lookahead` decides,
   * and under `%glr-parser` the conflicts too. In any other cell it makes the first move.
   */
  readonly choices: readonly LrConflict[];
  /** The cells in which the first guard that holds decides, or else the one other move. They are no conflicts. */
  readonly guarded: readonly LrConflict[];
  /** The conflicts for which the proof that `%lookahead` decides them ran out of steps. */
  readonly unproved: readonly LrConflict[];
  /** The totals, as Bison counts them. */
  readonly shiftReduce: number;
  readonly reduceReduce: number;
  /** What precedence did decide, by state and token. */
  readonly resolutions: readonly Resolution[];
  /** The automaton before any decision. */
  readonly automaton: LrAutomaton;
  /** For each of `states`, its number in `automaton`. */
  readonly origins: Int32Array;
}

export interface Item {
  readonly rule: RuleId;
  readonly dot: number;
}

/** No token is in two of `symbols`, the reductions' lookaheads and `errors`. */
export interface LrState {
  readonly kernel: readonly Item[];
  /** The symbols that are shifted or gone to, ascending. Equal arrays may be shared. */
  readonly symbols: Int32Array;
  /** Where each of `symbols` leads. */
  readonly targets: Int32Array;
  /** Every completed item, by rule. Reducing by an `$accept` rule accepts, whatever the lookahead. */
  readonly reductions: readonly Reduction[];
  /** Tokens that `%nonassoc` makes an error here. */
  readonly errors: readonly SymbolId[];
}

export interface Reduction {
  readonly rule: RuleId;
  /** Shared between reductions, so never to be changed. Empty for an `$accept` rule. */
  readonly lookahead: TokenSet;
  /**
   * The tokens on which precedence left this move, but a conflict went to another by default.
   * With these a cell holds several moves: see `movesInCell`.
   */
  readonly lostInConflicts?: TokenSet;
}

/** A choice between shifting `token` and reducing by `rule` that their precedences settle. */
export interface Resolution {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly rule: RuleId;
  readonly outcome: "shift" | "reduce" | "error";
}

export interface LrConflict {
  readonly state: StateId;
  readonly token: SymbolId;
  /** Whether the token can be shifted: one shift/reduce conflict. */
  readonly shift: boolean;
  /** The rules that can be reduced, ascending: each after the first is one reduce/reduce conflict. */
  readonly rules: readonly RuleId[];
}

export interface LlTable {
  readonly kind: "ll";
  readonly algorithm: "ll1";
  /** The grammar with its lists as loops (see `Rule.loop`). Symbols and rules keep their ids. */
  readonly grammar: Grammar;
  /** By symbol: the rules to predict, with disjoint lookaheads. Empty for a terminal. */
  readonly predictions: readonly (readonly Prediction[])[];
  /** One for each nonterminal and token. */
  readonly conflicts: readonly LlConflict[];
  /** Each is a cycle of rules, every one starting with the next one's left side. None can be parsed. */
  readonly leftRecursion: readonly (readonly RuleId[])[];
}

/** Like a reduction, a prediction is a rule and the tokens that call for it. */
type Prediction = Reduction;

export interface LlConflict {
  readonly nonterminal: SymbolId;
  readonly token: SymbolId;
  readonly kind: "FIRST/FIRST" | "FIRST/FOLLOW";
  /** The winner first: a rule that starts with the token, else the earlier one. */
  readonly rules: readonly RuleId[];
}

/** Whether the parser follows every move of a conflict. An LL(1) parser never does. */
export function isGlr({ kind, grammar }: Table): boolean {
  return kind === "lr" && grammar.glr !== undefined;
}
