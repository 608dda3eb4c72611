/** Types as data. The solver works on these, and needs no compiler. */
import { quote } from "../template/fragment.js";

/** A union. With no members it is `never`. */
export type Type = readonly Term[];

/** The types that have been worked out, and the object types within them, by id. */
export type Definitions = ReadonlyMap<string, Type>;

export type Term =
  | { readonly kind: "reference"; readonly id: string }
  | Literal
  /** A primitive, or a type that has a name outside the inference: `number`, `Map<K, V>`, `Span`. */
  | { readonly kind: "named"; readonly name: string; readonly args: Type[] }
  /** Any other type as the author wrote it, with `inserts` between its `texts`. */
  | {
      readonly kind: "written";
      readonly texts: string[];
      readonly inserts: Type[];
    }
  | {
      readonly kind: "array";
      readonly element: Type;
      readonly isReadonly?: boolean;
      /** The grammar spells it, as `NAME*` does. Two such in a union stay apart. */
      readonly isWritten?: boolean;
    }
  | Tuple
  | ObjectType
  | FunctionType
  | Change
  | Gap;

export interface Literal {
  readonly kind: "literal";
  readonly text: string;
  /** `string`, `number`, `bigint`, `boolean`, or the name of an enum. */
  readonly base: string;
  /** It is an expression such as `0`, which TypeScript would widen in a `let`. */
  readonly isFresh?: boolean;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  /** The type of any further items. */
  readonly rest?: Type;
  readonly isReadonly?: boolean;
}

export interface ObjectType {
  readonly kind: "object";
  /** By key as it is printed: `left`, `"data-id"` or `ANY_KEY`. */
  readonly fields: ReadonlyMap<string, Field>;
}

export interface Field {
  readonly type: Type;
  readonly isOptional?: boolean;
}

export interface FunctionType {
  readonly kind: "function";
  /** A label is all that precedes the colon, as in `depth?` or `...rest`. */
  readonly parameters: readonly { label: string; type: Type }[];
  readonly result: Type;
}

/** What an action stores in a value that already exists. It widens the other members of its union. */
export interface Change {
  readonly kind: "change";
  /** A field's key, the index of an item, `ANY_KEY`, or an `argumentStep`. */
  readonly step: string;
  readonly type: Type;
  /** The tags of the objects that the value can be at that point of the action. Absent means all. */
  readonly tags?: readonly string[];
}

/** A value whose type is `any`, or cannot be written. One that is left at the end is an error. */
export interface Gap {
  readonly kind: "gap";
  /** Its offsets in the probe, or the unknown that has no type at all. */
  readonly place: { start: number; end: number } | string;
  /** What is wrong, if that is not `any`. */
  readonly reason?: string;
}

/** The key of an index signature. As a step, it also leads to the elements of an array. */
export const ANY_KEY = "[key: string]";

/** The step to the keys or the values of a `Map` or a `Set`. */
export function argumentStep(index: number): string {
  return `<${index}>`;
}

export function isCollection(term: Term): term is Term & { kind: "named" } {
  return term.kind === "named" && /^(globalThis\.)?(Map|Set)$/.test(term.name);
}

export function reference(id: string): Term {
  return { kind: "reference", id };
}

export function named(name: string, ...args: Type[]): Term {
  return { kind: "named", name, args };
}

export function stringLiteral(text: string): Literal {
  return { kind: "literal", text: quote(text), base: "string" };
}

export function fieldKey(name: string): string {
  const isPlain = /^([\p{IDS}$_][\p{IDC}$]*|0|[1-9]\d{0,8})$/u.test(name);
  return isPlain ? name : quote(name);
}

export function elementsOf({ items, rest = [] }: Tuple): Type {
  return [...items.flat(), ...rest];
}

/** The same term, with each type directly within it replaced. `step` tells those types apart. */
export function mapParts(
  term: Term,
  map: (type: Type, step: string) => Type,
): Term {
  const each = (types: readonly Type[]): Type[] =>
    types.map((type, index) => map(type, String(index)));
  switch (term.kind) {
    case "named":
      return { ...term, args: each(term.args) };
    case "written":
      return { ...term, inserts: each(term.inserts) };
    case "array":
      return { ...term, element: map(term.element, "[]") };
    case "tuple": {
      const items = each(term.items);
      return { ...term, items, rest: term.rest && map(term.rest, "[]") };
    }
    case "object": {
      const fields = new Map<string, Field>();
      for (const [key, field] of term.fields)
        fields.set(key, { ...field, type: map(field.type, key) });
      return { ...term, fields };
    }
    case "function": {
      const parameters = term.parameters.map(({ label, type }, index) => ({
        label,
        type: map(type, String(index)),
      }));
      return { ...term, parameters, result: map(term.result, "()") };
    }
    case "change":
      return { ...term, type: map(term.type, term.step) };
    default:
      return term;
  }
}

export function partsOf(term: Term): Type[] {
  const parts: Type[] = [];
  mapParts(term, (type) => (parts.push(type), type));
  return parts;
}

/** The members of a type and all the terms within them. References are not followed. */
export function termsIn(type: Type): Term[] {
  const terms = [...type];
  for (const term of terms) {
    for (const part of partsOf(term)) for (const one of part) terms.push(one);
  }
  return terms;
}

export function idsIn(terms: Type): string[] {
  return terms.flatMap((term) => (term.kind === "reference" ? term.id : []));
}

/** The members of a type, with each reference replaced by the members that it stands for. */
export function flattened(type: Type, lookUp: (id: string) => Type): Term[] {
  const members: Term[] = [];
  const seen = new Set<string>();
  const pending = type.toReversed();
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind !== "reference") members.push(term);
    else if (!seen.has(term.id)) {
      seen.add(term.id);
      pending.push(...lookUp(term.id).toReversed());
    }
  }
  return members;
}
