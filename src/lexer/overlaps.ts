/** What each entry of a lexer matches when it has no rivals, and the texts that two entries share. */
import { ensure } from "../collections/maps.js";
import { classOf } from "./alphabet.js";
import { regrouped } from "./build.js";
import { has } from "./char-set.js";
import { DEAD, type DfaState, NO_MATCH } from "./dfa.js";
import { Examples } from "./examples.js";
import type { Lexer } from "./lexer.js";
import { matchExample } from "./match.js";
import { witnesses } from "./readable.js";

/** Two patterns are compared in at most this many pairs of states. */
const MOST_PAIRS = 2000;
const MOST_TEXTS = 20;

export class Overlaps {
  /** It has a mode for each entry, in which only that one takes part. */
  private readonly alone: Lexer;
  private readonly examples: Examples;
  private readonly texts = new Map<number, string[]>();

  constructor(lexer: Lexer) {
    this.alone = regrouped(
      lexer,
      lexer.entries.map((_, entry) => [entry]),
    );
    this.examples = new Examples(this.alone);
  }

  /** Where the entry's match at `start` ends. That is `start` if there is none. */
  endOf(entry: number, text: string, start = 0): number {
    return matchExample(this.alone, entry, text, start).end;
  }

  matches(entry: number, text: string): boolean {
    return this.endOf(entry, text) === text.length;
  }

  /** A few texts of the entry, the shortest and most readable first. */
  textsOf(entry: number): readonly string[] {
    return ensure(this.texts, entry, () => {
      const found = new Set<string>();
      for (const { text, following } of this.examples.candidates(entry, entry))
        if (this.endOf(entry, text + following) === text.length)
          if (found.add(text).size === MOST_TEXTS) break;
      return [...found];
    });
  }

  /** Whether a match of the entry may start with this text. */
  mayStartWith(entry: number, text: string): boolean {
    const { dfa, regExps } = this.alone;
    const prefix = regExps.find((each) => each.entry === entry)?.prefix;
    if (prefix) {
      return prefix
        .slice(0, text.length)
        .every((units, at) => has(units, text.charCodeAt(at)));
    }
    let state = dfa.starts[entry]!;
    for (let at = 0; at < text.length && state !== DEAD; at++) {
      const column = classOf(dfa.alphabet, text.charCodeAt(at));
      state = dfa.states[state]!.next[column]!;
    }
    return state !== DEAD;
  }

  /** Texts that both entries match, short ones first. */
  sharedTexts(first: number, second: number): string[] {
    return this.compared(first, second, true);
  }

  /** Whether no text was found that `first` matches and `second` does not. */
  isWithin(first: number, second: number): boolean {
    return this.compared(first, second, false).length === 0;
  }

  /**
   * Texts of `first` that `second` matches, or that it does not. They come from the product of the two
   * automata. A pattern that runs as a `RegExp` has no automaton, so the texts of each are tried too.
   */
  private compared(first: number, second: number, isShared: boolean): string[] {
    const { alphabet, states, starts } = this.alone.dfa;
    const pairs: [number, number][] = [
      [DEAD, DEAD],
      [starts[first]!, starts[second]!],
    ];
    const numbers = new Map<number, number>();
    const numberOf = (mine: number, other: number): number =>
      mine === DEAD || (isShared && other === DEAD) || pairs.length > MOST_PAIRS
        ? DEAD
        : ensure(
            numbers,
            mine * states.length + other,
            () => pairs.push([mine, other]) - 1,
          );
    const product: DfaState[] = [];
    for (const pair of pairs) {
      const [mine, other] = [states[pair[0]]!, states[pair[1]]!];
      const next = mine.next.map((to, at) => numberOf(to, other.next[at]!));
      const counts = (other.accept !== NO_MATCH) === isShared;
      product.push({ ...mine, next, accept: counts ? mine.accept : NO_MATCH });
    }
    const found = witnesses({ alphabet, states: product, starts: [1] }, 0);
    const texts = [...found].slice(0, MOST_TEXTS).map(({ text }) => text);
    return [...texts, ...this.textsOf(first), ...this.textsOf(second)].filter(
      (text) =>
        this.matches(first, text) && this.matches(second, text) === isShared,
    );
  }
}
