import type { LexiconEntry } from "../grammar/grammar.js";
import type { CharSet } from "./char-set.js";
import type { Dfa } from "./dfa.js";
import type { Pattern } from "./pattern.js";

/** A lexicon made ready for scanning. The longest match wins, and then the earliest of `entries`. */
export interface Lexer {
  /** Literals first, then patterns, each in the order declared. Faulty ones are left out. */
  readonly entries: readonly LexiconEntry[];
  /** The meaning of each entry. */
  readonly patterns: readonly Pattern[];
  /** Accepts with indexes into `entries`. */
  readonly dfa: Dfa;
  /** The entries that are not in the automaton, in order. */
  readonly regExps: readonly RegExpEntry[];
}

/**
 * Whether the lexer has no pattern and no `%skip`, as in a grammar written for Bison, whose literals only
 * name tokens.
 */
export function hasOnlyLabels({ entries }: Lexer): boolean {
  return entries.every(({ match, token }) => match.kind === "literal" && token);
}

/** A pattern that is not regular, or whose automaton is too large. It runs as a sticky `RegExp`. */
export interface RegExpEntry {
  readonly entry: number;
  readonly source: string;
  /** With `y`. */
  readonly flags: string;
  /** Every match starts with a unit from each of these sets in turn. Never empty. */
  readonly prefix: readonly CharSet[];
  /** Matches up to the end of the text if more text could change what `source` matches. */
  readonly partial: string;
  /** How many units before the token it may examine. May be infinite. */
  readonly behind: number;
  /** If a match fails once this has matched, it fails wherever the same text recurs later. */
  readonly opening?: string;
}
