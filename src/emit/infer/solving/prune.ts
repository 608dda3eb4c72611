/** Drops from each union the members that its other members cover, as `string` covers `"on"`. */
import { reach } from "../../../collections/graphs.js";
import {
  type Definitions,
  idsIn,
  mapParts,
  type Term,
  type Type,
} from "../terms.js";
import { Subtypes } from "./subtypes.js";

/** `isOwn` says which references are to objects that have no name. Those are the first to go. */
export function pruned(
  definitions: Definitions,
  isOwn: (id: string) => boolean,
): Definitions {
  const subtypes = new Subtypes(definitions);
  const rank = (term: Term): number =>
    Number(term.kind === "reference" && !isOwn(term.id));
  const membersOf = (id: string): string[] => idsIn(definitions.get(id) ?? []);
  const prune = (type: Type): Type => {
    // Most redundant members are listed directly in another member's union, and can be dropped with no subtype test.
    const inner =
      type.length > 1
        ? reach(idsIn(type).flatMap(membersOf), membersOf)
        : undefined;
    const kept = new Set(
      type.filter((term) => term.kind !== "reference" || !inner?.has(term.id)),
    );
    for (const term of [...kept].reverse().sort((a, b) => rank(a) - rank(b))) {
      kept.delete(term);
      const isStale = term.kind === "reference" && !definitions.has(term.id);
      const isCovered = kept.size > 0 && subtypes.fits([term], [...kept]);
      if (!isStale && !isCovered) kept.add(term);
    }
    return type
      .filter((term) => kept.has(term))
      .map((term) => mapParts(term, prune));
  };
  return new Map([...definitions].map(([id, type]) => [id, prune(type)]));
}
