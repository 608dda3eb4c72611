/** The instances of a rule with parameters often turn out to have one type, which then needs one name. */
import { components } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import { pascalCase, type TypeNames } from "./names.js";
import { Subtypes } from "./solving/subtypes.js";
import {
  type Definitions,
  idsIn,
  mapParts,
  reference,
  type Type,
} from "./terms.js";
import type { Variable } from "./variables.js";

/**
 * An instance whose type equals an earlier one's loses its name. If only one instance of a rule keeps a
 * name, it is named after the rule.
 */
export function withInstancesJoined(
  definitions: Definitions,
  variables: ReadonlyMap<string, Variable>,
  names: TypeNames,
): { definitions: Definitions; variables: ReadonlyMap<string, Variable> } {
  const subtypes = new Subtypes(definitions);
  const areEqual = (a: Variable, b: Variable): boolean =>
    subtypes.fits([reference(a.id)], [reference(b.id)]) &&
    subtypes.fits([reference(b.id)], [reference(a.id)]);
  const instances = [...variables.values()].filter(
    ({ id, unknown }) =>
      unknown?.kind === "instance" && !names.user.mentioned.has(id),
  );
  const inner = components(definitions.keys(), (id) =>
    idsIn(definitions.get(id) ?? []),
  );
  const ranks = new Map(inner.flat().map((id, rank) => [id, rank]));
  const renamed = new Map(variables);
  const firsts = new Map<string, string>();
  for (const [owner, alike] of groupBy(
    instances,
    ({ unknown }) => unknown!.owner,
  )) {
    const distinct: Variable[] = [];
    // An instance that is a member of another's union comes first. Otherwise each would end up defined by the other.
    for (const instance of alike.toSorted(
      (a, b) => ranks.get(a.id)! - ranks.get(b.id)!,
    )) {
      const first = distinct.find((other) => areEqual(other, instance));
      if (!first) distinct.push(instance);
      else {
        firsts.set(instance.id, first.id);
        renamed.set(instance.id, {
          ...instance,
          name: undefined,
          isExported: false,
        });
      }
    }
    const [only, other] = distinct;
    if (!only || other || alike.length === 1) continue;
    const name =
      alike.find(({ id }) => id === pascalCase(owner))?.id ??
      names.claimUnmentioned(pascalCase(owner));
    renamed.set(only.id, {
      ...only,
      name,
      unknown: { ...only.unknown!, argumentNames: [] },
    });
  }
  const redirect = (type: Type): Type =>
    type.map((term) =>
      term.kind === "reference"
        ? reference(firsts.get(term.id) ?? term.id)
        : mapParts(term, redirect),
    );
  const joined = new Map(
    [...definitions].map(([id, type]) => [
      id,
      firsts.has(id) ? [reference(firsts.get(id)!)] : redirect(type),
    ]),
  );
  return { definitions: joined, variables: renamed };
}
