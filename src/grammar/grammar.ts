import type { Span } from "../diagnostics/problem.js";
import type { Action, ActionCall, Code, Semantics } from "./semantics.js";

/** An index into `Grammar.symbols`. Terminals come first. */
export type SymbolId = number;
/** An index into `Grammar.rules`. */
export type RuleId = number;

/** The terminal `$end`. */
export const END: SymbolId = 0;
/** The terminal `error`, present whether or not a rule uses it. */
export const ERROR: SymbolId = 1;

export const ALGORITHMS = ["lalr", "ielr", "lr1", "slr", "lr0", "ll1"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/**
 * A context-free grammar in plain BNF: no EBNF, parameters, inline rules or mid-rule actions.
 * Every later stage reads this and nothing of the text it came from.
 */
export interface Grammar {
  /** `$end`, `error`, the other terminals, then `$accept` and the other nonterminals. */
  readonly symbols: readonly GrammarSymbol[];
  /** Also the id of `$accept`. */
  readonly terminalCount: number;
  /** First `$accept : start $end` for each start symbol, then the rest in the order written. */
  readonly rules: readonly Rule[];
  /** The entry points; the first is the default. */
  readonly starts: readonly SymbolId[];
  readonly lexicon: Lexicon;
  readonly dialect: "native" | "jison";
  readonly algorithm?: { readonly name: Algorithm; readonly span: Span };
  readonly expectShiftReduce?: Expectation;
  readonly expectReduceReduce?: Expectation;
  /** Bison's `lr.keep-unreachable-state`. */
  readonly keepUnreachableStates?: boolean;
  /** The functions that `%exports` asks of the module. Their names have not been checked. */
  readonly exports?: readonly { readonly name: string; readonly span: Span }[];
  /** `%lookahead N`: a conflict may be decided by looking at this many tokens, at least 1. */
  readonly lookahead?: { readonly count: number; readonly span: Span };
  /** `%glr-parser`. */
  readonly glr?: { readonly span: Span };
  /** `%infer`. */
  readonly infer?: { readonly span: Span };
  readonly userCode: UserCode;
}

export interface GrammarSymbol {
  /** As the author spells it: `ID`, `'+'`, `"max"`, `expr`, and for a helper `item*` or `(',' x)`. */
  readonly name: string;
  /** What a parser's messages call it: `number` for an alias, `'max'` for a literal, `expr` for `expr(true)`. */
  readonly displayName: string;
  /** Where it is declared or defined, or else first used. */
  readonly span: Span;
  /** The TypeScript type of its value, declared or derived. Absent means `any`. */
  readonly type?: string;
  /** Where that type is written, if it is. */
  readonly typeSpan?: Span;
  /** Terminals: the alias as spelled, quotes included. */
  readonly alias?: string;
  /** Terminals: the text of a literal, or of an alias that has no pattern beside it. */
  readonly literal?: string;
  /** Terminals. */
  readonly precedence?: Precedence;
  /** Terminals: the token that this keyword is read as where it cannot be shifted. */
  readonly fallback?: SymbolId;
  /** Terminals: it takes part in the longest match only where the parser could shift it. */
  readonly contextual?: true;
  /** Nonterminals: what an error calls it in place of its first tokens, from `%nterm type "a type"`. */
  readonly description?: string;
  /**
   * Helpers: an action reads a label within it, so the stack holds an array of its value and then
   * the labelled values. The semantics of the rules build that array and take it apart.
   */
  readonly carriesLabels?: true;
  /** Terminals: it stands in for a name that is not defined, which has been reported. */
  readonly isUndefined?: true;
  /** Nonterminals that the author did not write. They never show in a tree or an explanation. */
  readonly helper?: HelperKind;
  /** An instance of a parameterised rule: `pair` for `pair(ID, expr)`. */
  readonly instanceOf?: string;
  /** Its rules in order, useless ones too. Empty for a terminal. */
  readonly rules: readonly RuleId[];
}

/**
 * - `optional`: `X?`, and `X*`, `separated(X, S)` or `trailing(X, S)` as nothing or a list.
 * - `list`: `X+` and `separated1(X, S)`, always left-recursive: `L : X | L X`.
 * - `trailing`: `trailing1(X, S)`, always `T : L | L S`, where `L` is the `list` of `separated1(X, S)`.
 * - `guard`: `%sameline` or `%?{ … }`. It has one empty rule, which has a `guard`.
 * - `loop`: the rest of a `list`, once left recursion is removed for LL(1).
 */
export type HelperKind =
  | "accept"
  | "optional"
  | "list"
  | "trailing"
  | "loop"
  | "group"
  | "midRule"
  | "guard";

export interface Precedence {
  /** From 1; higher binds tighter. */
  readonly level: number;
  readonly associativity: "left" | "right" | "nonassoc" | "precedence";
  /** The symbol within its precedence line. */
  readonly span: Span;
}

export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The alternative as written, without its final action. For a helper, the EBNF it stands for. */
  readonly span: Span;
  /** Where each symbol of `rhs` is written. */
  readonly rhsSpans: readonly Span[];
  /** The terminal whose precedence the rule takes, by `%prec` or by the dialect's default. */
  readonly precedenceSymbol?: SymbolId;
  /** Where `%prec X` is written, if it is. */
  readonly precSpan?: Span;
  /** False if it is unproductive or unreachable. It still counts, but takes no part in tables. */
  readonly useful: boolean;
  readonly semantics: Semantics;
  /** Bison's `%expect` and `%expect-rr` on one rule. */
  readonly expectShiftReduce?: Expectation;
  readonly expectReduceReduce?: Expectation;
  /** The condition under which this empty rule of a `guard` helper may be reduced. */
  readonly guard?: Guard;
  /** `%dprec N`: of two readings of one stretch of input, that of the higher rule wins. */
  readonly dprec?: number;
  /** The function in `%merge <name>`, which makes one value of those of two readings. */
  readonly merge?: Code;
  /** What `%prefer` adds to the score of every reading that uses the rule. */
  readonly preference?: number;
  /**
   * By index of `rhs`, the labels written on that symbol. Absent if there are none. The label of an
   * inline rule is on each of its symbols, and that of `(X[a])*` is on the list. Groups with the same
   * symbols are one helper, whose rules have the labels of them all.
   */
  readonly labels?: readonly (readonly string[])[];
  /**
   * Only in a grammar prepared for LL(1), where a list `L : α | L β` has become `L : α T` (enter),
   * `T : β T` (repeat) and `T : %empty` (exit). `semantics` is still that of the left-recursive
   * rule, and runs before the trailing `T`, which has no value.
   */
  readonly loop?: "enter" | "repeat" | "exit";
}

type Guard =
  /** No line break stands between the last token and the next. */
  | { readonly kind: "sameLine" }
  /**
   * The call is that of a mid-rule action in the same place, but its code is an expression. Predicates
   * that have the same code and read no symbol share one helper, whose call therefore has no operands.
   */
  | { readonly kind: "code"; readonly call: ActionCall };

export interface Expectation {
  readonly count: number;
  readonly span: Span;
}

/** How text becomes tokens. Empty of entries for Jison's dialect, which has its own lexer. */
export interface Lexicon {
  /** The first is the mode that scanning starts in. */
  readonly modes: readonly string[];
  /** By mode, the reason that `%unclosed` gives why the input may not end there. Absent if none has one. */
  readonly unclosed?: readonly (string | undefined)[];
  /** In the order declared. A token may have several, or none. */
  readonly entries: readonly LexiconEntry[];
  /** `%contextual` alone: every token is contextual, but no keyword is cut from the front of a longer word. */
  readonly keepsWordsWhole?: true;
  readonly indent?: Indentation;
  /** In the order declared. */
  readonly insertions?: readonly Insertion[];
}

/** The tokens that `%indent` makes from the layout of lines. They have no entries. */
export interface Indentation {
  readonly newline: SymbolId;
  readonly indent: SymbolId;
  readonly dedent: SymbolId;
  readonly span: Span;
  /** The pairs between which line ends give nothing. Absent if no `%brackets` chooses them. */
  readonly brackets?: readonly (readonly [open: SymbolId, close: SymbolId])[];
}

/** `%insert`: a token that is inserted where the next one does not fit. */
export interface Insertion {
  readonly token: SymbolId;
  readonly span: Span;
  /** The tokens that it may be inserted in front of. Absent means all of them. */
  readonly before?: readonly SymbolId[];
  /** It may also be inserted in front of the first token of a line. */
  readonly atNewLine: boolean;
}

export interface LexiconEntry {
  /** Absent for `%skip`. */
  readonly token?: SymbolId;
  readonly match:
    | {
        readonly kind: "literal";
        readonly text: string;
        readonly ignoreCase: boolean;
      }
    | PatternMatch;
  /** The literal with its quotes, or the pattern with its slashes and flags. */
  readonly span: Span;
  /** Indexes into `Lexicon.modes`. */
  readonly modes: readonly number[];
  /** Made in order, after each match. */
  readonly modeChanges: readonly ModeChange[];
  /** Sets `$$` from `$text`. Its references are to position `"result"` only. */
  readonly action?: Action;
  /** The name in `%skip NAME /…/`. Several skips may share one. */
  readonly skipName?: string;
  /** The expression of `%when`: the entry takes part only if it is true. */
  readonly condition?: Code;
  /** The code of `%match`, which gives the token's length where `match` matches its start. */
  readonly matcher?: Code;
  /** The expression of `%update`: the new `$state`. */
  readonly update?: Code;
  /** The skip of line ends that `%indent` adds. The author did not write it, so no message blames it. */
  readonly implied?: true;
}

/** `mode` is an index into `Lexicon.modes`. Popping the last mode gives the first. */
type ModeChange =
  | { readonly kind: "push" | "switch"; readonly mode: number }
  | { readonly kind: "pop" };

/** A regex literal, whose syntax has not been checked. */
export interface PatternMatch {
  readonly kind: "pattern";
  /** The text between the slashes, as written. */
  readonly source: string;
  /** With `u` if one of its parts has it. */
  readonly flags: string;
  /** Each `{NAME}` in `source` that names a `%pattern`, with the offset of its brace. */
  readonly parts?: readonly {
    readonly at: number;
    readonly name: string;
    readonly pattern: LinkedPattern;
  }[];
  /** The length of `source` and of all its parts, written out. */
  readonly length?: number;
}

export type LinkedPattern = Required<PatternMatch> & { readonly span: Span };

/** The author's code outside actions, and what is known of its language. */
export interface UserCode {
  /** `%{ %}` and `%code` blocks, in order. */
  readonly prologue: readonly Code[];
  /** What follows the second `%%` of each file, those of imported files first. */
  readonly epilogues: readonly Code[];
  /** The types that `%infer` has worked out and named, in the order of their rules. */
  readonly inferred?: readonly InferredType[];
  /** The type in `%context <T>`. */
  readonly contextType?: Code;
  /** Whether any rule or token has an action. */
  readonly hasActions: boolean;
  /** Whether code steers the lexer or the parser: `%when`, `%match`, `%update`, `%state` or `%?{ … }`. */
  readonly hasHooks: boolean;
  /** `%state <T> { initial }`: the value that the lexer's code knows as `$state`. */
  readonly scannerState?: { readonly type?: Code; readonly initial: Code };
  /** `%lines`: every `@` has lines and columns too. */
  readonly lines?: true;
  /**
   * `foreign` if the file shows signs of C, C++, D, Go or Java, else `typescript` if it shows
   * signs of that or uses syntax that Bison lacks, else `unknown`. Such syntax outweighs a slight
   * foreign sign, like a left-over `%union`.
   */
  readonly language: "typescript" | "foreign" | "unknown";
  /** The first of those signs. */
  readonly foreignSign?: Span;
}

/** A type that the module exports: `type name = text`. */
export interface InferredType {
  readonly name: string;
  readonly text: string;
  /** A sentence that says what has this type. */
  readonly description: string;
  /** The rule or token that it comes from. */
  readonly span: Span;
}

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}

/** The three tokens of `%indent`, or none. */
export function indentTokens({
  lexicon: { indent },
}: Pick<Grammar, "lexicon">): SymbolId[] {
  return indent ? [indent.newline, indent.indent, indent.dedent] : [];
}

export function nameOf(grammar: Grammar, symbol: SymbolId): string {
  return grammar.symbols[symbol]!.name;
}

/** `expr : expr '+' expr`, with a dot before `rhs[dot]` if one is given. */
export function describeRule(
  grammar: Grammar,
  rule: RuleId,
  dot?: number,
): string {
  const { lhs, rhs } = grammar.rules[rule]!;
  const words = rhs.map((symbol) => nameOf(grammar, symbol));
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${nameOf(grammar, lhs)} : ${words.join(" ") || "%empty"}`;
}
