import { ensure } from "../../../collections/maps.js";
import { keyOf } from "../print.js";
import {
  ANY_KEY,
  type Definitions,
  elementsOf,
  flattened,
  isCollection,
  type ObjectType,
  type Term,
  type Type,
} from "../terms.js";

/**
 * Subtyping of recursive types, after Amadio and Cardelli: a pair that is met again while it is
 * being compared is taken to hold. An object fits only one that has all its fields, since an
 * action's object literal may have none that its type lacks.
 */
export class Subtypes {
  readonly #definitions: Definitions;
  readonly #members = new Map<string, Term[]>();
  readonly #known = new Map<Term, Map<Term, boolean>>();
  /** The pairs that hold if those being compared do. */
  readonly #assumed: [Map<Term, boolean>, Term][] = [];

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  fits(a: Type, b: Type): boolean {
    const others = this.#flatten(b);
    const same = new Set(others);
    return this.#flatten(a).every(
      (term) =>
        same.has(term) || others.some((other) => this.#memberFits(term, other)),
    );
  }

  #flatten(type: Type): Term[] {
    const lookUp = (id: string): Type => this.#definitions.get(id) ?? [];
    return type.flatMap((term) =>
      term.kind === "reference"
        ? ensure(this.#members, term.id, () => flattened([term], lookUp))
        : term,
    );
  }

  #memberFits(a: Term, b: Term): boolean {
    if (a.kind === "gap" || b.kind === "gap") return false;
    if (b.kind === "named" && /^(unknown|any)$/.test(b.name)) return true;
    if (a.kind === "literal")
      return b.kind === "literal"
        ? a.text === b.text
        : b.kind === "named" && b.name === a.base;
    if (a.kind === "object" && b.kind === "object" && startDifferently(a, b))
      return false;
    const known = ensure(this.#known, a, () => new Map<Term, boolean>());
    if (known.has(b)) return known.get(b)!;
    const height = this.#assumed.length;
    this.#assumed.push([known.set(b, true), b]);
    if (this.#partsFit(a, b)) return true;
    for (const [pairs, other] of this.#assumed.splice(height))
      pairs.delete(other);
    known.set(b, false);
    return false;
  }

  #partsFit(a: Term, b: Term): boolean {
    const each = (x: readonly Type[], y: readonly Type[]): boolean =>
      x.length === y.length &&
      x.every((type, index) => this.fits(type, y[index]!));
    if (a.kind === "object" && b.kind === "object")
      return this.#objectFits(a, b);
    if (
      (a.kind === "array" || a.kind === "tuple") &&
      (b.kind === "array" || b.kind === "tuple")
    ) {
      if (a.isReadonly && !b.isReadonly) return false;
      if (b.kind === "array")
        return this.fits(
          a.kind === "array" ? a.element : elementsOf(a),
          b.element,
        );
      return (
        a.kind === "tuple" &&
        each(a.items, b.items) &&
        this.fits(a.rest ?? [], b.rest ?? [])
      );
    }
    if (a.kind === "named" && b.kind === "named")
      return (
        a.name === b.name &&
        each(a.args, b.args) &&
        (isCollection(a) || each(b.args, a.args))
      );
    if (a.kind === "function" && b.kind === "function") {
      const typesOf = ({ parameters }: typeof a): Type[] =>
        parameters.slice(0, a.parameters.length).map(({ type }) => type);
      return each(typesOf(b), typesOf(a)) && this.fits(a.result, b.result);
    }
    return (
      a.kind === "written" && b.kind === "written" && keyOf([a]) === keyOf([b])
    );
  }

  #objectFits(a: ObjectType, b: ObjectType): boolean {
    const hasAll = [...b.fields].every(
      ([key, { isOptional }]) =>
        isOptional ||
        key === ANY_KEY ||
        (a.fields.has(key) && !a.fields.get(key)!.isOptional),
    );
    return (
      hasAll &&
      [...a.fields].every(([key, { type }]) => {
        const other = b.fields.get(key) ?? b.fields.get(ANY_KEY);
        return other && this.fits(type, other.type);
      })
    );
  }
}

/** A quick answer for most pairs in a large union: their first fields are different tags. */
function startDifferently(a: ObjectType, b: ObjectType): boolean {
  const [first] = a.fields;
  const own = first?.[1].type[0];
  const other = first && b.fields.get(first[0])?.type;
  return (
    own?.kind === "literal" &&
    !!other?.every((term) => term.kind === "literal" && term.text !== own.text)
  );
}
