// Completion: the tokens that may follow a text.

import {
  HOOKS_NEED_ACTIONS,
  INDENTS,
  MAKES_TOKENS,
  UNCLOSED,
} from "./grammar.js";
import type { Machine } from "./machine.js";
import { cursorOf } from "./source/fits.js";
import { drive, follow } from "./source/follow.js";
import { findToken } from "./source/next.js";
import { takeToken } from "./source/read.js";
import {
  createSource,
  restore,
  save,
  type TokenSource,
} from "./source/source.js";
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
  let ending: number[] | undefined;
  for (let token; (token = findToken(source)) !== END;) {
    // Blanks before the caret indent a token that is typed there, but not the end of the input.
    if (INDENTS && !ending && source.position === text.length) {
      const place = save(source);
      ending = endIfItFits(source);
      restore(source, place);
    } else if (token < END || !follow(source, takeToken(source, token))) {
      return INDENTS ? (ending ?? []) : [];
    }
  }
  const tokens = expectedFrom(machine, cursorOf(source), source.probe);
  return tokens
    .filter((token) => token !== END)
    .concat(INDENTS && ending ? ending : endIfItFits(source));
}

/** The end of the input, if the text may end where only skipped text is left. */
function endIfItFits(source: TokenSource): number[] {
  if (UNCLOSED) source.isOpenEnded = false;
  if (MAKES_TOKENS) source.isPrefix = false;
  const { parser } = source;
  const fits = canEnd(source, source, cursorOf(source));
  source.parser = parser;
  if (UNCLOSED) source.isOpenEnded = true;
  if (MAKES_TOKENS) source.isPrefix = true;
  return fits ? [END] : [];
}
