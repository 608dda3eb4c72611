import { TOKEN_TYPES, TREE } from "./grammar.js";
import type { Machine } from "./machine.js";

declare const TOKEN_ACTIONS: boolean;
declare function TOKEN_VALUES(): never;
/** Literals and aliases without their quotes, and the token that each is. */
declare const OTHER_TYPES: string[];
declare const OTHER_TOKENS: Int32Array;

/** The value of a token that the scanner did not make as such. */
export function tokenValue(
  machine: Machine,
  token: number,
  text: string,
  start: number,
  end: number,
): unknown {
  if (TOKEN_ACTIONS) {
    switch (token) {
      case TOKEN_VALUES():
    }
  }
  return TREE ? { type: TOKEN_TYPES[token], text, start, end } : text;
}

let tokensByType: Map<string, number> | undefined;

/** The token that a `type` names. A token's own name wins over another's text. */
export function tokenOfType(type: string): number | undefined {
  if (!tokensByType) {
    const tokens = new Map<string, number>();
    for (const quote of ["'", '"', ""]) {
      OTHER_TYPES.forEach((text, index) => {
        tokens.set(quote + text + quote, OTHER_TOKENS[index]!);
      });
    }
    TOKEN_TYPES.forEach((name, token) => token > 1 && tokens.set(name, token));
    tokensByType = tokens;
  }
  return tokensByType.get(type);
}
