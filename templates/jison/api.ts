/** What actions compute and share. They are JavaScript, so the module has `any` here. */
export declare type Untyped = unknown;

/** Lines count from 1 and columns from 0. */
export interface Location {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  /** Offsets, with the lexer's `ranges` option. */
  range?: [number, number];
}

/** What `parseError` is told. A lexical error has only `text`, `token` and `line`. */
export interface ErrorHash {
  text: string;
  token: string | number | null;
  /** From 0. */
  line: number;
  /** The token before the offending one. */
  loc?: Location;
  /** Each name in single quotes. */
  expected?: string[];
  recoverable?: boolean;
}

/** What `parse` throws. With a lexer other than the grammar's, it has only `hash`. */
export interface ParseError extends Error {
  hash: ErrorHash;
  /** Of the offending token, from 1. */
  line: number;
  column: number;
  /** Of the offending token, in UTF-16 units. */
  start: number;
  end: number;
}

/** The object that actions know as `yy`. */
export type Shared = Record<string, Untyped>;

/** A token's name or number, or several tokens, which are read from the last. */
export type Lexed = string | number | (string | number)[];

export interface LexerOptions {
  flex?: boolean;
  ranges?: boolean;
  backtrack_lexer?: boolean;
  [option: string]: unknown;
}

/** The least that a parser needs of a lexer. */
export interface CustomLexer {
  setInput(input: Untyped, yy?: Shared): unknown;
  lex(): Lexed | false | null | undefined;
  yytext?: Untyped;
}

export interface Lexer extends CustomLexer {
  EOF: 1;
  yy: Shared;
  options: LexerOptions;
  /** The token's value. */
  yytext: Untyped;
  yyleng: number;
  /** From 0. */
  yylineno: number;
  yylloc: Location;
  /** The text of the last match, and its groups. */
  match: string;
  matches: RegExpExecArray | undefined;
  /** All the text read so far, and all that remains. */
  matched: string;
  _input: string;
  offset: number;
  done: boolean;
  conditionStack: string[];
  rules: RegExp[];
  conditions: Record<string, { rules: number[]; inclusive: boolean }>;
  setInput(input: string, yy?: Shared): this;
  /** The next token, or `EOF`. */
  lex(): Lexed;
  /** The token of the next match, or false if that is skipped. */
  next(): Lexed | false;
  /** Takes one more character into the token. */
  input(): string | undefined;
  /** Puts text in front of the remaining input. */
  unput(text: string): this;
  /** Gives back all of the match but its first `length` characters. */
  less(length: number): void;
  /** Makes the next match add to this one. */
  more(): this;
  /** With the `backtrack_lexer` option, passes the text on to the next rule that matches. */
  reject(): unknown;
  begin(condition: string): void;
  pushState(condition: string): void;
  popState(): string;
  /** The start condition that lies `depth` below the current one. */
  topState(depth?: number): string;
  stateStackSize(): number;
  pastInput(): string;
  upcomingInput(): string;
  /** The text around the last match, and a line with a caret under its start. */
  showPosition(): string;
  parseError(message: string, hash: ErrorHash): unknown;
  /** Takes a match of a rule, and runs the rule's action. */
  test_match(matches: RegExpExecArray, rule: number): Lexed | false;
  _currentRules(): number[];
  performAction(
    yy: Shared,
    lexer: Lexer,
    rule: number,
    condition: string,
  ): unknown;
}

export interface JisonParser {
  /** Each parse gets a copy of its own keys, with `lexer` and `parser` added. */
  yy: Shared;
  get lexer(): Lexer;
  set lexer(lexer: CustomLexer);
  Parser: ParserConstructor;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
  /** For each rule from 1, the number of its nonterminal and its length. */
  productions_: (0 | [number, number])[];
  /** Gives what an action returns, or else true. `parameters` are those of `%parse-param`. */
  parse(input: Untyped, ...parameters: Untyped[]): Untyped;
  /** Throws, unless an `error` rule can recover. To replace it, set `yy.parseError`. */
  parseError(message: string, hash: ErrorHash): void;
  /** Is given the message of each error that a rule recovers from. */
  trace(message: string): void;
  performAction(
    yytext: Untyped,
    yyleng: number,
    yylineno: number,
    yy: Shared,
    rule: number,
    values: Untyped[],
    locations: Location[],
    ...parameters: Untyped[]
  ): Untyped;
}

export interface ParserConstructor {
  new (): JisonParser;
  prototype: JisonParser;
  /** What the grammar's code keeps here. */
  [member: string]: Untyped;
}
