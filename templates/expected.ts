// Completion: the tokens that may follow a text.

import { HOOKS_NEED_ACTIONS, MAKES_TOKENS, UNCLOSED } from "./grammar.js";
import type { Machine } from "./machine.js";
import { cursorOf } from "./source/fits.js";
import { drive, follow } from "./source/follow.js";
import { findToken } from "./source/next.js";
import { takeToken } from "./source/read.js";
import { createSource } from "./source/source.js";
import { TEXT_INPUT } from "./source/text.js";
import { canEnd } from "./source/trial.js";
import { END } from "./tokens.js";
import { expectedFrom } from "./unexpected.js";

export function expectedAfter(machine: Machine, text: string): number[] {
  machine.errors = [];
  const source = createSource(machine, TEXT_INPUT, text);
  if (UNCLOSED) source.isOpenEnded = true;
  if (MAKES_TOKENS) source.isPrefix = true;
  if (HOOKS_NEED_ACTIONS) drive(source, []);
  for (let token; (token = findToken(source)) !== END;) {
    if (token < END || !follow(source, takeToken(source, token))) return [];
  }
  if (UNCLOSED) source.isOpenEnded = false;
  if (MAKES_TOKENS) source.isPrefix = false;
  const here = cursorOf(source);
  const tokens = expectedFrom(machine, here, source.probe).filter(
    (token) => token !== END,
  );
  return canEnd(source, source, here) ? [...tokens, END] : tokens;
}
