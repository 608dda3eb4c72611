// Reading tokens with no parse around them, for `tokenize` and `expectedAt`. A parser still has to
// follow them if the lexer asks it questions.

import { readAheadToFollow } from "../choices/prefix.js";
import { run } from "../driver/run.js";
import { CHOICES, FALLBACKS, HOOKS_NEED_ACTIONS } from "../grammar.js";
import { ParseError } from "../parse-error.js";
import { NEEDS_TEXT } from "../tokens.js";
import { cursorOf } from "./fits.js";
import { fallBack } from "./read.js";
import type { TokenSource } from "./source.js";

/**
 * Has `source.parser` take the token that was just read, and says whether it could. It is a cursor,
 * which runs no action, unless the lexer's code reads `$context`, which actions may change.
 */
export function follow(source: TokenSource, token: number): boolean {
  const cursor = source.probe.take(cursorOf(source), token);
  if (!cursor) return false;
  if (HOOKS_NEED_ACTIONS && (!CHOICES || source.parser === source.machine)) {
    const taken = FALLBACKS ? fallBack(source, token) : token;
    return drive(source, [taken]);
  } else {
    source.parser = cursor;
    return true;
  }
}

/** Runs the driver until it wants more than these tokens. */
export function drive(source: TokenSource, tokens: number[]): boolean {
  if (CHOICES) {
    source.readAhead = (ahead, split) =>
      readAheadToFollow(source, ahead, split);
  }
  try {
    run(source.machine, source, () => tokens.pop() ?? NEEDS_TEXT);
    return true;
  } catch (thrown) {
    if (thrown instanceof ParseError) return false;
    throw thrown;
  }
}
