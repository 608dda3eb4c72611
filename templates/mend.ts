// Recovery with no help from the grammar: edit the tokens to come, and say what was done.

import type { Cursor } from "./cursor.js";
import { NO_TOKEN, TOKEN_NAMES, TOKEN_TEXTS, TREE } from "./grammar.js";
import type { ParseError, Repair } from "./parse-error.js";
import { errorAt, type Recovery } from "./recovery.js";
import { findRepair } from "./repair.js";
import { findResumption } from "./resume.js";
import type { Queued } from "./token-queue.js";
import { tokenValue } from "./token.js";

/** The moves that one search may try, and what each token adds to the allowance for all of them. */
export const MOVES_PER_SEARCH = 100000;
export const MOVES_PER_TOKEN = 20;

/** Skips a character that starts no token. A run of them is one error. */
export function skipStray(recovery: Recovery, here: Cursor): void {
  const { errors, queue } = recovery;
  const { start, end } = queue.peek();
  const repair = errors.at(-1)?.repair;
  if (repair?.description === "skipped" && repair.edits[0]!.end === start) {
    repair.edits[0]!.end = end;
  } else {
    const error = errorAt(recovery, here);
    errors.push(error);
    tell(error, { description: "skipped", edits: [{ start, end, text: "" }] });
  }
  queue.remove();
}

/** Reports the next token and edits the queue so that the parser can go on, if it can. */
export function mend(recovery: Recovery, here: Cursor): boolean {
  const { probe, queue, allowance } = recovery;
  const error = errorAt(recovery, here);
  recovery.errors.push(error);
  recovery.held = undefined;
  // The end can be wrong more than once only if the grammar's own rules shift it.
  if (queue.peek().token === 0 && ++recovery.endErrors > 3) return false;
  const before = probe.steps;
  const budget = Math.min(allowance, MOVES_PER_SEARCH) + NO_TOKEN * 8;
  const edits =
    findRepair(probe, queue, here, budget) ??
    findResumption(probe, queue, here);
  recovery.allowance = Math.max(allowance - (probe.steps - before), 0);
  if (edits) tell(error, applyEdits(recovery, edits));
  return edits !== undefined;
}

function tell(error: ParseError, repair: Repair): void {
  error.repair = repair;
  error.message += `\n${repair.description}`;
}

function applyEdits(recovery: Recovery, edits: number[]): Repair {
  const { queue, machine } = recovery;
  const mended: Queued[] = [];
  const changes: Repair["edits"] = [];
  const missing: string[] = [];
  const extra: string[] = [];
  let end = recovery.last?.end ?? 0;
  for (const token of edits) {
    if (token > 0) {
      const text = TOKEN_TEXTS[token]!;
      const value = tokenValue(machine, token, text, end, end);
      if (TREE) Object.assign(value as object, { inserted: true });
      mended.push({ token, value, start: end, end });
      changes.push({ start: end, end, text });
      missing.push(TOKEN_NAMES[token]!);
      continue;
    }
    while (queue.peek().token < 0) mended.push(queue.remove());
    const next = queue.remove();
    if (token === 0) mended.push(next);
    else {
      changes.push({ start: next.start, end: next.end, text: "" });
      extra.push(TOKEN_NAMES[next.token]!);
    }
    end = next.end;
  }
  while (mended.length > 0) queue.putBack(mended.pop()!);
  const parts = [phrase("missing", missing), phrase("skipped", extra)];
  return { description: parts.filter(Boolean).join("; "), edits: changes };
}

function phrase(verb: string, names: string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : "";
  return names[0] ? `${verb} ${names.slice(0, 8).join(" ")}${more}` : "";
}
