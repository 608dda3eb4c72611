/** Widens a type to hold what actions store in its values, as by `$1.push($2)` or `$$.end = 5`. */
import {
  ANY_KEY,
  argumentStep,
  type Change,
  elementsOf,
  isCollection,
  type Term,
  type Type,
} from "../terms.js";
import { type Flatten, tagOf } from "./tags.js";

/** The member with room for what is stored, or `undefined` if the change is not to such a member. */
export function changed(
  term: Term,
  change: Change,
  flatten: Flatten,
): Term | undefined {
  const { step, type, tags } = change;
  const isIndex = /^\d+$/.test(step);
  // `$1.items.push(x)` only passes through `items`, so it cannot be what makes that field.
  const stores = type.some(({ kind }) => kind !== "change");
  const added = (known: Type): Type => [...known, ...type];
  if (term.kind === "array" && (isIndex || step === ANY_KEY))
    return { ...term, element: added(term.element), isWritten: false };
  if (term.kind === "tuple" && (isIndex || step === ANY_KEY)) {
    const index = isIndex ? Number(step) : Infinity;
    if (index < term.items.length)
      return {
        ...term,
        items: term.items.with(index, added(term.items[index]!)),
      };
    if (!stores)
      return {
        ...term,
        items: term.items.map(added),
        rest: term.rest && added(term.rest),
      };
    return tagOf(term, flatten)
      ? { ...term, rest: added(term.rest ?? []) }
      : { kind: "array", element: added(elementsOf(term)) };
  }
  if (isCollection(term)) {
    const index = term.args.findIndex((_, at) => argumentStep(at) === step);
    return index < 0
      ? undefined
      : { ...term, args: term.args.with(index, added(term.args[index]!)) };
  }
  if (term.kind !== "object" || step.startsWith("<")) return undefined;
  if (tags && !tags.includes(tagOf(term, flatten))) return undefined;
  const key =
    term.fields.has(step) || !term.fields.has(ANY_KEY) ? step : ANY_KEY;
  const field = term.fields.get(key);
  if (!field && !stores) return undefined;
  const isOptional = field ? field.isOptional : key !== ANY_KEY;
  const fields = new Map(term.fields).set(key, {
    type: added(field?.type ?? []),
    isOptional,
  });
  return { ...term, fields };
}
