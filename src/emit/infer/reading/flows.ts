/** What flows into each variable, going by one compilation of the probe. */
import { ensure } from "../../../collections/maps.js";
import type { ts } from "../../output/tsconfig.js";
import type { Site } from "../probe/sites.js";
import { tagOf } from "../solving/tags.js";
import {
  flattened,
  isCollection,
  named,
  partsOf,
  reference,
  termsIn,
  type Type,
} from "../terms.js";
import type { Variable } from "../variables.js";
import { ExpressionReader } from "./expressions.js";
import { type Place, Places } from "./places.js";
import { membersOf, type Round } from "./round.js";
import { type Store, storesIn } from "./stores.js";
import { gapAt, TypeReader } from "./types.js";

export interface Flow {
  readonly variable: Variable;
  readonly type: Type;
  /** The value's offsets in the probe. */
  readonly start: number;
  readonly end: number;
}

/** What the rounds hand on to one another. */
export interface Findings {
  /** A variable for each operand that an action stores into, as in `$1.push(x)`. It starts as the operand's type. */
  readonly operands: Map<Site, Map<number, Variable>>;
  /** The offsets of arguments that stay empty unless the function that takes them fills them. */
  readonly filled: Set<number>;
}

export class FlowReader {
  readonly places: Places;
  readonly round: Round;
  readonly types: TypeReader;
  readonly stores: readonly Store[];
  readonly #findings: Findings;
  readonly #expressions: ExpressionReader;

  constructor(round: Round, findings: Findings) {
    this.round = round;
    this.#findings = findings;
    this.places = new Places(round);
    this.types = new TypeReader(round);
    this.#expressions = new ExpressionReader(round, this.types, this.places);
    this.stores = storesIn(round, this.places);
  }

  flows(): Flow[] {
    const { filled } = this.#findings;
    const stores = this.stores.filter(
      ({ kind, value }) => kind !== "argument" || filled.has(value.pos),
    );
    // The variables of operands come first, since `$$` may start as one.
    const variables = stores.map(({ place }) => this.#variableOf(place));
    return stores.map((store, index) => ({
      variable: variables[index]!,
      type: this.#atRoot(store.place, this.#storedBy(store)),
      start: store.value.getStart(),
      end: store.value.end,
    }));
  }

  /** Notes the empty arrays, maps and objects that are passed to a function. Says whether any is new. */
  findFilled(): boolean {
    const { filled } = this.#findings;
    const before = filled.size;
    for (const store of this.stores) {
      if (store.kind !== "argument") continue;
      const members = this.#flatten(this.#expressions.read(store.value));
      const isEmpty = members.every(
        (term) =>
          (term.kind === "array" ||
            term.kind === "object" ||
            isCollection(term)) &&
          partsOf(term).flat().length === 0,
      );
      if (members.length > 0 && isEmpty && this.#storedBy(store).length > 0)
        filled.add(store.value.pos);
    }
    return filled.size > before;
  }

  #variableOf({ root }: Place): Variable {
    if ("id" in root) return root;
    const { site, position } = root;
    const { variables } = this.round;
    const ofSite = ensure(this.#findings.operands, site, () => new Map());
    return ensure(ofSite, position, () =>
      variables.addNameless(
        variables.typeOf(site.operands.get(position)!.type!),
        site.action.owner,
      ),
    );
  }

  #flatten(type: Type): Type {
    return flattened(type, (id) => this.round.definitions.get(id) ?? []);
  }

  /** What is stored at a place, as a change to its root. */
  #atRoot({ steps, node }: Place, stored: Type): Type {
    const { compiler, checker, definitions } = this.round;
    const change = steps.reduceRight(
      (type: Type, step): Type => [{ kind: "change", step, type }],
      stored,
    );
    if (steps.length === 0 || !compiler.isIdentifier(node)) return change;
    const tags = membersOf(checker.getTypeAtLocation(node))
      .flatMap(
        (member) => definitions.get(this.types.known.idOf(member) ?? "") ?? [],
      )
      .map((term) => tagOf(term, (type) => this.#flatten(type)));
    return change.map((term) => ({ ...term, tags }));
  }

  #storedBy({ kind, value }: Store): Type {
    const { checker } = this.round;
    if (kind === "exit") return this.#leftAlone(value);
    if (kind === "argument") {
      const parameter = checker.getContextualType(value);
      const type = parameter
        ? this.types.read(parameter, this.#expressions.subjectAt(value))
        : [];
      const isVague = termsIn(type).some(
        (term) =>
          term.kind === "gap" ||
          (term.kind === "named" && /^(unknown|object)$/.test(term.name)),
      );
      return isVague
        ? []
        : type.filter(
            (term) =>
              term.kind === "object" ||
              isCollection(term) ||
              (term.kind === "array" && !term.isReadonly),
          );
    }
    const type = this.#expressions.read(value);
    // Outside an action, the author's annotation vouches for a value that is `any`.
    if (!this.places.siteAt(value))
      return type.filter((term) => term.kind !== "gap");
    if (kind === "value") return type;
    return type.flatMap((term) => {
      const members = this.#flatten([term]);
      const isList = ({ kind }: Type[number]): boolean =>
        kind === "array" || kind === "tuple";
      return members.some(isList)
        ? members.flatMap((one) => (isList(one) ? partsOf(one).flat() : one))
        : term;
    });
  }

  /** The type of the initial `$$`, such as that of `$1`, if the action may read it or return without replacing it. */
  #leftAlone(exit: ts.Expression): Type {
    const { checker, variables, isFirst } = this.round;
    const site = this.places.siteAt(exit)!;
    const { readsResult, mentionsResult } = site.shape;
    const states = membersOf(checker.getTypeAtLocation(exit)).map((one) =>
      checker.typeToString(one),
    );
    const isUnset =
      states.includes("1") &&
      !states.includes("2") &&
      !(isFirst && mentionsResult);
    if (!readsResult && !isUnset) return [];
    if (site.startsAs !== "first")
      return [named(site.startsAs === "text" ? "string" : "undefined")];
    const own = this.#findings.operands.get(site)?.get(1);
    const text = site.operands.get(1)!.type;
    if (own) return [reference(own.id)];
    return text === undefined
      ? gapAt(exit.parent.parent)
      : variables.typeOf(text);
  }
}
