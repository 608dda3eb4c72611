// Recovery with no help from the grammar: edit the tokens to come, and say what was done.

import type { Cursor } from "../cursor.js";
import {
  DOCUMENTS,
  ERROR_RULES,
  INDENTS,
  NO_TOKEN,
  TOKEN_NAMES,
  TOKEN_TEXTS,
} from "../grammar.js";
import type { ParseError, Repair } from "../parse-error.js";
import { isLayout } from "../source/indent.js";
import {
  restore,
  save,
  type Place,
  type TokenSource,
} from "../source/source.js";
import { moveOver, type Lexeme } from "../source/trial.js";
import { END } from "../tokens.js";
import { stepsOf } from "./attempt.js";
import { findRepair } from "./repair.js";
import { findResumption } from "./resume.js";
import { errorAt, type Recovery } from "./state.js";

/** By token: 1 if it has a pattern, so that the text which a repair gives it is made up. */
declare const HAS_PATTERN: Int32Array;

/** The moves that one search may try, and what each token adds to the allowance for all of them. */
const MOVES_PER_SEARCH = 100000;
export const MOVES_PER_TOKEN = 20;

/** Skips characters that start no token. A run of them is one error. */
export function skipStray(
  recovery: Recovery,
  here: Cursor,
  stray: Lexeme,
): void {
  const { start, end } = stray;
  const repair = recovery.errors.at(-1)?.repair;
  if (repair?.description === "skipped" && repair.edits[0]!.end === start) {
    repair.edits[0]!.end = end;
  } else {
    const error = errorAt(recovery, here, stray);
    recovery.errors.push(error);
    tell(error, { description: "skipped", edits: [{ start, end, text: "" }] });
  }
  moveOver(recovery.source, stray);
  recovery.place = stray.after;
}

/** Reports a wrong token and plans edits after which the parser can go on, if there are any. */
export function mend(recovery: Recovery, here: Cursor, wrong: Lexeme): boolean {
  const { source } = recovery;
  const isEnd = wrong.token === END;
  let error = isEnd ? recovery.explainsEnd : undefined;
  if (INDENTS) {
    // The end of the input starts with the end of its last line and of each block.
    if (isLayout(wrong.token)) error = recovery.explainsEnd;
  }
  if (!error || error.repair) {
    error = errorAt(recovery, here, wrong);
    recovery.errors.push(error);
  }
  if (ERROR_RULES) recovery.wrong = undefined;
  // The end can be wrong more than once only if the grammar's own rules shift it.
  if (isEnd && ++recovery.endErrors > 3) return false;

  const place = INDENTS
    ? pastBlankLines(source, recovery.place)
    : save(recovery.place);
  const from = { cursor: here, place, kept: 0, damage: 0 };
  const before = source.probe.steps;
  if (DOCUMENTS)
    recovery.allowance = Math.min(recovery.allowance, recovery.mostAllowance);
  recovery.allowance += NO_TOKEN * 8;
  const budget = Math.min(recovery.allowance, MOVES_PER_SEARCH + NO_TOKEN * 8);
  const cheapest = findRepair(source, from, budget);
  recovery.allowance -= source.probe.steps - before;
  const attempt = cheapest ?? findResumption(source, from);
  if (!attempt) return false;
  recovery.planned = stepsOf(attempt);
  tell(error, describe(recovery));
  return true;
}

/** What a repair puts first on a line goes on the line of the next token, not on a comment's above it. */
function pastBlankLines(source: TokenSource, place: Place): Place {
  if (place.isLineOpen) return save(place);
  restore(source, place);
  source.input.find(source);
  return save(source);
}

export function tell(error: ParseError, repair: Repair): void {
  error.repair = repair;
  error.message += `\n${repair.description}`;
}

function describe({ planned, source }: Recovery): Repair {
  const edits: Repair["edits"] = [];
  const missing: string[] = [];
  const extra: string[] = [];
  for (let index = planned.length - 1; index >= 0; index--) {
    const { token, start, end, edit } = planned[index]!;
    if (!edit) continue;
    const isInsertion = edit === "insert";
    edits.push({ start, end, text: isInsertion ? TOKEN_TEXTS[token]! : "" });
    if (token > END) (isInsertion ? missing : extra).push(TOKEN_NAMES[token]!);
    if (isInsertion && HAS_PATTERN[token]) source.machine.invented!.add(start);
  }
  const skipped = edits.length > missing.length && phrase("skipped", extra);
  const parts = [missing.length > 0 && phrase("missing", missing), skipped];
  return { description: parts.filter(Boolean).join("; "), edits };
}

function phrase(verb: string, names: string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : "";
  return [verb, ...names.slice(0, 8)].join(" ") + more;
}
