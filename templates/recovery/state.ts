import type { Cursor } from "../cursor.js";
import { CHOICES, ERROR_RULES, LAYOUT, MODES, UNCLOSED } from "../grammar.js";
import { parseError } from "../error.js";
import type { ParseError } from "../parse-error.js";
import { save, type Place, type TokenSource } from "../source/source.js";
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
  /** A document keeps it below this, so that text far back has no say in a repair. */
  /* if DOCUMENTS */ mostAllowance: number;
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
  /** The error for a wrong token that was met while reading ahead. It speaks for every reading. */
  /* if ERROR_RULES && CHOICES */ foreseen?: ParseError;
  /** The tokens that changed the lexer's state, in order. */
  /* if ERROR_RULES && STATEFUL */ changes: Lexeme[];
}

/** The moves that searches for repairs may try before any token has added to that. */
export const MOVES_AT_FIRST = 400000;

export function createRecovery(
  source: TokenSource,
  errors: ParseError[],
): Recovery {
  source.machine.errors = errors;
  source.machine.invented = new Set();
  return {
    source,
    errors,
    place: save(source),
    planned: [],
    allowance: MOVES_AT_FIRST,
    /* if DOCUMENTS */ mostAllowance: Infinity,
    endErrors: 0,
    /* if ERROR_RULES && STATEFUL */ changes: [],
  };
}

/** The first error is the one at which a strict parse stops. An action may raise its own after errors further on. */
export function inOrder(errors: ParseError[]): ParseError[] {
  return errors
    .slice(0, 1)
    .concat(errors.slice(1).sort((a, b) => a.start - b.start));
}

/** The error for a lexeme that cannot stand here. */
export function errorAt(
  recovery: Recovery,
  here: Cursor,
  wrong: Lexeme,
): ParseError {
  if (ERROR_RULES && CHOICES && recovery.foreseen?.start === wrong.start) {
    return recovery.foreseen;
  }
  const { machine, probe } = recovery.source;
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

/** Reports what the lexer has found wrong. What is open at the end is then closed without a word. */
export function noteFault(
  recovery: Recovery,
  { start, end, after }: Lexeme,
): void {
  const { source } = recovery;
  const error = parseError(source.machine, source.fault, start, end);
  recovery.errors.push(error);
  recovery.place = after;
  if (UNCLOSED && after.position === source.scanner.text.length) {
    recovery.explainsEnd = error;
    source.isOpenEnded = true;
  }
}
