import type { Cursor } from "../cursor.js";
import { LAYOUT, MODES } from "../grammar.js";
import type { ParseError } from "../parse-error.js";
import type { Place, TokenSource } from "../source/source.js";
import type { Lexeme } from "../source/trial.js";
import { expectedFrom, unexpected } from "../unexpected.js";

/** The state of a tolerant parse. */
export interface Recovery {
  source: TokenSource;
  errors: ParseError[];
  /** The place after the last token that the driver was given, or that was dropped. */
  place: Place;
  /** What a repair has put in front of that place, the next lexeme last. */
  planned: Lexeme[];
  /** The moves that searches may still try. It grows with the input, which keeps them linear. */
  allowance: number;
  /** How many errors there have been at the end of the input. */
  endErrors: number;
  /** An error that already accounts for the input ending too soon. */
  explainsEnd?: ParseError | undefined;
  /** The last token that the driver was given, and the place before it. */
  last?: Lexeme;
  beforeLast?: Place;
  /** A token whose action has already run, in case it is read again. */
  valued?: { lexeme: Lexeme; value: unknown };
  /** The wrong token, while `error` rules deal with it. It stays in the input. */
  /* if ERROR_RULES */ wrong?: Lexeme | undefined;
  /** The driver is making its default reductions on the wrong token. */
  /* if ERROR_RULES */ isHandedOver?: boolean;
  /** The value that the token `error` will have. */
  /* if ERROR_RULES */ error?: ParseError;
  /** Before which offset `error` was last shifted, and how deep. */
  /* if ERROR_RULES */ caught?: { offset: number; depth: number };
  /** The tokens that changed the lexer's state, in order. */
  /* if ERROR_RULES && STATEFUL */ changes: Lexeme[];
}

/** The error for a lexeme that cannot stand here. */
export function errorAt(
  { source }: Recovery,
  here: Cursor,
  wrong: Lexeme,
): ParseError {
  const { machine, probe } = source;
  if (LAYOUT) machine.isNewLine = wrong.isNewLine;
  const expected = expectedFrom(machine, here, probe);
  const { token, start, end } = wrong;
  const mode = MODES ? wrong.before.modes.mode : 0;
  return unexpected(
    machine,
    expected,
    token,
    start,
    end,
    /* if MODES */ mode,
    /* if DESCRIBES */ here,
  );
}
