import type { SymbolId } from "../grammar/grammar.js";
import { NO_MATCH } from "./dfa.js";
import type { Lexer } from "./lexer.js";
import { matchAt } from "./match.js";

export interface ModeStack {
  readonly mode: number;
  readonly below?: ModeStack;
}

export interface Scanned {
  readonly token: SymbolId;
  readonly start: number;
  readonly end: number;
}

/** The tokens of `text` up to `end`, which is short of its length if nothing matches there. */
export function scanTokens(
  lexer: Lexer,
  text: string,
): { tokens: Scanned[]; end: number } {
  const tokens: Scanned[] = [];
  let modes: ModeStack = { mode: 0 };
  let start = 0;
  while (start < text.length) {
    const { entry, end } = matchAt(lexer, modes.mode, text, start);
    if (entry === NO_MATCH) break;
    const { token } = lexer.entries[entry]!;
    if (token !== undefined) tokens.push({ token, start, end });
    modes = modesAfterMatch(modes, lexer, entry);
    start = end;
  }
  return { tokens, end: start };
}

export function modesAfterMatch(
  modes: ModeStack,
  lexer: Lexer,
  entry: number,
): ModeStack {
  return lexer.entries[entry]!.modeChanges.reduce<ModeStack>(
    (stack, change) =>
      change.kind === "pop"
        ? (stack.below ?? { mode: 0 })
        : {
            mode: change.mode,
            below: change.kind === "push" ? stack : stack.below,
          },
    modes,
  );
}
