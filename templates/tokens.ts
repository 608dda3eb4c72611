// Tokens are numbers. These have the same meaning in every grammar.

/** The end of the input. */
export const END = 0;

/** The token `error`. */
export const ERROR = 1;

/** In place of a token: a character that starts none. */
export const UNMATCHED = -1;

/** In place of a token: a stream needs more text to tell what comes next. */
export const NEEDS_TEXT = -2;

/** In place of a token: the lexer has found a fault of its own, such as an unclosed comment. */
export const FAULT = -3;
