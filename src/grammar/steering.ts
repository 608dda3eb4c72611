/** The ways in which a grammar's tokens depend on more than its patterns. */
import type { Grammar, LexiconEntry } from "./grammar.js";

/** Whether the tokens of a text depend on the parser or on the layout of lines. */
export function dependsOnContext({ symbols, lexicon }: Grammar): boolean {
  return (
    symbols.some(({ contextual }) => contextual) ||
    lexicon.indent !== undefined ||
    lexicon.insertions !== undefined
  );
}

export function hasSameLine({ rules }: Grammar): boolean {
  return rules.some(({ guard }) => guard?.kind === "sameLine");
}

/** Whether only the author's code can say if the entry matches. */
export function needsCode({ condition, matcher }: LexiconEntry): boolean {
  return condition !== undefined || matcher !== undefined;
}
