// The values of tokens.

import { TOKEN_TYPES, TREE } from "../grammar.js";
import type { Machine } from "../machine.js";

/** Some token or `%skip` has an action. */
export declare const ENTRY_ACTIONS: boolean;
declare function ENTRY_ACTION_CASES(...locals: unknown[]): never;
/** By token: the entry whose action gives it a value when it is not scanned, or -1 if none does. */
export declare const ACTION_ENTRIES: Int32Array;

/** Runs an entry's action on `text.slice(from, to)`, which lies from `start` to `end` in the input. */
export function runEntryAction(
  machine: Machine,
  entry: number,
  text: string,
  from: number,
  to: number,
  start: number,
  end: number,
): unknown {
  switch (entry) {
    case ENTRY_ACTION_CASES(machine, text, from, to, start, end):
    default:
      return undefined;
  }
}

/** The value of a token that has no action: its text, or in a tree its leaf. */
export function plainValue(
  token: number,
  text: string,
  start: number,
  end: number,
): unknown {
  return TREE ? { type: TOKEN_TYPES[token], text, start, end } : text;
}

/** The value of a token that was not scanned as such: it was supplied, inserted, or a keyword. */
export function tokenValue(
  machine: Machine,
  token: number,
  text: string,
  start: number,
  end: number,
): unknown {
  const entry = ACTION_ENTRIES[token]!;
  if (ENTRY_ACTIONS && entry >= 0) {
    return runEntryAction(machine, entry, text, 0, text.length, start, end);
  }
  return plainValue(token, text, start, end);
}
