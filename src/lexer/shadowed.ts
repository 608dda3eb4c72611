import { groupBy } from "../collections/maps.js";
import { describeLine } from "../diagnostics/lines.js";
import { warning, type Problem } from "../diagnostics/problem.js";
import { nameOf, type Grammar } from "../grammar/grammar.js";
import { needsCode } from "../grammar/steering.js";
import { classOf } from "./alphabet.js";
import { END_OF_TEXT, CODE_POINTS, UNITS } from "./char-set.js";
import { buildDfa, dfaOfPattern } from "./determinize.js";
import { DEAD, NO_MATCH, type Dfa } from "./dfa.js";
import type { Lexer, RegExpEntry } from "./lexer.js";
import { matchExample } from "./match.js";
import { notBefore, oneOf, type Pattern, sequence } from "./pattern.js";
import { witnesses } from "./readable.js";
import { widen } from "./widen.js";

/** Proofs about one pattern are given up past this many states. */
const MAX_STATES = 2000;

/** An entry as a message names it: by its token, or else by its line. */
export function describeEntry(
  grammar: Grammar,
  lexer: Lexer,
  entry: number,
): string {
  const { token } = lexer.entries[entry]!;
  return token === undefined
    ? `the \`%skip\` ${lineOf(lexer, entry)}`
    : `\`${nameOf(grammar, token)}\``;
}

function lineOf({ entries }: Lexer, entry: number): string {
  return `on ${describeLine(entries[entry]!.span)}`;
}

/** A warning for each entry that is sure never to be the winning match. */
export function shadowedEntries(grammar: Grammar, lexer: Lexer): Problem[] {
  const winners = new Set(lexer.dfa.states.map(({ accept }) => accept));
  const regExps = new Map(
    lexer.regExps.map((regExp) => [regExp.entry, regExp]),
  );
  const entriesOf = groupBy(lexer.entries, ({ token }) => token);
  const describe = (index: number): string =>
    describeEntry(grammar, lexer, index);
  return lexer.entries.flatMap((entry, index) => {
    if (winners.has(index) || entry.implied || entry.matcher) return [];
    const sure = withSureRivals(grammar, lexer, index);
    if (!sure || sure.dfa.states.some(({ accept }) => accept === index))
      return [];
    const regExp = regExps.get(index);
    const winner = regExp
      ? winnerOverRegExp(sure, regExp)
      : winnerOverRegular(sure, index);
    if (winner === undefined) return [];
    const subject =
      entry.token === undefined
        ? "this `%skip`"
        : `this ${entry.match.kind} for ${describe(index)}`;
    if (winner === NO_MATCH)
      return [
        warning(
          entry.span,
          `${subject} matches no text`,
          "mend it or remove it",
        ),
      ];
    const { token } = lexer.entries[winner]!;
    // A token that is declared more than once is not told apart by its name.
    const isOneOfMany = token !== undefined && entriesOf.get(token)!.length > 1;
    const other =
      describe(winner) + (isOneOfMany ? ` ${lineOf(lexer, winner)}` : "");
    const isLiteral = lexer.entries[winner]!.match.kind === "literal";
    const isImported =
      lexer.entries[winner]!.span.file.fileName !== entry.span.file.fileName &&
      lexer.entries[winner]!.span.file.isImported;
    const above = isImported ? "the `%import`" : other;
    const hint =
      isLiteral && entry.match.kind === "pattern"
        ? "a literal wins a tie with a pattern: remove one of them"
        : `the longest match wins, and then the first declared: ${winner < index ? `move it above ${above}, or ` : ""}make them differ`;
    return [
      warning(
        entry.span,
        `${subject} can never win: ${other} matches its text too`,
        hint,
      ),
    ];
  });
}

export function neverWins({ message }: Problem): boolean {
  return message.includes(" can never win: ");
}

/**
 * The lexer with only an entry and those that take part wherever it does. A contextual token may not
 * fit, the author's code may refuse a match, and the skip that `%indent` adds is never blamed.
 */
function withSureRivals(
  { symbols }: Grammar,
  lexer: Lexer,
  entry: number,
): Lexer | undefined {
  const { entries, patterns, dfa } = lexer;
  const isSure = entries.map((other, index) => {
    const isContextual =
      other.token !== entries[entry]!.token &&
      symbols[other.token ?? -1]?.contextual;
    return (
      index === entry || !(isContextual || other.implied || needsCode(other))
    );
  });
  if (!isSure.includes(false)) return lexer;
  const regular = new Map([...patterns.entries()].filter(([at]) => isSure[at]));
  for (const regExp of lexer.regExps) regular.delete(regExp.entry);
  const modes = dfa.starts.map((_, mode) =>
    [...regular.keys()].filter((at) => entries[at]!.modes.includes(mode)),
  );
  const smaller = buildDfa(regular, modes, MAX_STATES + 2 * dfa.states.length);
  const regExps = lexer.regExps.filter((regExp) => isSure[regExp.entry]);
  return smaller && { ...lexer, dfa: smaller, regExps };
}

/** For an entry that the automaton never accepts, the entry that wins on its shortest text. `NO_MATCH` if it has no text. */
function winnerOverRegular(lexer: Lexer, index: number): number | undefined {
  const [mode] = lexer.entries[index]!.modes;
  const alone = dfaOfPattern(lexer.patterns[index]!, Infinity);
  if (mode === undefined || !alone) return undefined;
  const [witness] = witnesses(alone, 0);
  if (!witness) return NO_MATCH;
  const { entry } = matchExample(lexer, mode, witness.text + witness.following);
  return entry === NO_MATCH ? undefined : entry;
}

/**
 * For an entry that runs as a `RegExp`, an earlier one that always beats it: the same `RegExp`, or an
 * entry of the automaton that matches every text of the widened pattern.
 */
function winnerOverRegExp(
  lexer: Lexer,
  { entry, source, flags }: RegExpEntry,
): number | undefined {
  const { modes } = lexer.entries[entry]!;
  const twin = lexer.regExps.find(
    (other) =>
      other.entry < entry &&
      other.source === source &&
      other.flags === flags &&
      modes.every((mode) => lexer.entries[other.entry]!.modes.includes(mode)),
  );
  if (twin) return twin.entry;
  const texts = dfaOfPattern(
    toTheEnd(widen(lexer.patterns[entry]!)),
    MAX_STATES,
  );
  const winners = modes.map(
    (mode) => texts && winnerOfAll(texts, lexer.dfa, mode, entry),
  );
  return winners.includes(undefined) ? undefined : winners[0];
}

/** The pattern followed by the end of the text. It matches every text of its language, not only the one that it prefers. */
function toTheEnd(pattern: Pattern): Pattern {
  const any = oneOf(pattern.unicode ? CODE_POINTS : UNITS, pattern.unicode);
  return { ...pattern, term: sequence([pattern.term, notBefore(any)]) };
}

/**
 * Searches the product of the two automata. If `dfa` accepts every text that `texts` does, and always
 * as an entry before `entry`, the result is one of those entries.
 */
function winnerOfAll(
  texts: Dfa,
  dfa: Dfa,
  mode: number,
  entry: number,
): number | undefined {
  const units = new Set([
    ...texts.alphabet.runStarts,
    ...dfa.alphabet.runStarts,
  ]);
  units.delete(END_OF_TEXT);
  const count = dfa.states.length;
  const pairs = new Set([texts.starts[0]! * count + dfa.starts[mode]!]);
  let winner = NO_MATCH;
  for (const pair of pairs) {
    const { next } = texts.states[Math.floor(pair / count)]!;
    const state = dfa.states[pair % count]!;
    if (next.at(-1) !== DEAD) {
      if (state.accept === NO_MATCH || state.accept > entry || state.late > 0)
        return undefined;
      if (winner === NO_MATCH) winner = state.accept;
    }
    if (pairs.size > MAX_STATES) return undefined;
    for (const unit of units) {
      const target = next[classOf(texts.alphabet, unit)]!;
      if (target !== DEAD)
        pairs.add(target * count + state.next[classOf(dfa.alphabet, unit)]!);
    }
  }
  return winner;
}
