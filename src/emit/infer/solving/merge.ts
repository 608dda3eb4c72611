/**
 * Makes one member of those in a union that a person would write as one. `Name[] | Vararg[]`
 * becomes `(Name | Vararg)[]`, which can be pushed to, and an `if` with and without an `else`
 * becomes one object with an optional field. Only the top of each member is looked at: the types
 * within it are put side by side, to be merged in their turn.
 */
import { groupBy } from "../../../collections/maps.js";
import { keyOf } from "../print.js";
import {
  ANY_KEY,
  elementsOf,
  type Field,
  type FunctionType,
  isCollection,
  type ObjectType,
  type Term,
  type Tuple,
  type Type,
} from "../terms.js";
import { areToldApart, type Flatten, literalsOf, tagOf } from "./tags.js";

/** An array that an action makes or adds to takes in the other arrays of its union. */
export function gathersArrays(term: Term): boolean {
  return term.kind === "array" && !term.isWritten && term.element.length > 0;
}

export function merged(type: Type, flatten: Flatten): Type {
  const members = withListsAlike([...new Set(type)], flatten);
  const gathers = members.some(gathersArrays);
  const kindOf = (term: Term): string | Term => {
    if (term.kind === "gap" || term.kind === "written") return term;
    if (term.kind === "array") return gathers ? "array" : term;
    if (isCollection(term)) return term.name;
    const isAtom =
      term.kind === "reference" ||
      term.kind === "literal" ||
      term.kind === "named";
    return isAtom ? keyOf([term]) : `${term.kind} ${tagOf(term, flatten)}`;
  };
  return [...groupBy(members, kindOf).values()].flatMap((alike) => {
    const kept: Term[] = [];
    for (const term of alike) {
      const isMerged = kept.some((other, index) => {
        const both = mergedPair(other, term, flatten);
        return both && (kept[index] = both);
      });
      if (!isMerged) kept.push(term);
    }
    return kept;
  });
}

/** Beside an array, or a tuple of another length, `[$1, $3]` is a list. `["add", $1, $3]` never is. */
function withListsAlike(type: Type, flatten: Flatten): Type {
  const isPlain = (term: Term): term is Tuple =>
    term.kind === "tuple" &&
    (!tagOf(term, flatten) || !!literalsOf(elementsOf(term), flatten));
  const hasArray = type.some(({ kind }) => kind === "array");
  const untagged = type.filter(isPlain).filter((term) => !tagOf(term, flatten));
  if (!hasArray && new Set(untagged.map(lengthOf)).size < 2) return type;
  return type.map((term) =>
    isPlain(term)
      ? {
          kind: "array",
          element: elementsOf(term),
          isReadonly: term.isReadonly,
        }
      : term,
  );
}

function lengthOf({ items, rest }: Tuple): string {
  return `${items.length}${rest ? "+" : ""}`;
}

/** `a` and `b` are of one kind, and have one tag. */
function mergedPair(a: Term, b: Term, flatten: Flatten): Term | undefined {
  const paired = (x: readonly Type[], y: readonly Type[]): Type[] =>
    x.map((type, index) => [...type, ...y[index]!]);
  if (a.kind === "object" && b.kind === "object")
    return belongTogether(a, b, flatten) ? mergedObjects(a, b) : undefined;
  if (a.kind === "function" && b.kind === "function")
    return mergedFunctions(a, b);
  if (a.kind === "array" && b.kind === "array") {
    const isReadonly = a.isReadonly || b.isReadonly;
    return { kind: "array", element: [...a.element, ...b.element], isReadonly };
  }
  if (a.kind === "tuple" && b.kind === "tuple") {
    if (lengthOf(a) !== lengthOf(b)) return undefined;
    const rest = a.rest && [...a.rest, ...b.rest!];
    const isReadonly = a.isReadonly || b.isReadonly;
    return { ...a, items: paired(a.items, b.items), rest, isReadonly };
  }
  if (isCollection(a) && isCollection(b) && a.args.length === b.args.length)
    return { ...a, args: paired(a.args, b.args) };
  // Of two equal literals, the one that must not be widened is kept.
  return b.kind === "literal" && !b.isFresh ? b : a;
}

function belongTogether(
  a: ObjectType,
  b: ObjectType,
  flatten: Flatten,
): boolean {
  if (areToldApart(a, b, flatten)) {
    // `op: "+"` and `op: "-"` merge, unless another field's type goes with them.
    const shapeOf = ({ fields }: ObjectType): string =>
      [...fields]
        .map(
          ([key, { type }]) =>
            `${key}:${literalsOf(type, flatten) ? "" : keyOf(type)}`,
        )
        .sort()
        .join();
    return shapeOf(a) === shapeOf(b);
  }
  const covers = (x: ObjectType, y: ObjectType): boolean =>
    x.fields.has(ANY_KEY) ||
    [...y.fields].every(
      ([key, { isOptional }]) => isOptional || x.fields.has(key),
    );
  return tagOf(a, flatten) !== "" || covers(a, b) || covers(b, a);
}

function mergedObjects(a: ObjectType, b: ObjectType): ObjectType {
  const fields = new Map<string, Field>();
  for (const key of new Set([...a.fields.keys(), ...b.fields.keys()])) {
    const both = [a.fields.get(key), b.fields.get(key)];
    fields.set(key, {
      type: both.flatMap((field) => field?.type ?? []),
      isOptional:
        key !== ANY_KEY && both.some((field) => !field || field.isOptional),
    });
  }
  return { kind: "object", fields };
}

/** A parameter that has no type in one of them takes that of the other. */
function mergedFunctions(a: FunctionType, b: FunctionType): Term | undefined {
  const [longer, shorter] =
    b.parameters.length > a.parameters.length ? [b, a] : [a, b];
  const parameters = longer.parameters.map((own, index) => {
    const other = shorter.parameters[index] ?? own;
    const [ownKey, otherKey] = [keyOf(own.type), keyOf(other.type)];
    if (ownKey === otherKey || !otherKey) return own;
    return ownKey ? undefined : other;
  });
  if (!parameters.every((parameter) => parameter !== undefined))
    return undefined;
  return { ...a, parameters, result: [...a.result, ...b.result] };
}
