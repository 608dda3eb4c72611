// Skipping unit rules that do nothing, where the table is too large to have its rows joined. After a
// name, an expression grammar may make a dozen such reductions before it shifts the next token. They
// change only the state on top of the stack, so where they end depends on nothing but the state
// under it, the nonterminal and the token. That is worked out once, and then looked up.

import { NO_TOKEN, RESULTS } from "./grammar.js";
import { FIRST_REDUCTION, KIND_BITS, KIND_MASK, REDUCE } from "./moves.js";
import { lookUp } from "./table.js";

/** Many such rules are left in the table. */
export declare const SKIPS_UNITS: boolean;
/** By reduction: 1 if it is by such a rule. */
export declare const IS_IDLE: Int32Array;
declare const SYMBOL_COUNT: number;
/** A power of two, and more than the number of tokens, so no two tokens share a slot of one key. */
declare const CHAIN_COUNT: number;

/** A slot holds a key, which stands for a state and a nonterminal, and the state in which their chain ends. */
const CHAINS = /* @__PURE__ */ new Int32Array(CHAIN_COUNT * 2);

/** The goto from `under`, and then every unit rule that does nothing and is reduced before `token`. */
export function gotoPastUnits(
  under: number,
  nonterminal: number,
  token: number,
): number {
  const key = under * SYMBOL_COUNT + nonterminal;
  const hash = Math.imul(key, 0x9e3779b1) >>> 16;
  const slot = ((hash + token) & (CHAIN_COUNT - 1)) * 2;
  if (CHAINS[slot] !== key) {
    CHAINS[slot] = key;
    CHAINS[slot + 1] = endOfChain(under, nonterminal, token);
  }
  return CHAINS[slot + 1]!;
}

function endOfChain(under: number, nonterminal: number, token: number): number {
  let state = lookUp(under, nonterminal);
  while (state >= 0 && token !== NO_TOKEN) {
    const move = lookUp(state, token);
    const index = FIRST_REDUCTION - (move >> KIND_BITS);
    if ((move & KIND_MASK) !== REDUCE || index < 0 || !IS_IDLE[index]) break;
    state = lookUp(under, RESULTS[index]!);
  }
  return state;
}
