import type { Span } from "../diagnostics/problem.js";
import type { Expectation, Grammar, Precedence } from "../grammar/grammar.js";
import type { Code } from "../grammar/semantics.js";

/** A Jison grammar as it is written, with no name resolved. */
export interface JisonTree extends Declarations {
  readonly rules: readonly RuleGroup[];
  readonly epilogue?: Code;
}

interface Declarations {
  start?: Word;
  /** Text in the lexer language, such as a `%lex` block, or a lexer that was given as an object. */
  lexer?: Span | LexerTree;
  algorithm?: Grammar["algorithm"];
  expectShiftReduce?: Expectation;
  expectReduceReduce?: Expectation;
  readonly precedence: Map<string, Precedence & { readonly word: Word }>;
  readonly prologue: Code[];
  /** An object's `actionInclude`, which runs before each action. */
  readonly preamble: Code[];
  /** The names in `%parse-param`. */
  readonly parameters: Word[];
  /** The names in `%token`. They only tell a token from a misspelt rule. */
  readonly declaredTokens: Set<string>;
}

export function noDeclarations(): Declarations {
  const lists = { prologue: [], preamble: [], parameters: [] };
  return { ...lists, precedence: new Map(), declaredTokens: new Set() };
}

/** A name, quoted or not: `'X'` and `X` are one symbol. */
export interface Word {
  readonly kind: "word";
  readonly name: string;
  readonly spelling: string;
  readonly span: Span;
}

export function wordOf(name: string, span: Span, spelling = name): Word {
  return { kind: "word", name, spelling, span };
}

export interface RuleGroup {
  readonly name: Word;
  readonly alternatives: readonly Alternative[];
}

export interface Alternative {
  readonly items: readonly Item[];
  readonly action?: ActionCode;
  readonly prec?: { readonly word: Word; readonly span: Span };
  /** Without the final action. */
  readonly span: Span;
}

export interface ActionCode extends Code {
  /** Written after `->`, and so the value of `$$`. */
  readonly isArrow?: boolean;
}

export interface Item {
  readonly term: Word | Group | MidRuleAction;
  readonly repeat?: "?" | "*" | "+";
  readonly alias?: string;
  /** Without the alias. */
  readonly span: Span;
}

export interface Group {
  readonly kind: "group";
  readonly branches: readonly (readonly Item[])[];
}

interface MidRuleAction {
  readonly kind: "action";
  readonly code: ActionCode;
}

/** A lexer as it is written, its patterns in JavaScript's syntax but for `{macro}`. */
export interface LexerTree {
  readonly macros: Map<string, WrittenPattern>;
  /** For each start condition, whether it is inclusive. */
  readonly conditions: Map<string, boolean>;
  options: readonly string[];
  /** The `%{ %}` blocks, which run before each action. */
  readonly preamble: Code[];
  readonly rules: LexerRule[];
  epilogue?: Code;
}

export interface WrittenPattern {
  readonly source: string;
  /** Of a pattern that was given as a `RegExp`. */
  readonly flags?: string;
  readonly span: Span;
}

export interface LexerRule {
  /** Empty for every inclusive condition; `*` stands for all. */
  readonly conditions: readonly Word[];
  readonly pattern: WrittenPattern;
  readonly action: Code;
}
