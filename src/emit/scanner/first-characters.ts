/** The table with which templates/choices/second-token.ts tells a token by its first character. */
import { reach } from "../../collections/graphs.js";
import { ensure } from "../../collections/maps.js";
import { classOf } from "../../lexer/alphabet.js";
import { has } from "../../lexer/char-set.js";
import { DEAD, NO_MATCH } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import { planInline } from "./plan.js";

/** As in that template. */
const MANY_TOKENS = -1;
const SPACE = -2;

/** By mode and ASCII character: the token that any text which starts so is sure to give. */
export function tokensByFirstCharacter(lexer: Lexer): number[] {
  const { dfa, entries, regExps } = lexer;
  const { modes } = planInline(lexer);
  const known = new Map<number, number>();
  const tokenFrom = (first: number): number => {
    const { accept, late } = dfa.states[first]!;
    const token = late === 0 ? entries[accept]?.token : undefined;
    const later = reach([first], (state) => [...dfa.states[state]!.next]);
    const isSure = [...later].every((state) => {
      const { accept } = dfa.states[state]!;
      return (
        state === DEAD ||
        accept === NO_MATCH ||
        entries[accept]!.token === token
      );
    });
    return token !== undefined && isSure ? token : MANY_TOKENS;
  };
  return [...dfa.starts].flatMap((start, mode) =>
    Array.from({ length: 128 }, (_, code) => {
      if (has(modes[mode]?.spaces ?? [], code)) return SPACE;
      if (regExps.some(({ prefix }) => has(prefix[0]!, code)))
        return MANY_TOKENS;
      const first = dfa.states[start]!.next[classOf(dfa.alphabet, code)]!;
      return ensure(known, first, () => tokenFrom(first));
    }),
  );
}
