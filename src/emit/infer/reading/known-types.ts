/**
 * Recognises the types that already have a name: the probe's own, and the author's unions. The
 * compiler flattens a union, so `Expr | null` comes back as the members of `Expr` and `null`.
 */
import type { ts } from "../../output/tsconfig.js";
import { KEEP, KEEP_NODE } from "../probe/probe.js";
import { named, reference, type Term } from "../terms.js";
import { membersOf, type Round, walkBelow } from "./round.js";
import type { SymbolNames } from "./symbol-names.js";

interface KnownUnion {
  readonly members: readonly ts.Type[];
  readonly term: Term;
}

export class KnownTypes {
  readonly #round: Round;
  readonly #ids = new Map<ts.Type, string>();
  /** By our id, or by the author's name. */
  readonly #types = new Map<string, ts.Type>();
  readonly #keep: readonly ts.Type[];
  /** The largest first. */
  readonly #unions: KnownUnion[] = [];

  constructor(round: Round, names: SymbolNames) {
    this.#round = round;
    const { compiler, checker, file, ids } = round;
    const mentioned = new Set(ids.keys());
    walkBelow(file, (node) => {
      if (
        compiler.isTypeAliasDeclaration(node) ||
        compiler.isImportSpecifier(node)
      )
        mentioned.add(node.name.text);
      else if (
        compiler.isTypeReferenceNode(node) &&
        compiler.isIdentifier(node.typeName)
      )
        mentioned.add(node.typeName.text);
    });
    const ownUnions: KnownUnion[] = [];
    for (const name of mentioned) {
      const symbol = names.resolve(name);
      const kinds = compiler.SymbolFlags.Type;
      if (!symbol || !(symbol.flags & kinds) || name.startsWith(KEEP)) continue;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      // An alias of another type's name is not that type's own.
      const isOwn =
        (type.aliasSymbol ?? type.symbol) === symbol &&
        !type.aliasTypeArguments;
      const id = ids.get(name);
      this.#types.set(id ?? name, type);
      if (isOwn && id !== undefined) this.#ids.set(type, id);
      if (!isOwn || !type.isUnion()) continue;
      if (id === undefined)
        this.#unions.push({ members: type.types, term: named(name) });
      else ownUnions.push({ members: type.types, term: reference(id) });
    }
    // Any union of primitives could be taken for one of ours by chance.
    const hasObject = ({ members }: KnownUnion): boolean =>
      members.some(({ flags }) => flags & compiler.TypeFlags.Object);
    const isDistinct = ({ members }: KnownUnion): boolean =>
      members.some(
        (one) =>
          one.isLiteral() || one.flags & compiler.TypeFlags.StructuredType,
      );
    this.#unions = [
      ...this.#unions.filter(isDistinct),
      ...ownUnions.filter(hasObject),
    ];
    this.#unions.sort((a, b) => b.members.length - a.members.length);
    this.#keep = [KEEP, KEEP_NODE].flatMap((name) =>
      membersOf(checker.getDeclaredTypeOfSymbol(names.resolve(name)!)),
    );
  }

  idOf(type: ts.Type): string | undefined {
    return this.#ids.get(type);
  }

  /**
   * Whether a type is the probe's own `KEEP` context, which a generic function returns when it has nothing
   * else to infer from.
   */
  isContext(type: ts.Type): boolean {
    return this.#keep.includes(type);
  }

  typeOf(term: Term): ts.Type | undefined {
    if (term.kind === "reference") return this.#types.get(term.id);
    return term.kind === "named" && term.args.length === 0
      ? this.#types.get(term.name)
      : undefined;
  }

  /**
   * Variables that flow into one another are one type to the compiler. This gives a reference to each of
   * them, since the value being read may be the very flow that joins them.
   */
  referencesTo(id: string): Term[] {
    return (this.#round.equals.get(id) ?? [id]).map(reference);
  }

  /** The named types among the members of a union, and the members that are left. */
  cover(
    members: readonly ts.Type[],
    whole?: ts.Type,
  ): { terms: Term[]; left: ts.Type[] } {
    const all = new Set(members);
    const left = new Set(members);
    const id = whole && this.#ids.get(whole);
    const own = id === undefined ? [] : [{ members, term: reference(id) }];
    const terms: Term[] = [];
    // An inferred union may have a member only because of this value, and its name alone would lose that
    // member in the next round. So its members are listed too, except those that cannot be written without
    // the name.
    const uncovered = { reference: new Set(members), named: new Set(members) };
    for (const { members: inner, term } of [...own, ...this.#unions]) {
      const wanted = uncovered[term.kind === "named" ? "named" : "reference"];
      if (
        !inner.every((one) => all.has(one)) ||
        !inner.some((one) => wanted.has(one))
      )
        continue;
      terms.push(
        ...(term.kind === "reference" ? this.referencesTo(term.id) : [term]),
      );
      for (const member of inner) {
        wanted.delete(member);
        if (term.kind === "named" || this.#isNameless(member))
          left.delete(member);
      }
    }
    return { terms, left: [...left] };
  }

  #isNameless(type: ts.Type): boolean {
    const { Object, Intersection } = this.#round.compiler.TypeFlags;
    return (
      (type.flags & (Object | Intersection)) !== 0 &&
      !type.aliasSymbol &&
      !type.isClassOrInterface()
    );
  }

  /** Whether it is an object or a list that the probe spells out. */
  isGenerated(type: ts.Type): boolean {
    const { checker } = this.#round;
    const isList = checker.isArrayType(type) || checker.isTupleType(type);
    return this.#ids.has(type) || (isList && !type.aliasSymbol);
  }
}
