// What the emitter knows of one grammar, and supplies to the other templates.

/** The table is LL(1), not LR. */
export declare const LL: boolean;
/** The parser builds a tree and runs none of the author's code. */
export declare const TREE: boolean;
/** The parser keeps the offsets of every symbol on the stack. */
export declare const SPANS: boolean;
/** The lexer has several modes. */
export declare const MODES: boolean;
/** The input may not end in some mode. */
export declare const UNCLOSED: boolean;
/** The lexer can find a fault of its own: that, or wrong indentation. */
export declare const FAULTS: boolean;
/** Some entries of the lexer take part only if the parser or the author's code agrees. */
export declare const CONTENDERS: boolean;
/** Some entry has `%when` or `%match`, and some entry has `%match`. */
export declare const MATCH_HOOKS: boolean;
export declare const MATCHERS: boolean;
/** The lexer keeps a `$state` for the author's code. */
export declare const OWN_STATE: boolean;
/** Code that steers the lexer or the parser reads `$context`, so the tokens depend on actions. */
export declare const HOOKS_NEED_ACTIONS: boolean;
/** Code that steers the lexer reads `$start`. */
export declare const HOOKS_READ_START: boolean;
/** The grammar has `%insert`. */
export declare const INSERTS: boolean;
/** The grammar has `%indent`. */
export declare const INDENTS: boolean;
/** It has one of those two, so some tokens have no text in the input. */
export declare const MAKES_TOKENS: boolean;
/** It has one of those, `%sameline` or `$startsLine`, so the lexer notes what lies between tokens. */
export declare const LAYOUT: boolean;
/** Which token comes next can depend on more than the lexer's place. */
export declare const STEERED: boolean;
/** The lexer asks the parser which tokens fit. */
export declare const FOLLOWS_PARSER: boolean;
/** Some rule has `%sameline` or `%?{ … }`, and some rule has the second. */
export declare const GUARDS: boolean;
export declare const CODE_GUARDS: boolean;
/** Some rule has a description for errors. */
export declare const DESCRIBES: boolean;
/** Some rule's action reads `$text`. */
export declare const RULE_TEXT: boolean;
/** The grammar has `%lines`. */
export declare const LINES: boolean;
/** What the lexer does next depends on more than its position. */
export declare const STATEFUL: boolean;
/** Some keyword has a `%fallback`. */
export declare const FALLBACKS: boolean;
/** Some `%skip` has an action, or matches text that a document records. */
export declare const SKIP_ACTIONS: boolean;
/** Some rule has the token `error`, and the module can recover by it. */
export declare const ERROR_RULES: boolean;
/** Some rule's action calls `$error`, or steers recovery. */
export declare const RAISES: boolean;
/** The same of some token's action. */
export declare const TOKENS_RAISE: boolean;
/** Conflicts were decided in a way that could make the parser push for ever. */
export declare const MAY_LOOP: boolean;
/** Some cells have several moves, and the parser reads ahead to choose. */
export declare const CHOICES: boolean;
/** It does so under `%lookahead`, or else under `%glr-parser`. */
export declare const LOOKS_AHEAD: boolean;
export declare const GLR: boolean;
/** `parse` looks a choice up by the next token, where that settles it. */
export declare const LOOKS_UP_CHOICES: boolean;
/** In some cells, guards decide among several moves. */
export declare const GUARDED_CELLS: boolean;
/** It is a GLR parser, and some rule has a `%merge`. */
export declare const MERGES: boolean;
/** Every move is told to `options.observe`. */
export declare const OBSERVED: boolean;

/** The module has `parseDocument`. */
export declare const DOCUMENTS: boolean;
/** It has that or `parseTolerant`. */
export declare const TOLERANT: boolean;
/** It has one of those or `expectedAt`, in which `$error` does not throw. */
export declare const NOTES_ERRORS: boolean;
/** The module has `createParser`. */
export declare const STREAMS: boolean;
/** The module has `parseTokens`. */
export declare const SUPPLIED: boolean;
/** `parse` has the scanner inside the driver's loop. */
export declare const INLINES: boolean;
/** Some export has the driver read from a `TokenSource`. */
export declare const READS_SOURCE: boolean;

export declare type StartSymbol = "start";
export declare type Results = { start: unknown };
export declare type DefaultStart = "start";
export declare type Context = unknown;
export declare type OptionalContext = Context;
export declare type TokenType = "token";

export declare const START_SYMBOLS: string[];
export declare const ENTRY_STATES: number[];

/** The number of tokens. As a token, it means that the next one has not been read. */
export declare const NO_TOKEN: number;
/** By token: what messages call it. */
export declare const TOKEN_NAMES: string[];
/** By token: its `type`. */
export declare const TOKEN_TYPES: string[];
/** By token: the text that a repair gives it. */
export declare const TOKEN_TEXTS: string[];
/** By token: the one that it falls back to, or 0. */
export declare const FALLBACK_TOKENS: Int32Array;
/** By entry of the lexer, which is a literal or a pattern: its token, or -1 for a `%skip`. */
export declare const ENTRY_TOKENS: Int32Array;

/** The rows from this one on have one move whatever comes next, and make it without reading a token. */
export declare const FIRST_EAGER_ROW: number;
/** By reduction: the number of symbols that it takes, and the nonterminal that it gives. */
export declare const LENGTHS: Int32Array;
export declare const RESULTS: Int32Array;
/** The moves of the cells that have several. Each list ends with a 0. */
export declare const CHOICE_MOVES: Int32Array;
/** LL(1): the rules' right sides end to end, each followed by its reduction. */
export declare const PROGRAM: Int32Array;
