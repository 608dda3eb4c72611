/** How the text of an input file is handed to a parser. */
import type { Sources } from "../../diagnostics/diagnostic.js";
import type { Grammar, LexiconEntry } from "../../grammar/grammar.js";
import { tokensWithoutText } from "../../grammar/typed-by-name.js";
import type { TextFile } from "../read.js";

interface WrittenToken {
  readonly type: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Each word is the name of a token, or a literal with or without its quotes. */
export function wordsAsTokens(text: string): WrittenToken[] {
  const words = text.matchAll(
    /(?:'(?:\\.|[^\\'\n])+'|"(?:\\.|[^\\"\n])+")(?!\S)|\S+/g,
  );
  return Array.from(words, ({ 0: word, index }) => ({
    type: word,
    text: word,
    start: index,
    end: index + word.length,
  }));
}

/**
 * Guesses whether an input is a list of token names. It is if the grammar has tokens that no text matches
 * and no patterns, as a Bison file does. It is not if the grammar has patterns and text can give every
 * token. Otherwise every word must be a token, and one must be a name that the lexer would not read as
 * that token.
 */
export function isTokenInput(grammar: Grammar, text: string): boolean {
  if (grammar.dialect === "jison") return false;
  const terminals = grammar.symbols.slice(0, grammar.terminalCount);
  const unmatched = tokensWithoutText(grammar).map(
    (token) => terminals[token]!,
  );
  const hasPatterns = grammar.lexicon.entries.some(
    ({ token, match }) => token !== undefined && match.kind === "pattern",
  );
  if (hasPatterns === (unmatched.length === 0)) return !hasPatterns;
  const telling = hasPatterns
    ? unmatched
    : terminals.filter(({ alias }) => alias);
  const words = new Set(wordsAsTokens(text).map(({ type }) => type));
  const known = new Set(
    terminals.flatMap(({ name, alias, literal }) => [name, alias, literal]),
  );
  return (
    telling.some(({ name, literal }) => name !== literal && words.has(name)) &&
    [...words].every((word) => known.has(word))
  );
}

/** The text to parse. With `--exact` it is as it was saved, byte-order mark included. */
export function textToParse(
  { text, hasMark }: TextFile,
  exact: boolean,
  grammar: Grammar,
  sources: Sources,
): string {
  if (!exact) return withPlainLineEnds(text, grammar, sources);
  return hasMark ? `\uFEFF${text}` : text;
}

const CARRIAGE_RETURN = /\r|\\(?:r|x0d|u000d|u\{0*d\}|015|cm)/i;

/** CRLF and CR become LF, unless the grammar's lexer mentions carriage returns. */
function withPlainLineEnds(
  text: string,
  grammar: Grammar,
  sources: Sources,
): string {
  const patterns =
    grammar.dialect === "jison"
      ? [(sources.lexerText ?? sources.text).replaceAll("\r", "")]
      : grammar.lexicon.entries.flatMap(({ match, matcher, implied }) =>
          implied
            ? []
            : [...sourcesOf(match), matcher?.text.replaceAll("\r", "") ?? ""],
        );
  const isHandled = patterns.some((pattern) => CARRIAGE_RETURN.test(pattern));
  return isHandled ? text : text.replace(/\r\n?/g, "\n");
}

/** A literal's text, or a pattern's source and those of its named parts. */
function sourcesOf(match: LexiconEntry["match"]): string[] {
  if (match.kind === "literal") return [match.text];
  const parts = match.parts ?? [];
  return [match.source, ...parts.flatMap(({ pattern }) => sourcesOf(pattern))];
}

/** How far a text gets, from worst to best. */
export const FIT = { wrong: 0, unfinished: 1, sentence: 2 } as const;

/** Editors and `echo` add or leave out the last line end unasked, so the grammar decides. */
export function withFittingEnd(
  text: string,
  fitOf: (text: string) => number,
): string {
  const fit = fitOf(text);
  if (fit === FIT.sentence) return text;
  const other = withOtherEnd(text);
  return fitOf(other) > fit ? other : text;
}

/** Drops the last line end, or adds one if there is none. */
export function withOtherEnd(text: string): string {
  const ending = /\r\n$|[\r\n]$/.exec(text.slice(-2))?.[0];
  return ending ? text.slice(0, -ending.length) : `${text}\n`;
}
