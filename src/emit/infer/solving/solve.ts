/**
 * From what flows into each variable to its type, in a form that TypeScript accepts and a person
 * can read. Variables that flow into one another, as `expr`, `term` and `'(' expr ')'` do, have one
 * type, and the first of them holds it. One with no name is written out where it is used.
 *
 * Each object type gets a definition of its own, whose id is the way to it, as in
 * `Expr/kind="add"`. When the compiler gives back a part of a type, that part is then a reference
 * and not a copy, and so a recursive type does not unroll a little further in each round.
 */
import { components, cycles } from "../../../collections/graphs.js";
import { ensure } from "../../../collections/maps.js";
import {
  ANY_KEY,
  type Definitions,
  flattened,
  idsIn,
  mapParts,
  type ObjectType,
  reference,
  type Term,
  termsIn,
  type Type,
} from "../terms.js";
import type { Variable } from "../variables.js";
import { changed } from "./changes.js";
import { innerWidening, widened } from "./literals.js";
import { gathersArrays, merged } from "./merge.js";
import { pruned } from "./prune.js";
import { type Flatten, tagOf } from "./tags.js";

/** How deep one type may be nested, and how many terms it may have, apart from the named types in it. */
export const MOST_DEPTH = 100;
export const MOST_TERMS = 50_000;

/** Thrown for a type that does not stop growing. */
export class Unsettled extends Error {
  readonly id: string;

  constructor(id: string) {
    super(`the type ${id} does not settle`);
    this.id = id;
  }
}

export interface Solution {
  readonly definitions: Definitions;
  /** The variables that flow into one another, by the one that holds their type. */
  readonly equals: ReadonlyMap<string, readonly string[]>;
}

interface Constraints {
  readonly variables: ReadonlyMap<string, Variable>;
  /** By variable. They may refer to the objects of the `previous` round. */
  readonly flows: Definitions;
  readonly previous: Definitions;
  /** The literals that the author's own types ask for. */
  readonly literals: ReadonlySet<string>;
}

export function solve(constraints: Constraints): Solution {
  const solver = new Solver(constraints);
  const definitions = pruned(
    solver.definitions(),
    (id) => !constraints.variables.has(id),
  );
  return { definitions, equals: solver.equals };
}

class Solver {
  readonly equals = new Map<string, string[]>();
  readonly #previous: Definitions;
  /** For each variable, the one that holds its type. */
  readonly #holders = new Map<string, string>();
  /** The flows into each holder. A holder comes after those that are members of its union. */
  readonly #flows = new Map<string, Type>();
  readonly #inlined = new Set<string>();
  readonly #tops = new Map<string, Type>();
  readonly #definitions = new Map<string, Type>();
  #termCount = 0;

  constructor({ variables, flows, previous, literals }: Constraints) {
    this.#previous = previous;
    const widen = innerWidening([...flows.values()], literals);
    const flowsOf = (id: string): Type => flows.get(id) ?? [];
    const ranks = new Map([...variables.keys()].map((id, rank) => [id, rank]));
    const membersOf = (id: string): string[] =>
      idsIn(flowsOf(id)).filter((one) => ranks.has(one));
    for (const ids of components(ranks.keys(), membersOf)) {
      const holder = ids.sort((a, b) => ranks.get(a)! - ranks.get(b)!)[0]!;
      for (const id of ids) this.#holders.set(id, holder);
      this.equals.set(holder, ids);
      const isOutside = (term: Term): boolean =>
        term.kind !== "reference" || this.#holders.get(term.id) !== holder;
      const type = ids.flatMap(flowsOf).filter(isOutside).map(widen);
      this.#flows.set(holder, type);
      // `pair(K, V)` is worth a name if it makes an object, and `list(X)` is not.
      const { name, isExported } = variables.get(holder)!;
      const makesObject = type.some(({ kind }) => kind === "object");
      if (!isExported && !(name && makesObject)) this.#inlined.add(holder);
    }
    const inlinedIn = (id: string): string[] =>
      idsIn(termsIn(this.#flows.get(id)!))
        .map((one) => this.#holders.get(one) ?? one)
        .filter((one) => this.#inlined.has(one));
    for (const id of cycles(this.#inlined, inlinedIn).flat())
      this.#inlined.delete(id);
  }

  definitions(): Definitions {
    for (const id of this.#flows.keys()) this.#top(id);
    for (const [id, holder] of this.#holders) {
      this.#termCount = 0;
      const type = id === holder ? this.#top(id) : [reference(holder)];
      this.#definitions.set(id, this.#finish(type, id, id, 0));
    }
    return this.#definitions;
  }

  readonly #flatten: Flatten = (type) =>
    flattened(type, (id) => {
      const holder = this.#holders.get(id);
      if (holder === undefined) return this.#previous.get(id) ?? [];
      return this.#tops.get(holder) ?? this.#flows.get(holder)!;
    });

  /** The members of a type, merged, while the types within them are not yet. */
  #top(id: string): Type {
    if (!this.#flows.has(id)) return this.#previous.get(id) ?? [];
    return ensure(this.#tops, id, () => {
      const flows = this.#flows.get(id)!;
      this.#tops.set(
        id,
        flows.filter(({ kind }) => kind !== "change"),
      );
      return widened(this.#join(flows, true));
    });
  }

  #resolve(type: Type): Type {
    return type.flatMap((term) => {
      if (term.kind !== "reference") return term;
      const holder = this.#holders.get(term.id) ?? term.id;
      return this.#inlined.has(holder) ? this.#top(holder) : reference(holder);
    });
  }

  /** Applies the changes among the members to the others, and merges those. */
  #join(type: Type, isTop: boolean): Type {
    const flatten = this.#flatten;
    const changes = type.filter((term) => term.kind === "change");
    const members = this.#resolve(type.filter(({ kind }) => kind !== "change"));
    const isArray = ({ kind }: Term): boolean => kind === "array";
    const gathers = isTop && members.some(gathersArrays);
    const isTouched = (term: Term): boolean =>
      changes.some((change) => changed(term, change, flatten));
    // A reference is replaced by its members only if a change, or the merging of arrays, alters one of them here.
    const seen = new Set<string>();
    const open = (term: Term): Type => {
      if (term.kind !== "reference" || !(gathers || changes.length > 0))
        return [term];
      const inner = flatten([term]);
      if (!inner.some(isTouched) && !(gathers && inner.every(isArray)))
        return [term];
      if (seen.has(term.id)) return [];
      seen.add(term.id);
      return this.#resolve(this.#top(term.id)).flatMap(open);
    };
    const resolveParts = (term: Term): Term =>
      term.kind === "object"
        ? mapParts(term, (part) => this.#resolve(part))
        : term;
    const joined = merged(members.flatMap(open).map(resolveParts), flatten);
    // Shallow changes apply first. In `$1[k] ??= []; $1[k].push(v)`, the array must exist before it is widened.
    const depthOf = ({ type: [first] }: { type: Type }): number =>
      first?.kind === "change" ? 1 : 0;
    changes.sort((a, b) => depthOf(a) - depthOf(b));
    if (changes.length === 0) return joined;
    const apply = (term: Term): Term =>
      changes.reduce(
        (known, change) => changed(known, change, flatten) ?? known,
        term,
      );
    return merged(joined.map(apply), flatten);
  }

  /** Merges the types within the members, all the way down, and defines each object. */
  #finish(members: Type, path: string, owner: string, depth: number): Type {
    this.#termCount += members.length - idsIn(members).length;
    if (depth > MOST_DEPTH || this.#termCount > MOST_TERMS)
      throw new Unsettled(owner);
    const counts = new Map<string, number>();
    return members.map((term) => {
      if (term.kind === "reference") return term;
      const [firstKey = term.kind] =
        term.kind === "object" ? term.fields.keys() : [];
      const label = tagOf(term, this.#flatten) || firstKey;
      const count = counts.get(label) ?? 0;
      counts.set(label, count + 1);
      const id = `${path}/${label}${count || ""}`;
      const whole = term.kind === "object" ? withFieldsInIndex(term) : term;
      const finished = mapParts(whole, (part, step) =>
        this.#finish(
          widened(this.#join(part, false)),
          `${id}.${step}`,
          owner,
          depth + 1,
        ),
      );
      if (term.kind !== "object") return finished;
      this.#definitions.set(id, [finished]);
      return reference(id);
    });
  }
}

/** An index signature has to allow the types of all the fields beside it. */
function withFieldsInIndex(object: ObjectType): ObjectType {
  if (!object.fields.has(ANY_KEY)) return object;
  const type = [...object.fields.values()].flatMap((field) => field.type);
  const always = [...object.fields].filter(([, { isOptional }]) => !isOptional);
  return { ...object, fields: new Map(always).set(ANY_KEY, { type }) };
}
