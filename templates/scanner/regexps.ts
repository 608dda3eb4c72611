import { CONTENDERS, DOCUMENTS, MODES, STREAMS } from "../grammar.js";
import { NEEDS_TEXT } from "../tokens.js";
import { HAS_OPENINGS, type Scanner } from "./scanner.js";

/** The patterns that may start with each ASCII character, and last with any other. */
declare const REGEXPS_BY_START: RegExpPattern[][];

/** A pattern that the automaton cannot hold. */
interface RegExpPattern {
  entry: number;
  modes: number[];
  /** The characters that can start it. `\x80` stands for all but ASCII. */
  starts: string;
  whole: RegExp;
  /** Matches up to the end of the text, and sets `cut`, if more text could change the match. */
  /* if STREAMS || DOCUMENTS */ partial: RegExp;
  /** If a match fails once this has matched, it fails wherever the same text recurs further on. */
  opening?: RegExp;
}

/** Lets the patterns compete with `entry`, which has matched up to `scanner.position`. */
export function runRegExps(
  scanner: Scanner,
  start: number,
  mode: number,
  entry: number,
): number {
  const text = scanner.text;
  const patterns = REGEXPS_BY_START[Math.min(text.charCodeAt(start), 128)]!;
  for (
    let index = 0;
    index < patterns.length && entry !== NEEDS_TEXT;
    index++
  ) {
    const pattern = patterns[index]!;
    if ((MODES || CONTENDERS) && !pattern.modes.includes(mode)) continue;
    if (
      HAS_OPENINGS &&
      start >=
        (scanner.unclosedFrom?.get(openingAt(text, start, pattern)) ?? Infinity)
    ) {
      if (DOCUMENTS) scanner.reach = text.length + 1;
      continue;
    }
    if (DOCUMENTS) noteReach(scanner, start, pattern.partial);
    const regExp = STREAMS && !scanner.final ? pattern.partial : pattern.whole;
    regExp.lastIndex = start;
    if (regExp.test(text)) {
      const end = regExp.lastIndex;
      if (STREAMS && end === text.length && !scanner.final) {
        regExp.lastIndex = start;
        if (regExp.exec(text)?.groups?.["cut"] !== undefined) return NEEDS_TEXT;
      }
      if (
        end > scanner.position ||
        (end === scanner.position && pattern.entry < entry)
      ) {
        scanner.position = end;
        entry = pattern.entry;
      }
    } else if (HAS_OPENINGS) {
      const opening = openingAt(text, start, pattern);
      if (opening) (scanner.unclosedFrom ??= new Map()).set(opening, start);
    }
  }
  return entry;
}

/** A `RegExp` does not tell how far it has looked. It has not looked past a text that is enough to decide it. */
function noteReach(scanner: Scanner, start: number, partial: RegExp): void {
  for (let length = 64; scanner.reach <= scanner.text.length; length *= 4) {
    const text = scanner.text.slice(0, start + length);
    scanner.reach = Math.max(scanner.reach, start + length + 1);
    partial.lastIndex = start;
    if (partial.exec(text)?.groups?.["cut"] === undefined) return;
  }
}

function openingAt(
  text: string,
  start: number,
  pattern: RegExpPattern,
): string {
  const { entry, opening } = pattern;
  if (!opening) return "";
  opening.lastIndex = start;
  return opening.test(text)
    ? `${entry} ${text.slice(start, opening.lastIndex)}`
    : "";
}

export function indexRegExps(patterns: RegExpPattern[]): RegExpPattern[][] {
  return Array.from({ length: 129 }, (_, code) =>
    patterns.filter(({ starts }) => starts.includes(String.fromCharCode(code))),
  );
}
