/**
 * Which literals stay literal types. A string does, since it is usually a tag or one of a few
 * choices; `""` is more often where a text starts. A number or a boolean stays only where it tells
 * objects of different shapes apart, as in `{ ok: true, value }` and `{ ok: false, error }`.
 */
import { groupBy } from "../../../collections/maps.js";
import {
  type Literal,
  mapParts,
  named,
  type ObjectType,
  type Term,
  termsIn,
  type Type,
} from "../terms.js";

/** The union without those of its own members that are not worth keeping as literals. */
export function widened(type: Type): Type {
  const hasOnly = (base: string): boolean =>
    type.every((term) => term.kind === "literal" && term.base === base);
  const texts = new Set(
    type.map((term) => term.kind === "literal" && term.text),
  );
  return type.map((term) => {
    if (term.kind !== "literal") return term;
    const { base, text, isFresh } = term;
    if (base === "boolean" && texts.has("true") && texts.has("false"))
      return named(base);
    if (!isFresh) return term;
    // `false | Node` can be tested with an `if`, and `"" | "-"` is a choice.
    const widens =
      base === "boolean"
        ? hasOnly(base)
        : base === "string"
          ? text === '""' && texts.size === 1
          : base === "number" || base === "bigint";
    return widens ? named(base) : { ...term, isFresh: false };
  });
}

export function literalKey(field: string, text: string): string {
  return `${field}: ${text}`;
}

/**
 * A function that widens the literals within a term, given all the types of the grammar. `declared`
 * has the `literalKey` of those that the author's types ask for, which a widened value would not fit.
 */
export function innerWidening(
  types: readonly Type[],
  declared: ReadonlySet<string>,
): (term: Term) => Term {
  const objects = termsIn(types.flat()).filter(
    (term) => term.kind === "object",
  );
  const byKey = (some: readonly ObjectType[]): Use[][] => {
    const uses = some.flatMap((object) =>
      [...object.fields].map(([key, { type }]) => ({ object, key, type })),
    );
    return [...groupBy(uses, ({ key }) => key).values()];
  };
  const isDeclared = ({ key, type }: Use): boolean =>
    type.every(
      (term) =>
        term.kind === "literal" && declared.has(literalKey(key, term.text)),
    );
  const everywhere = byKey(objects);
  const kept = new Set(
    [
      ...everywhere.flat().filter(isDeclared),
      ...everywhere.filter(isChoiceOfStrings).flat(),
      ...[...groupBy(objects, stringTagOf).values()]
        .flatMap(byKey)
        .filter(tellsShapesApart)
        .flat(),
    ].map(({ type }) => type),
  );
  const staysEmpty = (key: string, [first, second]: Type): boolean =>
    first?.kind === "array" &&
    first.element.length === 0 &&
    !second &&
    declared.has(literalKey(key, "[]"));
  const widen = (term: Term): Term =>
    mapParts(term, (type, key) => {
      if (kept.has(type))
        return type.map((literal) => ({ ...literal, isFresh: false }));
      return staysEmpty(key, type)
        ? [{ kind: "tuple", items: [] }]
        : widened(type.map(widen));
    });
  return widen;
}

interface Use {
  readonly object: ObjectType;
  readonly key: string;
  readonly type: Type;
}

/** `sign: ""` is one of a choice if each other `sign` is a literal too, such as `"-"`. */
function isChoiceOfStrings(uses: readonly Use[]): boolean {
  const literals = uses.map(({ type }) => soleLiteral(type));
  return (
    literals.every((one) => one?.base === "string") &&
    literals.some((one) => one!.text !== '""')
  );
}

function soleLiteral([first, second]: Type): Literal | undefined {
  return first?.kind === "literal" && !second ? first : undefined;
}

function stringTagOf({ fields }: ObjectType): string | undefined {
  return [...fields.values()]
    .map(({ type }) => soleLiteral(type))
    .find((literal) => literal?.base === "string" && literal.text !== '""')
    ?.text;
}

/** Whether a field always has a literal, and two values of it go with different fields. */
function tellsShapesApart(uses: readonly Use[]): boolean {
  const literals = uses.map(({ type }) => soleLiteral(type));
  if (literals.some((one) => !one || one.base === "string")) return false;
  const hasMore = (a: ObjectType, b: ObjectType): boolean =>
    [...a.fields.keys()].some((key) => !b.fields.has(key));
  return uses.some(({ object: a }, i) =>
    uses.some(
      ({ object: b }, j) =>
        literals[i]!.text !== literals[j]!.text &&
        hasMore(a, b) &&
        (literals[i]!.base === "boolean" || hasMore(b, a)),
    ),
  );
}
