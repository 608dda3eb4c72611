/** Rewritings of a pattern that keep what it matches, in the same order of preference. */
import {
  ASTRAL,
  characterSource,
  charactersOf,
  intersect,
  LEADS,
  range,
  sizeOf,
  union,
} from "./char-set.js";
import { minLength } from "./measure.js";
import {
  choice,
  itemsOf,
  mapChildren,
  oneOf,
  type Pattern,
  type Repeat,
  sequence,
  someTerm,
  type Term,
} from "./pattern.js";
import { prefixOf } from "./widen.js";

/** The most texts that a group may have, and the most groups, for each case to be written out. */
const MAX_TEXTS = 8;
const MAX_GROUPS = 2;
/** Sets are not merged into a class of more ranges. */
const MAX_RANGES = 20;

/** `(["']).*?\1` as `".*?"|'.*?'`, which is regular. Unchanged if a back-reference would remain. */
export function withoutReferences(
  pattern: Pattern,
  ignoreCase: boolean,
): Pattern {
  const spelled = (text: readonly number[]): Term =>
    sequence(
      text.map((code) => ({
        kind: "set",
        set: range(code),
        source: characterSource(code, pattern.unicode),
      })),
    );
  const hasCase = (code: number): boolean =>
    /\p{Changes_When_Casemapped}/u.test(String.fromCodePoint(code));

  function expand(term: Term): Term {
    if (term.kind === "look" && term.behind) return term;
    const items = itemsOf(term);
    const at = items.findIndex(({ kind }) => kind === "group");
    const group = items[at];
    const texts = group?.kind === "group" ? textsOf(group.term) : undefined;
    if (
      group?.kind !== "group" ||
      !texts ||
      (ignoreCase && texts.flat().some(hasCase))
    )
      return mapChildren(term, expand);
    const cases = texts.map((text) => {
      const substitute = (part: Term): Term =>
        part.kind === "reference" && part.index === group.index
          ? spelled(text)
          : mapChildren(part, substitute);
      return sequence([
        spelled(text),
        expand(substitute(sequence(items.slice(at + 1)))),
      ]);
    });
    return sequence([...items.slice(0, at).map(expand), choice(cases)]);
  }

  if (pattern.groups.size === 0 || pattern.groups.size > MAX_GROUPS)
    return pattern;
  const term = expand(pattern.term);
  const remains = someTerm(
    term,
    ({ kind }) => kind === "reference" || kind === "group",
  );
  return remains ? pattern : { ...pattern, term, groups: new Map() };
}

/** All that a term matches, most preferred first, if that is a few plain texts. */
function textsOf(term: Term): number[][] | undefined {
  const few = (texts: number[][]): number[][] | undefined =>
    texts.length > 0 &&
    texts.length <= MAX_TEXTS &&
    texts.every((text) => text.length <= MAX_TEXTS)
      ? texts
      : undefined;
  if (term.kind === "set") {
    const isPlain =
      sizeOf(term.set) <= MAX_TEXTS &&
      intersect(term.set, range(0xd800, 0xdfff)).length === 0;
    return isPlain
      ? few(charactersOf(term.set).map((code) => [code]))
      : undefined;
  }
  if (term.kind === "repeat") {
    if (
      term.max > MAX_TEXTS ||
      term.term.kind !== "set" ||
      sizeOf(term.term.set) > 1
    )
      return undefined;
    const unit = textsOf(term.term)?.[0]![0];
    if (unit === undefined) return undefined;
    const texts = Array.from({ length: term.max - term.min + 1 }, (_, more) =>
      new Array<number>(term.min + more).fill(unit),
    );
    return few(term.greedy ? texts.reverse() : texts);
  }
  if (term.kind !== "sequence" && term.kind !== "choice") return undefined;
  let texts: number[][] | undefined = term.kind === "choice" ? [] : [[]];
  for (const part of term.terms.map(textsOf)) {
    if (!texts || !part) return undefined;
    texts = few(
      term.kind === "choice"
        ? [...texts, ...part]
        : texts.flatMap((head) => part.map((tail) => [...head, ...tail])),
    );
  }
  return texts;
}

/**
 * `(a|b)*` as `[ab]*`, and `(\\.|[^"\\])*` as `[^"\\]*(\\.[^"\\]*)*`. A `RegExp` keeps a stack
 * entry for each iteration of a group, and overflows after a few million, but none for a plain run.
 */
export function withPlainRuns(pattern: Pattern): Pattern {
  function rewrite(term: Term): Term {
    if (term.kind === "look" && term.behind) return term;
    const inner = mapChildren(term, rewrite);
    if (inner.kind === "choice")
      return choice(inner.terms.reduce(addOption, []));
    return inner.kind === "repeat" ? unrolled(inner) : inner;
  }

  function addOption(options: Term[], option: Term): Term[] {
    const previous = options.at(-1);
    const set =
      previous?.kind === "set" && option.kind === "set"
        ? union([previous.set, option.set])
        : undefined;
    if (!set || set.length > 2 * MAX_RANGES) options.push(option);
    else options.splice(-1, 1, oneOf(set, pattern.unicode));
    return options;
  }

  /** The other options must start with other characters, and under `+`, which copies them, hold no loop. */
  function unrolled(repeat: Repeat): Term {
    const { term, min, max } = repeat;
    if (term.kind !== "choice" || min > 1 || max < Infinity) return repeat;
    const plain = term.terms.find((option) => option.kind === "set");
    const others = term.terms.filter((option) => option !== plain);
    const isLoop = (part: Term): boolean =>
      part.kind === "repeat" && part.term.kind !== "set";
    if (!plain || others.length === 0 || minLength(choice(others)) === 0)
      return repeat;
    if (
      someTerm(
        term,
        (part) => part.kind === "group" || (min > 0 && isLoop(part)),
      )
    )
      return repeat;
    const [first] = prefixOf({ ...pattern, term: choice(others) });
    const units =
      intersect(plain.set, ASTRAL).length > 0
        ? union([plain.set, LEADS])
        : plain.set;
    if (intersect(first!, units).length > 0) return repeat;
    const run: Term = { ...repeat, min: 0, term: plain };
    return sequence([
      ...(min > 0 ? [term] : []),
      run,
      { ...repeat, min: 0, term: sequence([choice(others), run]) },
    ]);
  }

  return { ...pattern, term: rewrite(pattern.term) };
}
