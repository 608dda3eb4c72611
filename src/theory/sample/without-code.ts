/** Sampling runs none of the author's code, so it keeps away from what that code decides. */
import { type Problem, warning } from "../../diagnostics/problem.js";
import {
  ERROR,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "../../grammar/grammar.js";
import { needsCode } from "../../grammar/steering.js";
import { RandomSentences } from "../../grammar/random-sentences.js";

interface Codeless {
  /** Has the same symbols and rules, and no code that steers. */
  readonly grammar: Grammar;
  /**
   * The grammar to draw sentences from. Each symbol that needs code is replaced by `error`, which the
   * sampler never uses.
   */
  readonly source: Grammar;
  readonly warning?: Problem;
}

/** If no sentence of `start` does without the code, each condition is taken to hold, and each `%match` to keep its pattern's match. */
export function withoutCode(given: Grammar, start: SymbolId): Codeless {
  const { lexicon, rules, userCode } = given;
  if (!userCode.hasHooks) return { grammar: given, source: given };
  const certain = lexicon.entries.filter((entry) => !needsCode(entry));
  const avoided = new Set([
    ...lexicon.entries.flatMap(({ token }) =>
      token === undefined || certain.some((entry) => entry.token === token)
        ? []
        : token,
    ),
    ...rules.flatMap(({ lhs, guard }) => (guard?.kind === "code" ? lhs : [])),
  ]);
  const source = {
    ...given,
    rules: rules.map((rule) => ({
      ...rule,
      rhs: rule.rhs.map((symbol) => (avoided.has(symbol) ? ERROR : symbol)),
    })),
  };
  const canAvoid =
    new RandomSentences(source, start, () => 0).fewestTokens < Infinity;
  const plain = (entry: LexiconEntry): LexiconEntry => ({
    ...entry,
    condition: undefined,
    matcher: undefined,
    update: undefined,
  });
  const grammar: Grammar = {
    ...given,
    rules: rules.map((rule) =>
      rule.guard?.kind === "code" ? { ...rule, guard: undefined } : rule,
    ),
    lexicon: {
      ...lexicon,
      entries: (canAvoid ? certain : lexicon.entries).map(plain),
    },
    userCode: { ...userCode, hasHooks: false, scannerState: undefined },
  };
  const [place] = [
    ...lexicon.entries.filter(needsCode).map(({ span }) => span),
    ...rules.flatMap(({ guard, span }) => (guard?.kind === "code" ? span : [])),
  ];
  return {
    grammar,
    source: canAvoid ? source : grammar,
    warning:
      place &&
      warning(
        place,
        "the code of `%when`, `%match` and `%?{ }` is not run here, so it may refuse a sentence",
        canAvoid
          ? "the sentences leave out what needs it; `--tokens` leaves out nothing"
          : "every sentence needs it, and it is taken to agree",
      ),
  };
}
