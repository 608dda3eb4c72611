import { groupBy } from "../collections/maps.js";
import { positionOf } from "../diagnostics/lines.js";
import { warning, type Problem } from "../diagnostics/problem.js";
import { nameOf, type Grammar } from "../grammar/grammar.js";
import { classOf } from "./alphabet.js";
import { END_OF_TEXT, CODE_POINTS, UNITS } from "./char-set.js";
import { dfaOfPattern } from "./determinize.js";
import { DEAD, NO_MATCH, type Dfa } from "./dfa.js";
import type { Lexer, RegExpEntry } from "./lexer.js";
import { matchExample } from "./match.js";
import { sequence, type Pattern } from "./pattern.js";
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
  return `on line ${positionOf(entries[entry]!.span).line}`;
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
    if (winners.has(index)) return [];
    const regExp = regExps.get(index);
    const rival = regExp
      ? rivalOfRegExp(lexer, regExp)
      : rivalOfRegular(lexer, index);
    if (rival === undefined) return [];
    const subject =
      entry.token === undefined
        ? "this `%skip`"
        : `this ${entry.match.kind} for ${describe(index)}`;
    if (rival === NO_MATCH)
      return [
        warning(
          entry.span,
          `${subject} matches no text`,
          "mend it or remove it",
        ),
      ];
    const { token } = lexer.entries[rival]!;
    // A token that is declared more than once is not told apart by its name.
    const isOneOfMany = token !== undefined && entriesOf.get(token)!.length > 1;
    const other =
      describe(rival) + (isOneOfMany ? ` ${lineOf(lexer, rival)}` : "");
    const isLiteral = lexer.entries[rival]!.match.kind === "literal";
    const hint =
      isLiteral && entry.match.kind === "pattern"
        ? "a literal wins a tie with a pattern: remove one of them"
        : `the longest match wins, and then the first declared: ${rival < index ? `move it above ${other}, or ` : ""}make them differ`;
    return [
      warning(
        entry.span,
        `${subject} can never win: ${other} matches its text too`,
        hint,
      ),
    ];
  });
}

/** The entry that takes the shortest text of one that the automaton never accepts. */
function rivalOfRegular(lexer: Lexer, index: number): number | undefined {
  const [mode] = lexer.entries[index]!.modes;
  const alone = dfaOfPattern(lexer.patterns[index]!, Infinity);
  if (mode === undefined || !alone) return undefined;
  const [witness] = witnesses(alone, 0);
  if (!witness) return NO_MATCH;
  const { entry } = matchExample(lexer, mode, witness.text + witness.following);
  return entry === NO_MATCH ? undefined : entry;
}

/** An earlier twin, or an entry of the automaton if that takes every text of the widened pattern. */
function rivalOfRegExp(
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
  const rivals = modes.map(
    (mode) => texts && takerOfAll(texts, lexer.dfa, mode, entry),
  );
  return rivals.includes(undefined) ? undefined : rivals[0];
}

/** Matching only whole texts leaves no match preferred to another. */
function toTheEnd(pattern: Pattern): Pattern {
  const set = pattern.unicode ? CODE_POINTS : UNITS;
  const any = { kind: "set", set, source: "[^]" } as const;
  const end = { kind: "look", term: any, behind: false, negate: true } as const;
  return { ...pattern, term: sequence([pattern.term, end]) };
}

/** Walks both automata. If `dfa` accepts each of `texts` with an entry before `entry`, one of those. */
function takerOfAll(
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
  let taker = NO_MATCH;
  for (const pair of pairs) {
    const { next } = texts.states[Math.floor(pair / count)]!;
    const state = dfa.states[pair % count]!;
    if (next.at(-1) !== DEAD) {
      if (state.accept === NO_MATCH || state.accept > entry || state.late > 0)
        return undefined;
      if (taker === NO_MATCH) taker = state.accept;
    }
    if (pairs.size > MAX_STATES) return undefined;
    for (const unit of units) {
      const target = next[classOf(texts.alphabet, unit)]!;
      if (target !== DEAD)
        pairs.add(target * count + state.next[classOf(dfa.alphabet, unit)]!);
    }
  }
  return taker;
}
