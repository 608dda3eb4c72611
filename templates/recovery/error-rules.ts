// Recovery by the grammar's own `error` rules, as in yacc.

import type { Cursor } from "../cursor.js";
import { parseError } from "../error.js";
import {
  ERROR_RULES,
  NO_TOKEN,
  RAISES,
  SPANS,
  STATEFUL,
  TREE,
} from "../grammar.js";
import type { Span } from "../parse-error.js";
import { firstState, save } from "../source/source.js";
import { deleted, findLexeme, type Lexeme } from "../source/trial.js";
import { END, ERROR, UNMATCHED } from "../tokens.js";
import { errorAt, type Recovery } from "./state.js";
import { dropRule, findCatch, unwind } from "./unwind.js";

/** After an error, none is reported until this many tokens have been shifted. */
const QUIET_TOKENS = 3;

/**
 * Whether an `error` rule applies to a wrong token. If so, the driver is to be given that token, so
 * that it makes its default reductions before it finds the token wrong for itself.
 */
export function handOver(
  recovery: Recovery,
  here: Cursor,
  wrong: Lexeme,
): boolean {
  const { machine, probe } = recovery.source;
  const column = wrong.token === UNMATCHED ? NO_TOKEN : wrong.token;
  const caught = findCatch(probe, here, column);
  if (!caught) return false;
  if (mustDrop(recovery, wrong, caught.depth)) {
    // The end cannot be dropped. Where yacc would give up, a repair finishes the text.
    if (wrong.token === END) {
      recovery.explainsEnd ??= recovery.errors.at(-1);
      return false;
    }
  } else {
    recovery.error = errorAt(recovery, here, wrong);
    const isKnown = wrong.token === END && recovery.explainsEnd;
    if (!machine.quiet && !isKnown) recovery.errors.push(recovery.error);
  }
  recovery.planned.length = 0;
  recovery.wrong = wrong;
  return (recovery.isHandedOver = true);
}

/**
 * The wrong token is dropped if nothing has been shifted since the last `error`. It is also dropped
 * if `error` has been shifted in front of it before, no higher on the stack: yacc would loop there.
 */
function mustDrop(recovery: Recovery, wrong: Lexeme, depth: number): boolean {
  const { caught, source } = recovery;
  if (source.machine.quiet === QUIET_TOKENS) return true;
  return caught?.offset === wrong.start && depth >= caught.depth;
}

/** Pops the stack, and puts `error` in front of the input. Says whether that could be done. */
export function shiftError(recovery: Recovery): boolean {
  const { source } = recovery;
  const { machine } = source;
  const { top } = machine;
  recovery.isHandedOver = false;
  if (!unwind(machine)) return false;
  const here = source.probe.here();
  const wrong = recovery.wrong ?? findLexeme(source, recovery.place, here);
  const hasPopped = SPANS && machine.top < top;
  const start =
    SPANS && hasPopped ? machine.starts[machine.top + 1]! : wrong.start;
  let end = SPANS && hasPopped ? machine.ends[top]! : start;
  if (mustDrop(recovery, wrong, here.depth)) {
    if (wrong.token === END) return false;
    end = wrong.end;
    recovery.wrong = wrong;
    dropWrong(recovery);
  }
  recovery.caught = { offset: wrong.start, depth: here.depth };
  machine.quiet = QUIET_TOKENS;
  if (STATEFUL) resumeLexer(recovery, machine.ends[machine.top]!);
  const after = recovery.place;
  recovery.planned = [{ ...wrong, token: ERROR, start, end, after }];
  return true;
}

/** Undoes what the tokens after an offset did to the lexer's state, since they have been popped. */
function resumeLexer(recovery: Recovery, offset: number): void {
  const { changes } = recovery;
  while (changes.length > 0 && changes.at(-1)!.end > offset) changes.pop();
  const state =
    changes.at(-1)?.after.state ?? firstState(recovery.source.machine);
  recovery.place = { ...save(recovery.place), state };
}

export function errorValue(recovery: Recovery, at: Span): unknown {
  const { start, end } = at;
  const { error } = recovery;
  const text = recovery.source.machine.text.slice(start, end);
  return TREE ? { type: "error", text, start, end, error } : error;
}

/** After `YYERROR`: notes an error unless the action has, and takes back the token read ahead. */
export function afterAbandon(recovery: Recovery, at: Span): void {
  const { errors } = recovery;
  const { machine } = recovery.source;
  let error = errors.at(-1);
  if (!error || error.start < at.start) {
    error = parseError(machine, "syntax error", at.start, at.end);
    if (!machine.quiet) errors.push(error);
  }
  if (ERROR_RULES) {
    recovery.error = error;
    machine.quiet = 0;
    // A token's own action has no rule to give up.
    if (RAISES && machine.ahead !== UNMATCHED) {
      const isAhead = machine.ahead !== NO_TOKEN && !recovery.isHandedOver;
      if (isAhead) recovery.place = recovery.beforeLast!;
      dropRule(machine);
    }
  }
}

/** Drops the wrong token, as `yyclearin` does. The end of the input is never dropped. */
export function dropWrong(recovery: Recovery): void {
  const { wrong } = recovery;
  if (wrong && wrong.token !== END) recovery.place = deleted(wrong).after;
  recovery.wrong = undefined;
  recovery.isHandedOver = false;
}
