import type { SourceFile, Span } from "../diagnostics/problem.js";

/**
 * The surface tree: a grammar as it is written, with no name resolved.
 * The printer ignores spans, so a tree that is built, not read, may use `NO_SPAN` throughout.
 */
export interface GrammarTree {
  /** In the order written, those that stand among the rules too. */
  readonly declarations: readonly Declaration[];
  readonly rules: readonly RuleGroup[];
  /**
   * The comments and `#line` lines between lexemes, in order, with their delimiters. Those inside
   * code are part of its text. Absent from a tree that is built.
   */
  readonly comments?: readonly Span[];
  /** The first `%%`. */
  readonly separator?: Span;
  /** What follows the second `%%`. */
  readonly epilogue?: Code;
  /** Once its imports are joined to it: those files, each after the ones that it imports. */
  readonly imports?: readonly {
    readonly file: SourceFile;
    readonly epilogue?: Code;
  }[];
  /** The first use of syntax that Bison lacks. */
  readonly nativeSign?: Span;
  /** The first sign that the code is C, C++, D, Go or Java. */
  readonly foreignSign?: Span;
  /** Present if text was skipped after a syntax error: the names that it may have declared. */
  readonly skipped?: ReadonlySet<string>;
}

/** A piece of the author's code: exactly the text of `span`, without the braces around it. */
export interface Code {
  readonly text: string;
  readonly span: Span;
}

/** What stands between `<` and `>`, trimmed. */
export type Tag = Code;

export interface Name {
  readonly kind: "name";
  readonly name: string;
  /** A flag written `!In`, as an argument or after `%if`. */
  readonly isNegated?: true;
  readonly span: Span;
}

export interface Literal {
  readonly kind: "literal";
  /** As written, quotes included, without the `i` flag. */
  readonly spelling: string;
  /** With escapes decoded. */
  readonly text: string;
  /** Written `"select"i`. */
  readonly ignoreCase?: boolean;
  readonly span: Span;
}

export type SymbolRef = Name | Literal;

export interface Pattern {
  readonly kind: "pattern";
  /** The text between the slashes, unchecked. */
  readonly source: string;
  readonly flags: string;
  readonly span: Span;
}

/** Each one's `span` runs from its `%` to the end of its last argument. */
export type Declaration =
  | ImportDeclaration
  | TokenDeclaration
  | SkipDeclaration
  | PatternDeclaration
  | ModeDeclaration
  | PrecedenceDeclaration
  | TypeDeclaration
  | NamesDeclaration
  | FallbackDeclaration
  | TokenListDeclaration
  | InsertDeclaration
  | StateDeclaration
  | LookaheadDeclaration
  | ExpectDeclaration
  | CodeDeclaration
  | ContextDeclaration
  | AlgorithmDeclaration
  | DefineDeclaration
  | FlagDeclaration
  | OtherDeclaration;

export interface ImportDeclaration {
  readonly kind: "import";
  readonly path: Literal;
  readonly span: Span;
}

export interface TokenDeclaration {
  readonly kind: "token";
  readonly tokens: readonly TokenDefinition[];
  readonly span: Span;
}

/** A symbol in a declaration, with the tag in force there and Bison's token number. */
export interface DeclaredSymbol {
  readonly symbol: SymbolRef;
  readonly tag?: Tag;
  readonly number?: number;
  /** `%nterm type "a type"` */
  readonly description?: Literal;
}

/** What may follow the literal or pattern of a token or a skip. */
export interface Effects {
  readonly modeChanges?: readonly ModeChange[];
  /** `%when { … }` */
  readonly condition?: Code;
  /** `%match { … }` */
  readonly matcher?: Code;
  /** `%update { … }` */
  readonly update?: Code;
  readonly action?: Code;
}

export interface TokenDefinition extends DeclaredSymbol, Effects {
  readonly alias?: Literal;
  readonly pattern?: Pattern;
}

export type ModeChange =
  | {
      readonly kind: "push" | "switch";
      readonly mode: Name;
      readonly span: Span;
    }
  | { readonly kind: "pop"; readonly span: Span };

export interface SkipDeclaration extends Effects {
  readonly kind: "skip";
  readonly name?: Name;
  readonly match: Pattern | Literal;
  readonly span: Span;
}

/** `%pattern NAME /…/` */
export interface PatternDeclaration {
  readonly kind: "pattern";
  readonly name: Name;
  readonly pattern: Pattern;
  readonly span: Span;
}

/** `%mode a b { … }` */
export interface ModeDeclaration {
  readonly kind: "mode";
  readonly modes: readonly Name[];
  readonly declarations: readonly (TokenDeclaration | SkipDeclaration)[];
  /** The block holds `%literals`: literals that no `%token` declares are matched in its modes. */
  readonly literals: boolean;
  /** The reason in `%unclosed "reason"`. */
  readonly unclosed?: Literal;
  readonly span: Span;
}

export interface PrecedenceDeclaration {
  readonly kind: "precedence";
  readonly associativity: "left" | "right" | "nonassoc" | "precedence";
  readonly symbols: readonly DeclaredSymbol[];
  /** `%above '+'`: where the level goes, if not after all the earlier ones. */
  readonly placement?: {
    readonly kind: "above" | "below" | "with";
    readonly anchor: SymbolRef;
  };
  readonly span: Span;
}

export interface TypeDeclaration {
  readonly kind: "type" | "nterm";
  readonly symbols: readonly DeclaredSymbol[];
  readonly span: Span;
}

export interface NamesDeclaration {
  readonly kind: "start" | "inline" | "exports";
  readonly names: readonly Name[];
  readonly span: Span;
}

export interface FallbackDeclaration {
  readonly kind: "fallback";
  readonly target: SymbolRef;
  readonly keywords: readonly SymbolRef[];
  readonly span: Span;
}

/** `%indent` has three tokens, and `%brackets` an even number. */
export interface TokenListDeclaration {
  readonly kind: "contextual" | "indent" | "brackets";
  readonly symbols: readonly DeclaredSymbol[];
  readonly span: Span;
}

/** `%insert ';' %before '}' %newline` */
export interface InsertDeclaration {
  readonly kind: "insert";
  readonly token: SymbolRef;
  readonly before: readonly SymbolRef[];
  readonly atNewLine: boolean;
  readonly span: Span;
}

/** `%state <T> { initial }` */
interface StateDeclaration {
  readonly kind: "state";
  readonly type?: Tag;
  readonly initial: Code;
  readonly span: Span;
}

interface LookaheadDeclaration {
  readonly kind: "lookahead";
  readonly count: number;
  readonly span: Span;
}

export interface ExpectDeclaration {
  readonly kind: "expect" | "expect-rr";
  readonly count: number;
  readonly span: Span;
}

/** `%{ … %}`, or `%code qualifier { … }`. */
interface CodeDeclaration {
  readonly kind: "prologue" | "code";
  readonly qualifier?: string;
  readonly code: Code;
  readonly span: Span;
}

interface ContextDeclaration {
  readonly kind: "context";
  readonly type: Tag;
  readonly span: Span;
}

export interface AlgorithmDeclaration {
  readonly kind: "algorithm";
  readonly name: Name;
  readonly span: Span;
}

export interface DefineDeclaration {
  readonly kind: "define";
  readonly variable: string;
  /** As written, with its quotes or braces. */
  readonly value?: Code;
  readonly span: Span;
}

export interface FlagDeclaration {
  readonly kind:
    | "lines"
    | "infer"
    | "case-insensitive"
    | "glr-parser"
    | "default-prec"
    | "no-default-prec";
  readonly span: Span;
}

/** One of Bison's directives that mean nothing here, such as `%union` or `%destructor`. */
export interface OtherDeclaration {
  readonly kind: "other";
  /** All of it, as written. */
  readonly text: string;
  readonly span: Span;
}

/** `name : … | … ;`. A name may have several groups. */
export interface RuleGroup {
  readonly name: Name;
  /** `name[alias] :` */
  readonly alias?: Name;
  /** `pair(K, V) :` */
  readonly parameters?: readonly Name[];
  /** `%inline name :` */
  readonly inline?: boolean;
  /** `%extend name :` or `%override name :` */
  readonly change?: "extend" | "override";
  readonly alternatives: readonly Alternative[];
  /** From the name, or the directive before it, to the last alternative or the `;`. */
  readonly span: Span;
}

export interface Alternative {
  readonly items: readonly Item[];
  /** The final action. */
  readonly action?: Code;
  /** The T of `<T>{ … }`, on the final action of a group. */
  readonly actionTag?: Tag;
  readonly prec?: { readonly symbol: SymbolRef; readonly span: Span };
  readonly annotations?: readonly Annotation[];
  /** The flags after each `%if`. The alternative exists only where all of them hold. */
  readonly conditions?: readonly Name[];
  /** Each `%sameline`, with the number of items before it. It is no item, since `$n` does not count it. */
  readonly sameLines?: readonly { readonly at: number; readonly span: Span }[];
  /**
   * The items, `%empty` and whatever else stands before the final action. With none of those it is
   * the empty span just after the `:`, `|` or `(`.
   */
  readonly span: Span;
}

export type Annotation =
  | ExpectDeclaration
  | {
      readonly kind: "dprec" | "prefer";
      readonly count: number;
      readonly span: Span;
    }
  | { readonly kind: "merge"; readonly name: Tag; readonly span: Span };

/** One `$n` of an alternative. */
export interface Item {
  readonly term: Term | MidRuleAction;
  /** `term[alias]` */
  readonly alias?: Name;
}

export type Term = SymbolRef | Call | Repeat | Group;

/** `pair(ID, expr)` */
export interface Call {
  readonly kind: "call";
  readonly name: Name;
  readonly arguments: readonly Term[];
  readonly span: Span;
}

interface Repeat {
  readonly kind: "repeat";
  readonly operator: "?" | "*" | "+";
  readonly term: Term;
  readonly span: Span;
}

export interface Group {
  readonly kind: "group";
  readonly alternatives: readonly Alternative[];
  readonly span: Span;
}

export interface MidRuleAction {
  readonly kind: "action";
  readonly code: Code;
  /** `<T>{ … }` */
  readonly tag?: Tag;
  /** `%?{ … }` */
  readonly isPredicate?: true;
  /** With the tag and the braces. */
  readonly span: Span;
}
