import { type CharSet, classSource } from "./char-set.js";

/** A regular expression with its flags applied: case is folded, and `^`, `$`, `\b` are looks. */
export interface Pattern {
  readonly term: Term;
  /** Its sets hold code points, not UTF-16 units. */
  readonly unicode: boolean;
  /** The body of each group that a back-reference names. */
  readonly groups: ReadonlyMap<number, Term>;
}

export type Term =
  /** One character. `source` matches the same under the pattern's flags. */
  | { readonly kind: "set"; readonly set: CharSet; readonly source: string }
  | { readonly kind: "sequence"; readonly terms: readonly Term[] }
  /** In order of preference. */
  | { readonly kind: "choice"; readonly terms: readonly Term[] }
  | Repeat
  | Look
  /** Only a group that a back-reference names. */
  | { readonly kind: "group"; readonly index: number; readonly term: Term }
  | { readonly kind: "reference"; readonly index: number };

export interface Repeat {
  readonly kind: "repeat";
  readonly term: Term;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

export interface Look {
  readonly kind: "look";
  readonly term: Term;
  readonly behind: boolean;
  readonly negate: boolean;
}

/** Terms with the same key match alike. */
export function keyOfTerm(term: Term): string {
  switch (term.kind) {
    case "set":
      return `[${term.set.join()}]`;
    case "sequence":
      return `(${term.terms.map(keyOfTerm).join("")})`;
    case "choice":
      return `(|${term.terms.map(keyOfTerm).join("|")})`;
    case "repeat":
      return `(*${term.min},${term.max},${term.greedy}${keyOfTerm(term.term)})`;
    case "look":
      return `(?${term.behind},${term.negate}${keyOfTerm(term.term)})`;
    case "group":
      return `(#${term.index}${keyOfTerm(term.term)})`;
    case "reference":
      return `(\\${term.index})`;
  }
}

/** One character of `set`. `unicode` is that of the pattern that the term is for. */
export function oneOf(set: CharSet, unicode: boolean): Term {
  return { kind: "set", set, source: classSource(set, unicode) };
}

export function look(term: Term, behind: boolean, negate: boolean): Look {
  return { kind: "look", term, behind, negate };
}

/** `(?!term)`. */
export function notBefore(term: Term): Look {
  return look(term, false, true);
}

export function sequence(terms: readonly Term[]): Term {
  const flat = terms.flatMap((term) => itemsOf(term));
  return flat.length === 1 ? flat[0]! : { kind: "sequence", terms: flat };
}

export function choice(terms: readonly Term[]): Term {
  return terms.length === 1 ? terms[0]! : { kind: "choice", terms };
}

/** The term as a sequence. */
export function itemsOf(term: Term): readonly Term[] {
  return term.kind === "sequence" ? term.terms : [term];
}

export function childrenOf(term: Term): readonly Term[] {
  if ("terms" in term) return term.terms;
  return "term" in term ? [term.term] : [];
}

/** The term and all that are within it, each before its children. */
export function termsOf(term: Term): Term[] {
  return [term, ...childrenOf(term).flatMap(termsOf)];
}

export function someTerm(term: Term, test: (term: Term) => boolean): boolean {
  return test(term) || childrenOf(term).some((child) => someTerm(child, test));
}

/** A copy of the term with `replace` applied to each of its children. */
export function mapChildren(term: Term, replace: (child: Term) => Term): Term {
  if (term.kind === "sequence") return sequence(term.terms.map(replace));
  if (term.kind === "choice") return choice(term.terms.map(replace));
  return "term" in term ? { ...term, term: replace(term.term) } : term;
}
