// A tolerant parse runs the ordinary driver, but tries each token on a cursor before the driver sees
// it. So at an error no action has yet run on the wrong token, and the input can still be mended.

import { readAheadTolerantly } from "../choices/recover.js";
import { run } from "../driver/run.js";
import { parseError } from "../error.js";
import {
  CHOICES,
  CODE_GUARDS,
  ERROR_RULES,
  FALLBACKS,
  FAULTS,
  LAYOUT,
  MODES,
  NO_TOKEN,
  RAISES,
  STATEFUL,
  TOKENS_RAISE,
} from "../grammar.js";
import { lineFinder } from "../lines.js";
import type { Machine } from "../machine.js";
import { ParseError, type Span } from "../parse-error.js";
import { fallBack } from "../source/read.js";
import { createSource } from "../source/source.js";
import { TEXT_INPUT } from "../source/text.js";
import { findLexeme, moveOver, valueOf, type Lexeme } from "../source/trial.js";
import { END, ERROR, FAULT, NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import {
  afterAbandon,
  dropWrong,
  errorValue,
  handOver,
  shiftError,
} from "./error-rules.js";
import { mend, MOVES_PER_TOKEN, skipStray } from "./mend.js";
import { createRecovery, noteFault, type Recovery } from "./state.js";

/** The tokens whose actions can raise an error. */
declare const RAISING_TOKENS: number[];

/** The value, or nothing if the parse could not be brought to an end. */
export function runTolerantly(machine: Machine, errors: ParseError[]): unknown {
  const source = createSource(machine, TEXT_INPUT);
  const recovery = createRecovery(source, errors);
  machine.around = lineFinder(machine.text);
  if (ERROR_RULES && RAISES) machine.dropWrong = () => dropWrong(recovery);
  if (CHOICES)
    source.readAhead = (ahead, split) =>
      readAheadTolerantly(recovery, ahead, split);
  for (;;) {
    try {
      if (run(machine, source, () => readViable(recovery))) {
        return machine.values[1];
      }
      if (!ERROR_RULES || !recovery.isHandedOver) return undefined;
    } catch (thrown) {
      const abandoned = thrown as { machine?: Machine; at: Span } | undefined;
      if ((RAISES || TOKENS_RAISE) && abandoned?.machine === machine) {
        afterAbandon(recovery, abandoned.at);
        if (!ERROR_RULES) return undefined;
      } else {
        errors.push(asParseError(recovery, thrown));
        return undefined;
      }
    }
    if (ERROR_RULES && !shiftError(recovery)) return undefined;
  }
}

/** What an action throws after an error may be recovery's doing, and must not hide that error. */
function asParseError(recovery: Recovery, thrown: unknown): ParseError {
  if (thrown instanceof ParseError) return thrown;
  if (recovery.errors.length === 0) throw thrown;
  const { start = 0, end = 0 } = recovery.last ?? {};
  const reason = thrown instanceof Error ? thrown.message : "an action failed";
  const error = parseError(recovery.source.machine, reason, start, end);
  return Object.assign(error, { cause: thrown });
}

/** The next token that the driver can take, once any error before it has been dealt with. */
function readViable(recovery: Recovery): number {
  const { source } = recovery;
  const { machine } = source;
  // A character that starts no token has no column, so the driver is given the default one.
  if (ERROR_RULES && recovery.isHandedOver) return NO_TOKEN;
  const here = source.probe.here();
  for (;;) {
    const next =
      recovery.planned.pop() ?? findLexeme(source, recovery.place, here);
    const { token } = next;
    if (next.edit === "delete") {
      moveOver(source, next);
      recovery.place = next.after;
      continue;
    }
    if (LAYOUT) machine.isNewLine = next.isNewLine;
    // A guard's code may need what an action has yet to do, so the driver tests it, and goes on.
    if (CODE_GUARDS) machine.trustsCode = true;
    const fits = token >= END && source.probe.take(here, token);
    if (CODE_GUARDS) machine.trustsCode = false;
    if (fits) return give(recovery, next);
    if (FAULTS && token === FAULT) {
      noteFault(recovery, next);
      continue;
    }
    // A strict parse would throw what this action raises, so that comes first here too.
    if (TOKENS_RAISE && RAISING_TOKENS.includes(token))
      evaluate(recovery, next);
    if (ERROR_RULES && handOver(recovery, here, next)) {
      return token === UNMATCHED ? NO_TOKEN : token;
    }
    // With modes, the character may be right and the mode wrong, which only a search can tell.
    if (!MODES && token === UNMATCHED) skipStray(recovery, here, next);
    else if (!mend(recovery, here, next)) return NEEDS_TEXT;
  }
}

function give(recovery: Recovery, next: Lexeme): number {
  const { source } = recovery;
  const { machine } = source;
  recovery.allowance += MOVES_PER_TOKEN;
  recovery.last = next;
  recovery.beforeLast = recovery.place;
  recovery.place = next.after;
  if (ERROR_RULES && next.token !== ERROR) {
    recovery.wrong = undefined;
    if (machine.quiet) machine.quiet--;
  }
  if (ERROR_RULES && STATEFUL) {
    const state = recovery.beforeLast.state;
    if (next.after.state !== state) recovery.changes.push(next);
  }
  source.value = evaluate(recovery, next);
  return FALLBACKS ? fallBack(source, next.token) : next.token;
}

/** The value of a token. Its action runs once, even if recovery puts the token back. */
function evaluate(recovery: Recovery, next: Lexeme): unknown {
  const { source, valued } = recovery;
  moveOver(source, next);
  const { token, start, end } = valued?.lexeme ?? {};
  if (next.token === token && next.start === start && next.end === end) {
    return valued!.value;
  }
  // This tells `afterAbandon` that a `YYERROR` comes from a token's action, and not from a rule's.
  if (TOKENS_RAISE) source.machine.ahead = UNMATCHED;
  const value =
    ERROR_RULES && next.token === ERROR
      ? errorValue(recovery, next)
      : valueOf(source, next);
  // What recovery puts in front of a token must not make it forget that token's value.
  if (
    (RAISES || TOKENS_RAISE) &&
    next.end > next.start &&
    next.token !== ERROR
  ) {
    recovery.valued = { lexeme: next, value };
  }
  return value;
}
