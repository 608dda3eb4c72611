// What the emitter knows of one grammar, and supplies to the other templates.

/** The table is LL(1), not LR. */
export declare const LL: boolean;
/** The parser builds a tree and runs none of the author's code. */
export declare const TREE: boolean;
/** The parser keeps the offsets of every symbol on the stack. */
export declare const SPANS: boolean;
/** Some keyword has a `%fallback`. */
export declare const FALLBACKS: boolean;
/** Some rule has the token `error`. */
export declare const ERROR_RULES: boolean;
/** Some action calls `$error`, or steers recovery. */
export declare const RAISES: boolean;
/** Conflicts were decided in a way that could make the parser push for ever. */
export declare const MAY_LOOP: boolean;
/** Every move is told to `options.observe`. */
export declare const OBSERVED: boolean;

export declare type StartSymbol = "start";
export declare type Results = { start: unknown };
export declare type DefaultStart = "start";
export declare type Context = unknown;
export declare type TokenType = "token";

export declare const START_SYMBOLS: string[];
export declare const ENTRY_STATES: number[];

/** The number of tokens. As a token, it means that the next one has not been read. */
export declare const NO_TOKEN: number;
/** By token: what messages call it. */
export declare const TOKEN_NAMES: string[];
/** By token: its `type`. */
export declare const TOKEN_TYPES: TokenType[];
/** By token: the text that a repair gives it. */
export declare const TOKEN_TEXTS: string[];
/** By token: the one that it falls back to, or 0. */
export declare const FALLBACK_TOKENS: Int32Array;

/** By reduction: the number of symbols that it takes, and the nonterminal that it gives. */
export declare const LENGTHS: Int32Array;
export declare const RESULTS: Int32Array;
/** LL(1): the rules' right sides, end to end. */
export declare const PROGRAM: Int32Array;
