/** What the user is told about conflicts, as plain data. `src/report` turns it into text and HTML. */
import type { Edit, Span } from "../diagnostics/problem.js";
import type { StateId } from "../tables/table.js";

/**
 * - `ambiguous`: a sentence has two trees, and their parses first differ at this conflict.
 * - `merged-states`: an LR(1) table does not have the conflict.
 * - `needs-lookahead`: it is proved that later input always rules out one of the two moves.
 * - `undecided`: none of those was shown within the budget.
 */
export type Verdict =
  "ambiguous" | "merged-states" | "needs-lookahead" | "undecided";

export type ConflictKind =
  | "shift/reduce"
  | "reduce/reduce"
  | "FIRST/FIRST"
  | "FIRST/FOLLOW"
  | "left recursion";

/** One cause of conflicts, in the author's terms: it names no helper rule. */
export interface Explanation {
  readonly kind: ConflictKind;
  /**
   * Its share of the table's conflicts. The verdict holds for every one of them, except that a left
   * recursion has the worst verdict of any.
   */
  readonly count: number;
  readonly verdict: Verdict;
  /** If `ambiguous`: the tokens of both readings' examples. */
  readonly sentence?: readonly string[];
  /** If `needs-lookahead`: how many tokens always decide it, when that is a small number. */
  readonly lookahead?: number;
  /** If `ambiguous`: the grammar is GLR, and `%prefer`, `%dprec` or `%merge` settles the example. */
  readonly isSettled?: boolean;
  /** The next tokens on which the parser cannot choose; that of the examples comes first. */
  readonly tokens: readonly string[];
  /** Where the conflicts are. Empty for LL(1). */
  readonly states: readonly StateId[];
  /** Two of the moves that compete. Left recursion that causes no conflict has none. */
  readonly readings: readonly Reading[];
  /** Every rule that takes part. For left recursion, the cycle in order. */
  readonly rules: readonly WrittenRule[];
  /** Alternatives to each other, each verified alone against the original text. */
  readonly fixes: readonly Fix[];
  /** Remedies that are not edits, each a sentence. `GRAMMAR` stands for the file's name. */
  readonly advice: readonly string[];
}

/** An alternative as the author wrote it, EBNF included. */
export interface WrittenRule {
  readonly name: string;
  /** `expr : expr '+' expr` */
  readonly text: string;
  readonly span: Span;
}

/** One of the two moves, and how the input is read if the parser makes it. */
export interface Reading {
  /** The parser ends the rule here, reads on in it, or (under LL) chooses it. */
  readonly move: "reduce" | "shift" | "predict";
  readonly rule: WrittenRule;
  /** The piece of the rule that the move is about, if it is EBNF or a mid-rule action. */
  readonly part?: string;
  /** Whether the move takes the rule, or its `part`, to match nothing. */
  readonly empty: boolean;
  /** Absent if none was looked for, or if no sentence makes this move before this token. */
  readonly example?: Example;
}

/** A complete sentence, read one way. */
export interface Example {
  /** Spelled as in the grammar: `ID`, `'+'`. */
  readonly tokens: readonly string[];
  /** Input that the lexer turns into `tokens`, if there is any. */
  readonly text?: string;
  /** How many tokens come before the choice. */
  readonly position: number;
  readonly tree: ExampleTree;
}

export interface ExampleTree {
  /** A token, a rule's name, or EBNF as written, whose children are then its items. */
  readonly label: string;
  /** It covers `tokens[from]` up to, not including, `tokens[to]`. */
  readonly from: number;
  readonly to: number;
  /** Absent for a token. For EBNF, the rule in which it is written. */
  readonly rule?: WrittenRule;
  readonly children: readonly ExampleTree[];
  /** Whether the other reading's tree lacks this node: these are the ones to draw attention to. */
  readonly differs: boolean;
}

export interface Fix {
  /** What to write, and what that means for the input. */
  readonly message: string;
  /** The second half of `message` alone, for a report that shows the edits themselves. */
  readonly meaning: string;
  /** In order within each file, not overlapping; offsets are into the original text. */
  readonly edits: readonly Edit[];
  /** Whether `--fix` may apply it: it keeps the language, and does not choose how input is grouped. */
  readonly automatic: boolean;
  /** It makes the parser reject valid input, or may do so, and its message says that. */
  readonly isLossy?: boolean;
}

export type { Edit };
