/**
 * Partial matching, which `RegExp` lacks. The derived expression backtracks just as the pattern
 * does, but whatever needs a character past the end of the text succeeds there instead, and so
 * does all that follows. Its match thus reaches the end if the pattern's search would have.
 */
import {
  classSource,
  intersect,
  sizeOf,
  CODE_POINTS,
  UNITS,
} from "./char-set.js";
import { consumable, maxLength, minLength, reachAhead } from "./measure.js";
import {
  itemsOf,
  type Look,
  type Pattern,
  type Repeat,
  sequence,
  someTerm,
  type Term,
  termsOf,
} from "./pattern.js";

export function wholeSource(pattern: Pattern): string {
  return new Printer(pattern).print(pattern.term, false);
}

/** The group `cut` is unset where a match that reaches the end is known to be complete. */
export function partialSource(pattern: Pattern): string {
  const printer = new Printer(pattern);
  const items = itemsOf(pattern.term);
  const last = items.at(-1)!;
  if (last.kind !== "set" && last.kind !== "reference")
    return `${printer.print(pattern.term, true)}(?<cut>)`;
  const head = printer.print(sequence(items.slice(0, -1)), true);
  const whole = printer.print(last, false);
  const part =
    last.kind === "set" ? "" : `|(?!${whole})${printer.print(last, true)}`;
  return `${head}(?:(?:${printer.end}${part})(?<cut>)|${whole})`;
}

/** Whether a look-behind holds a look-ahead of any length: that is only decided at the very end. */
export function waitsForTheEnd(pattern: Pattern): boolean {
  return someTerm(
    pattern.term,
    (term) =>
      term.kind === "look" &&
      term.behind &&
      reachAhead(term.term, pattern) === Infinity,
  );
}

/**
 * For `opening [^]* closing`, the opening: once the rest has been sought in vain, it need never
 * be sought again after the same opening. That holds if the opening can match in only one length.
 */
export function openingSource(pattern: Pattern): string | undefined {
  const items = itemsOf(pattern.term);
  const all = sizeOf(pattern.unicode ? CODE_POINTS : UNITS);
  const gap = items.findIndex(
    (item) =>
      item.kind === "repeat" &&
      item.max === Infinity &&
      maxLength(item.term) === 1 &&
      !someTerm(item.term, ({ kind }) => kind === "look" || kind === "group") &&
      sizeOf(consumable(item.term, pattern)) === all,
  );
  const opening = sequence(items.slice(0, gap));
  if (gap < 1 || minLength(opening) === 0 || !hasOneLength(opening, pattern))
    return undefined;
  return new Printer(pattern).print(opening, false);
}

/** Each part is a look, one character, or a run of characters that the next part cannot continue. */
function hasOneLength(term: Term, pattern: Pattern): boolean {
  const flatten = (part: Term): Term[] =>
    itemsOf(part).flatMap((item) =>
      item.kind === "group" ? flatten(item.term) : [item],
    );
  return flatten(term).every((part, index, parts) => {
    if (part.kind === "look")
      return !someTerm(part, ({ kind }) => kind === "group");
    if (part.kind !== "repeat" || part.term.kind !== "set")
      return part.kind === "set";
    const next = parts[index + 1];
    return (
      part.min === part.max ||
      (next?.kind === "set" &&
        intersect(consumable(part, pattern), next.set).length === 0)
    );
  });
}

class Printer {
  readonly #pattern: Pattern;
  /** The end of the text. Under `u`, half a surrogate pair is not yet a character. */
  readonly end: string;
  /** The name that each group has in its latest copy. */
  readonly #names = new Map<number, string>();
  #nameCount = 0;

  constructor(pattern: Pattern) {
    this.#pattern = pattern;
    this.end = pattern.unicode ? "[\\u{d800}-\\u{dbff}]?$" : "$";
    this.#nameGroups(pattern.term);
  }

  print(term: Term, partial: boolean): string {
    switch (term.kind) {
      case "set":
        return partial ? `(?:${term.source}|${this.end})` : term.source;
      case "sequence":
        return term.terms.map((item) => this.print(item, partial)).join("");
      case "choice":
        return `(?:${term.terms.map((item) => this.print(item, partial)).join("|")})`;
      case "repeat":
        return this.#repeat(term, partial);
      case "look":
        return partial ? this.#partialLook(term) : this.#look(term);
      case "group":
        return `(?<${this.#names.get(term.index)}>${this.print(term.term, partial)})`;
      case "reference": {
        const reference = `\\k<${this.#names.get(term.index)}>`;
        if (!partial) return reference;
        const group = this.#pattern.groups.get(term.index)!;
        const any = classSource(
          consumable(group, this.#pattern),
          this.#pattern.unicode,
        );
        return `(?:${reference}|${any}${counts(0, maxLength(group) - 1)}${this.end})`;
      }
    }
  }

  /** A run of one set stays a plain loop, for which the engine keeps no backtracking stack. */
  #repeat({ term, min, max, greedy }: Repeat, partial: boolean): string {
    const quantifier = counts(min, max) + (greedy ? "" : "?");
    if (term.kind !== "set")
      return `(?:${this.print(term, partial)})${quantifier}`;
    if (!partial) return term.source + quantifier;
    const cutShort =
      min > 0 ? `${term.source}${counts(0, min - 1)}${this.end}|` : "";
    const halfPair = this.#pattern.unicode && greedy ? `(?:${this.end})?` : "";
    return `(?:${cutShort}${term.source}${quantifier}${halfPair})`;
  }

  #look({ term, behind, negate }: Look): string {
    return `(?${behind ? "<" : ""}${negate ? "!" : "="}${this.print(term, false)})`;
  }

  /** Goes to the end of the text if the look's own search does. */
  #partialLook(look: Look): string {
    if (look.behind) {
      const reach = Math.max(0, reachAhead(look.term, this.#pattern) - 1);
      const near = reach > 0 ? `[^]${counts(0, reach)}` : "";
      return `(?:${near}${this.end}|${this.#look(look)})`;
    }
    const names = new Map(this.#names);
    const searched = this.#newName();
    this.#nameGroups(look.term);
    const search = `(?=(?<${searched}>${this.print(look.term, true)}))\\k<${searched}>`;
    for (const [index, name] of names) this.#names.set(index, name);
    return `(?:${search}${this.end}|${this.#look(look)})`;
  }

  #nameGroups(term: Term): void {
    for (const part of termsOf(term))
      if (part.kind === "group") this.#names.set(part.index, this.#newName());
  }

  #newName(): string {
    return `g${this.#nameCount++}`;
  }
}

function counts(min: number, max: number): string {
  const count = (value: number): number =>
    Math.max(0, Math.min(value, 2 ** 30));
  if (max === Infinity) return ["*", "+"][min] ?? `{${count(min)},}`;
  return `{${count(min)},${count(max)}}`;
}
