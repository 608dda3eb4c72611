// The longest match, where some entries take part only if the parser could shift their token
// (`%contextual`) or if the author's code agrees (`%when`, `%match`). The ordinary entries of a mode
// are matched together. The others are in small groups, the contenders, each matched by itself.

import { ENTRY_TOKENS, MATCH_HOOKS, STREAMS } from "../grammar.js";
import { matchEntry } from "../scanner/match.js";
import { NEEDS_TEXT, UNMATCHED } from "../tokens.js";
import { fits } from "./fits.js";
import { endByHooks } from "./hooks.js";
import type { TokenSource } from "./source.js";

/**
 * The automaton has a start state for each mode, in which all its entries take part. After those
 * come one for each mode's words, one for each view's ordinary entries in each mode, and one for each
 * contender.
 */
declare const MODE_COUNT: number;
/**
 * A row of the table often settles whether a contender fits, so each row has a _view_ of the lexer.
 * In it, an entry that is sure to fit is matched with the ordinary ones, and one that cannot fit is
 * left out. View 0 settles nothing.
 */
declare const VIEWS: boolean;
declare const VIEW_COUNT: number;
declare const ROW_VIEWS: Int32Array;
/** For each view and each mode in turn: the contenders for each ASCII character, and then for any other. */
declare const CONTENDERS_BY_START: Contender[][];
/** A keyword is never cut from the front of a longer word. */
declare const KEEPS_WORDS_WHOLE: boolean;
/** The patterns that match keywords match other text too, such as the rest of a line. */
declare const WORDS_RUN_ON: boolean;
/** By entry: 1 if it is a literal that a pattern for words matches too. */
declare const IS_KEYWORD: Int32Array;

interface Contender {
  mode: number;
  /** The views in which the parser has to be asked. */
  views: number[];
  /** The characters that can start it. `\x80` stands for all but ASCII. */
  starts: string;
  /** The number of its start state. */
  group: number;
  /**
   * A token that must fit, or -1. A pattern is asked about before it is matched, since it may run on
   * for long: the rest of a template string would, from any `}`.
   */
  token: number;
  /** It is literals, of which at most one can match. The parser is asked about the one that does. */
  areLiterals: boolean;
  /* if MATCH_HOOKS */ hasHooks: boolean;
}

/** As `matchEntry`. Where nothing fits, it gives the entry that is there, for the error to name. */
export function matchSteered(
  source: TokenSource,
  index: number,
  mode: number,
): number {
  const { scanner } = source;
  const column = Math.min(scanner.text.charCodeAt(index), 128);
  const viewInMode = VIEWS ? viewOf(source) * MODE_COUNT + mode : mode;
  const contenders = CONTENDERS_BY_START[viewInMode * 129 + column]!;
  let best = matchEntry(scanner, index, 2 * MODE_COUNT + viewInMode);
  if (contenders.length === 0 && best !== UNMATCHED) return best;
  let bestEnd = scanner.position;
  for (let next = 0; next < contenders.length; next++) {
    if (STREAMS && best === NEEDS_TEXT) return best;
    const contender = contenders[next]!;
    if (contender.token >= 0 && !fits(source, contender.token)) continue;
    const entry = matchEntry(scanner, index, contender.group);
    if (STREAMS && entry === NEEDS_TEXT) return entry;
    if (entry < 0) continue;
    let end = scanner.position;
    if (MATCH_HOOKS && contender.hasHooks) {
      end = endByHooks(source, entry, index, end);
      if (STREAMS && end === NEEDS_TEXT) return end;
    }
    if (end < bestEnd || (end === bestEnd && entry > best)) continue;
    if (contender.areLiterals && !fits(source, ENTRY_TOKENS[entry]!)) continue;
    if (KEEPS_WORDS_WHOLE && IS_KEYWORD[entry]) {
      const word = matchEntry(scanner, index, MODE_COUNT + mode);
      if (STREAMS && word === NEEDS_TEXT) return word;
      const rest = scanner.position - end;
      if (rest > 0 && (!WORDS_RUN_ON || isInWord(scanner.text[end]!))) continue;
    }
    best = entry;
    bestEnd = end;
  }
  if (best < 0) return matchEntry(scanner, index, mode);
  scanner.position = bestEnd;
  return best;
}

/** Only the real parser has a view. In a trial, the next token is for a cursor. */
function viewOf(source: TokenSource): number {
  const { machine } = source;
  if (source.parser !== machine || source.isBlind || machine.state < 0)
    return 0;
  const view = ROW_VIEWS[machine.state]!;
  if (view > 0) source.wasSteered = true;
  return view;
}

function isInWord(character: string): boolean {
  return /[\p{L}\p{N}_]/u.test(character);
}

export function indexContenders(contenders: Contender[]): Contender[][] {
  return Array.from({ length: VIEW_COUNT * MODE_COUNT * 129 }, (_, index) => {
    const viewInMode = Math.floor(index / 129);
    return contenders.filter(
      ({ mode, views, starts }) =>
        mode === viewInMode % MODE_COUNT &&
        views.includes(Math.floor(viewInMode / MODE_COUNT)) &&
        starts.includes(String.fromCharCode(index % 129)),
    );
  });
}
