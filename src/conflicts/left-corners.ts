import type { Grammar } from "../grammar/grammar.js";
import { firstSets } from "../grammar/sets.js";
import type { TokenSet } from "../grammar/token-set.js";

/**
 * By symbol, the tokens that an LR parser can shift as its very first move in reading it. That is
 * FIRST, less the tokens that come only after an empty reduction.
 */
export function leftCorners(grammar: Grammar): TokenSet[] {
  return firstSets(grammar, new Uint8Array(grammar.symbols.length));
}
