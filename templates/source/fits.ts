// The question that the lexer puts to the parser: could you shift this token now?

import type { Cursor } from "../cursor.js";
import { glance } from "../glance.js";
import { FALLBACK_TOKENS, FALLBACKS, FOLLOWS_PARSER, LL } from "../grammar.js";
import type { TokenSource } from "./source.js";

/** The answer is exact, since the token is tried on the real stack. So it is the same for every table. */
export function fits(source: TokenSource, token: number): boolean {
  source.wasSteered = true;
  if (FOLLOWS_PARSER && source.isBlind) return true;
  const { machine } = source;
  if (!LL && source.parser === machine) {
    const answer = glance(machine, machine.state, machine.depth, token);
    if (answer) return true;
    if (answer === false && !(FALLBACKS && FALLBACK_TOKENS[token]))
      return false;
  }
  return source.probe.take(cursorOf(source), token) !== undefined;
}

/** The parser that the next token is for. */
export function cursorOf({ parser, machine, probe }: TokenSource): Cursor {
  return parser === machine ? probe.here() : parser;
}
