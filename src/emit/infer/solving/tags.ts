/** The literals by which the members of a union are told apart. */
import type { ObjectType, Term, Type } from "../terms.js";

/** The members of a type, with no references among them. */
export type Flatten = (type: Type) => readonly Term[];

/** A field of one of these names is the tag, even if another field with a literal comes first. */
const USUAL_TAGS = ["kind", "type", "tag"];

/** The values that a type allows, if they are all literals. */
export function literalsOf(type: Type, flatten: Flatten): string[] | undefined {
  const members = flatten(type);
  const texts = members.flatMap((term) =>
    term.kind === "literal" ? term.text : [],
  );
  const isLiteral = texts.length > 0 && texts.length === members.length;
  return isLiteral ? [...new Set(texts)].sort() : undefined;
}

/** `kind="add"` for `{ kind: "add"; … }`, `"add"` for `["add", …]`, and else the empty string. */
export function tagOf(term: Term, flatten: Flatten): string {
  if (term.kind === "tuple")
    return literalsOf(term.items[0] ?? [], flatten)?.join("|") ?? "";
  if (term.kind !== "object") return "";
  for (const key of [...USUAL_TAGS, ...term.fields.keys()]) {
    const field = term.fields.get(key);
    const literals =
      field && !field.isOptional && literalsOf(field.type, flatten);
    if (literals) return `${key}=${literals.join("|")}`;
  }
  return "";
}

/** Whether some field has only literals in both, and none in common. */
export function areToldApart(
  a: ObjectType,
  b: ObjectType,
  flatten: Flatten,
): boolean {
  return [...a.fields].some(([key, { type }]) => {
    const own = literalsOf(type, flatten);
    const other = own && literalsOf(b.fields.get(key)?.type ?? [], flatten);
    return other?.every((text) => !own!.includes(text));
  });
}
