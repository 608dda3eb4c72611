// Completion: the tokens that may follow a text. The parse is followed on a cursor, so no rule's
// action runs.

import { UNCLOSED } from "./grammar.js";
import type { Machine } from "./machine.js";
import { scanToken } from "./source/read.js";
import { createSource } from "./source/source.js";
import { TEXT_INPUT } from "./source/text.js";
import { canEnd } from "./source/trial.js";
import { END, UNMATCHED } from "./tokens.js";
import { tokensThat } from "./unexpected.js";

export function expectedAfter(machine: Machine, text: string): number[] {
  machine.errors = [];
  const source = createSource(machine, TEXT_INPUT, text);
  const { probe } = source;
  let cursor = probe.here();
  if (UNCLOSED) source.isOpenEnded = true;
  for (let token; (token = scanToken(source)) !== END;) {
    const next = token !== UNMATCHED && probe.take(cursor, token);
    if (!next) return [];
    cursor = next;
  }
  if (UNCLOSED) source.isOpenEnded = false;
  return tokensThat((token) =>
    token === END
      ? canEnd(source, source, cursor)
      : probe.shift(cursor, token) !== undefined,
  );
}
