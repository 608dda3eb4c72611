/**
 * Patterns that run as a `RegExp` and make scanning slower than linear. Each is tried on runs of
 * what one of its loops matches, such as `0000…` for `/[0-9]+(?=\s*:)/`.
 */
import { warning, type Problem } from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import { followSets } from "../grammar/sets.js";
import { has as hasToken, type TokenSet } from "../grammar/token-set.js";
import { has } from "./char-set.js";
import { NO_MATCH } from "./dfa.js";
import { isQuick } from "./backtracking.js";
import { inventText } from "./invent.js";
import type { Lexer, RegExpEntry } from "./lexer.js";
import { matchExample } from "./match.js";
import { consumable } from "./measure.js";
import { itemsOf, type Pattern, someTerm, termsOf } from "./pattern.js";
import { READABLE } from "./readable.js";
import { describeEntry } from "./shadowed.js";

/** Long enough for exponentially many paths to pass what `isQuick` allows, but not cubically many. */
const RUN = 20;

export function slowRegExps(grammar: Grammar, lexer: Lexer): Problem[] {
  let follow: TokenSet[] | undefined;

  /** Whether the pattern reads all of the run again for each of the short tokens that it is cut into. */
  function rereads(
    regExp: RegExpEntry,
    mode: number,
    unit: string,
    tail: string,
  ): boolean {
    const run = unit.repeat(RUN);
    const { entry, end } = matchExample(lexer, mode, run + tail);
    if (entry === NO_MATCH || end > run.length / 4 || end % unit.length > 0)
      return false;
    const { token, modeChanges } = lexer.entries[entry]!;
    if (modeChanges.length > 0 || regExp.opening !== undefined) return false;
    if (!regExp.prefix.every((units, at) => has(units, run.charCodeAt(at))))
      return false;
    const read = new RegExp(regExp.partial, regExp.flags).exec(run)?.[0];
    // The parser stops at once in a run of tokens that cannot follow one another.
    return (
      read === run &&
      (token === undefined ||
        hasToken((follow ??= followSets(grammar))[token]!, token))
    );
  }

  return lexer.regExps.flatMap((regExp) => {
    const { span, modes, token } = lexer.entries[regExp.entry]!;
    const pattern = lexer.patterns[regExp.entry]!;
    const subject =
      token === undefined
        ? "this `%skip`"
        : `the pattern of ${describeEntry(grammar, lexer, regExp.entry)}`;
    const units = repeatedTexts(pattern);
    const shown = (text: string): string => JSON.stringify(`${text}…`);
    // A look-ahead may have to succeed for the run to be scanned at all.
    const tails = termsOf(pattern.term).flatMap((term) =>
      term.kind === "look" ? inventText({ ...pattern, term: term.term }) : [],
    );
    const unit = units.find((each) =>
      modes.some(
        (mode) =>
          rereads(regExp, mode, each, "") ||
          (tails[0] && rereads(regExp, mode, each, tails[0])),
      ),
    );
    if (unit !== undefined) {
      return warning(
        span,
        `${subject} takes quadratic time on ${shown(unit.repeat(4))}: as a \`RegExp\`, it reads the whole run again for each token in it`,
        "let another token take the whole run, or bound the repeats in this pattern",
      );
    }
    // Backtracking needs something that can fail after the loop, and `isQuick` overrates `\1+`.
    const loops = termsOf(pattern.term).filter(({ kind }) => kind === "repeat");
    if (loops.includes(itemsOf(pattern.term).at(-1)!)) return [];
    if (
      loops.some((loop) => someTerm(loop, ({ kind }) => kind === "reference"))
    )
      return [];
    const opening = inventText(pattern).slice(0, 1);
    const hard = units.find(
      (each) =>
        !isQuick(pattern, opening + each.repeat(RUN)) &&
        isQuick(pattern, opening + each.repeat(RUN / 4)),
    );
    if (hard === undefined) return [];
    return warning(
      span,
      `${subject} can take exponential time on ${shown(opening + hard.repeat(4))}: as a \`RegExp\`, it tries every way to match the run`,
      "leave its repeats only one way to match a text: `(a+)+` is `a+`",
    );
  });
}

/** Short texts that the pattern's unbounded loops can match again and again. */
function repeatedTexts(pattern: Pattern): string[] {
  const texts = termsOf(pattern.term).flatMap((term) => {
    if (term.kind !== "repeat" || term.max < Infinity) return [];
    const set = consumable(term, pattern);
    const body = inventText({ ...pattern, term: term.term }).slice(0, 20);
    return [
      body,
      ...[...READABLE].filter((each) => has(set, each.charCodeAt(0))),
    ];
  });
  return [...new Set(texts)].filter(Boolean).slice(0, 2 * READABLE.length);
}
