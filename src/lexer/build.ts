/**
 * The lexer of a grammar: one automaton for every literal and every regular pattern, and a sticky
 * `RegExp` for each of the rest.
 */
import {
  checkLimit,
  DEFAULT_LIMITS,
  LimitError,
  type Limits,
} from "../diagnostics/limits.js";
import {
  error,
  NO_SPAN,
  type Problem,
  placeKey,
  warning,
} from "../diagnostics/problem.js";
import type {
  Grammar,
  LexiconEntry,
  PatternMatch,
} from "../grammar/grammar.js";
import { buildDfa, dfaOfPattern } from "./determinize.js";
import { ADD_U, misreadParts } from "./misread.js";
import type { Lexer, RegExpEntry } from "./lexer.js";
import { minLength, reachBehind } from "./measure.js";
import { expandedSize, isRegular } from "./nfa.js";
import {
  openingSource,
  partialSource,
  waitsForTheEnd,
  wholeSource,
} from "./partial.js";
import type { Pattern } from "./pattern.js";
import { readPattern } from "./read-pattern.js";
import { withoutReferences, withPlainRuns } from "./rewrite.js";
import { shadowedEntries } from "./shadowed.js";
import { literalPattern } from "./translate.js";
import { Unicode } from "./unicode.js";
import { prefixOf } from "./widen.js";

/** How far one pattern's automaton may outgrow the pattern's own length before it runs as a `RegExp`. */
const SPARE_STATES = 1000;

export function buildLexer(
  grammar: Grammar,
  limits: Limits,
): { lexer: Lexer; problems: Problem[] } {
  const { modes, entries: declared } = grammar.lexicon;
  const problems: Problem[] = [];
  const entries: LexiconEntry[] = [];
  const patterns: Pattern[] = [];
  const regular = new Map<number, Pattern>();
  const regExps: RegExpEntry[] = [];
  const unicode = new Unicode();
  const isLiteral = ({ match }: LexiconEntry): number =>
    Number(match.kind === "literal");
  for (const entry of declared.toSorted(
    (a, b) => isLiteral(b) - isLiteral(a),
  )) {
    const pattern = patternOf(entry, unicode, limits);
    const { match, span } = entry;
    const misread = match.kind === "pattern" ? misreadParts(match, span) : [];
    if ("severity" in pattern) {
      // The missing flag is the cause in `[\u{61}-\u{7a}]` and in `\u{61}+`.
      const needsU =
        misread.some(({ hint }) => hint === ADD_U) &&
        /range out of order|nothing to repeat/.test(pattern.message);
      problems.push(needsU ? { ...pattern, hint: ADD_U } : pattern);
      continue;
    }
    for (const problem of misread) problems.push(problem);
    const index = entries.push(entry) - 1;
    const inAutomaton =
      match.kind === "literal" ? pattern : regularForm(pattern, match);
    patterns.push(inAutomaton ?? pattern);
    if (inAutomaton) regular.set(index, inAutomaton);
    else if (match.kind === "pattern") {
      const regExp = regExpEntry(index, match.flags, pattern);
      regExps.push(regExp);
      problems.push(...checkRegExp(entry, pattern, regExp));
    }
  }
  const entriesByMode = modes.map((): number[] => []);
  for (const index of regular.keys())
    for (const mode of new Set(entries[index]!.modes))
      entriesByMode[mode]!.push(index);
  const dfa = buildDfa(regular, entriesByMode, limits.lexerStates);
  if (!dfa) throw tooManyStates(entries, regular, limits);
  const lexer = { entries, patterns, dfa, regExps };
  problems.push(
    ...shadowedEntries(grammar, lexer),
    ...needlessAnchors(entries),
  );
  // A fault in a named pattern is found once for each token that uses it.
  const distinct = new Map(
    problems.map((problem) => [
      `${placeKey(problem.span)} ${problem.message}`,
      problem,
    ]),
  );
  return { lexer, problems: [...distinct.values()] };
}

function patternOf(
  { match, span }: LexiconEntry,
  unicode: Unicode,
  limits: Limits,
): Pattern | Problem {
  const pattern =
    match.kind === "literal"
      ? literalPattern(match.text, match.ignoreCase, unicode)
      : readPattern(match, span, unicode, limits);
  if ("severity" in pattern) return pattern;
  const length = minLength(pattern.term);
  if (length === 0) {
    return error(
      span,
      `this ${match.kind} can match the empty string`,
      match.kind === "literal"
        ? "a token needs at least one character"
        : /(?<![\\[])\$\)?$/.test(match.source)
          ? "a token needs at least one character: write `YYEOF` in the rules for the end of the input"
          : "a token needs at least one character: write `+` for `*`, or make it optional in the rules",
    );
  }
  const what = `the shortest text that this ${match.kind} matches is too long`;
  const advice =
    match.kind === "pattern" ? "check the length in an action" : undefined;
  checkLimit(length, "lexerStates", limits, span, what, advice);
  return pattern;
}

/** The pattern as the automaton takes it, if it can. */
function regularForm(
  written: Pattern,
  { source, flags, length = source.length }: PatternMatch,
): Pattern | undefined {
  const pattern = withoutReferences(written, flags.includes("i"));
  const maxStates = SPARE_STATES + 2 * length;
  const fits =
    isRegular(pattern) &&
    expandedSize(pattern.term) <= 10 * maxStates &&
    dfaOfPattern(pattern, maxStates) !== undefined;
  return fits ? pattern : undefined;
}

function regExpEntry(
  entry: number,
  flags: string,
  written: Pattern,
): RegExpEntry {
  const pattern = withPlainRuns(written);
  return {
    entry,
    source: wholeSource(pattern),
    flags: `${flags}y`,
    prefix: prefixOf(written),
    partial: partialSource(pattern),
    behind: reachBehind(written.term, written) * (pattern.unicode ? 2 : 1),
    opening: openingSource(pattern),
  };
}

function checkRegExp(
  { span }: LexiconEntry,
  pattern: Pattern,
  regExp: RegExpEntry,
): Problem[] {
  try {
    // The engine compiles at the first match, and only then finds an expression too large.
    for (const source of [regExp.source, regExp.partial])
      new RegExp(`(?!)${source}`, regExp.flags).test("\u0100");
  } catch {
    return [
      error(
        span,
        "this pattern is too large to compile",
        "split it into several",
      ),
    ];
  }
  if (regExp.behind < Infinity && !waitsForTheEnd(pattern)) return [];
  return [
    warning(
      span,
      "the look-behind in this pattern has no bound, so `createParser` must keep all of its input",
      "give each repeat in the look-behind a limit, such as `{0,100}` for `*`",
    ),
  ];
}

/**
 * Warns of patterns that start with `^`. A single one among other patterns may be meant, as for `#!`. If
 * there are several, or it is the only token's pattern, the author probably anchors by habit.
 */
function needlessAnchors(entries: readonly LexiconEntry[]): Problem[] {
  const patterns = entries.filter(({ match }) => match.kind === "pattern");
  const anchored = patterns.filter(
    ({ match }) => "source" in match && match.source.startsWith("^"),
  );
  const tokens = patterns.filter(({ token }) => token !== undefined);
  if (anchored.length < 2 && (tokens.length > 1 || tokens[0] !== anchored[0]))
    return [];
  return anchored.map(({ span }) =>
    warning(
      { ...span, start: span.start + 1, end: span.start + 2 },
      "`^` matches only at the start of the whole input",
      "remove it: a pattern is always matched where the last token ended",
    ),
  );
}

/** Blames the largest pattern. */
function tooManyStates(
  entries: readonly LexiconEntry[],
  regular: ReadonlyMap<number, Pattern>,
  limits: Limits,
): LimitError {
  const [largest] = [...regular]
    .map(([index, { term }]) => ({ index, size: expandedSize(term) }))
    .sort((a, b) => b.size - a.size);
  const span = largest ? entries[largest.index]!.span : NO_SPAN;
  const what = "the tokens together need too large an automaton";
  return new LimitError(
    "lexerStates",
    limits,
    span,
    what,
    "simplify the patterns that overlap",
  );
}

/** The same lexer with these groups of entries in place of its modes. */
export function regrouped(
  lexer: Lexer,
  groups: readonly (readonly number[])[],
): Lexer {
  const regular = new Map(
    groups.flat().map((entry) => [entry, lexer.patterns[entry]!]),
  );
  for (const { entry } of lexer.regExps) regular.delete(entry);
  const limits = {
    ...DEFAULT_LIMITS,
    lexerStates: DEFAULT_LIMITS.lexerStates + 8 * lexer.dfa.states.length,
  };
  const starts = groups.map((group) =>
    group.filter((entry) => regular.has(entry)),
  );
  const dfa = buildDfa(regular, starts, limits.lexerStates);
  if (!dfa) throw tooManyStates(lexer.entries, regular, limits);
  const entries = lexer.entries.map((entry, index) => ({
    ...entry,
    modes: [...groups.keys()].filter((group) => groups[group]!.includes(index)),
  }));
  return { ...lexer, entries, dfa };
}
