import type { Random } from "../collections/random.js";
import { has, rangesOf, type CharSet } from "./char-set.js";
import { minLength } from "./measure.js";
import type { Pattern, Term } from "./pattern.js";
import { READABLE, readableMember } from "./readable.js";

/** The most optional iterations that a random text takes. */
const MAX_ITERATIONS = 30;

/**
 * A text of the pattern's shape: a random one, or without `random` a shortest. Look-arounds and
 * other tokens are ignored, so only scanning it tells whether it will do.
 */
export function inventText(pattern: Pattern, random?: Random): string {
  const captures = new Map<number, string>();
  let text = "";
  let iterations = 0;

  function write(term: Term): void {
    switch (term.kind) {
      case "set":
        if (term.set.length > 0)
          text += String.fromCodePoint(
            random ? randomMember(term.set, random) : readableMember(term.set),
          );
        return;
      case "sequence":
        return term.terms.forEach(write);
      case "choice":
        return write(
          random ? pick(term.terms, random) : shortestOf(term.terms),
        );
      case "repeat": {
        const needed =
          minLength(term.term) > 0 ? term.min : Math.min(term.min, 1);
        const goesOn = (): boolean =>
          random !== undefined &&
          random() < 0.6 &&
          iterations++ < MAX_ITERATIONS;
        for (
          let count = 0;
          count < needed || (count < term.max && goesOn());
          count++
        )
          write(term.term);
        return;
      }
      case "look": {
        const before = text;
        if (!term.negate) write(term.term);
        text = before;
        return;
      }
      case "group": {
        const start = text.length;
        write(term.term);
        captures.set(term.index, text.slice(start));
        return;
      }
      case "reference":
        text += captures.get(term.index) ?? "";
    }
  }

  write(pattern.term);
  return text;
}

function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)]!;
}

function shortestOf(terms: readonly Term[]): Term {
  const lengths = terms.map((term) => minLength(term));
  return terms[lengths.indexOf(lengths.reduce((a, b) => Math.min(a, b)))]!;
}

/** Mostly a letter or a digit, sometimes another readable character, and anything else if it must. */
function randomMember(set: CharSet, random: Random): number {
  const readable = [...READABLE]
    .map((character) => character.charCodeAt(0))
    .filter((code) => has(set, code));
  if (readable.length > 0)
    return pick(random() < 0.8 ? readable.slice(0, 36) : readable, random);
  const [first, last] = pick(rangesOf(set), random);
  return first + Math.floor(random() * (last - first + 1));
}

/** Park and Miller's generator, for searches that must give the same result on every run. */
export function fixedRandom(): Random {
  let state = 20_240_229;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff;
}
