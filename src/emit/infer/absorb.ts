/**
 * Where a union has one of the author's types, drops the members that this type already has. If
 * some actions call `binary(…): Expression` and the others write out its cases, the rule's type is
 * then just `Expression`. The solver cannot see into the author's types, so the compiler is asked.
 */
import { ensure } from "../../collections/maps.js";
import type { ts } from "../output/tsconfig.js";
import { membersOf } from "./reading/round.js";
import type { Outcome } from "./rounds.js";
import { type Definitions, flattened, mapParts, type Type } from "./terms.js";

export function absorbed({ round, reader }: Outcome): Definitions {
  const { checker, definitions } = round;
  const { known } = reader.types;
  const compared = new Map<ts.Type, Map<ts.Type, boolean>>();
  /** Assignable, and with no field that would be lost. */
  const isWithin = (source: ts.Type, target: ts.Type): boolean => {
    const results = ensure(compared, source, () => new Map<ts.Type, boolean>());
    if (!results.has(target)) {
      results.set(target, true);
      const fits = (member: ts.Type): boolean =>
        known.isGenerated(member)
          ? membersOf(target).some(
              (one) =>
                checker.isTypeAssignableTo(member, one) &&
                keepsParts(member, one),
            )
          : checker.isTypeAssignableTo(member, target);
      results.set(target, membersOf(source).every(fits));
    }
    return results.get(target)!;
  };
  const keepsParts = (source: ts.Type, target: ts.Type): boolean => {
    if (checker.isArrayLikeType(source)) {
      const [own, other] = [
        source.getNumberIndexType(),
        target.getNumberIndexType(),
      ];
      return !!own && !!other && isWithin(own, other);
    }
    return source.getProperties().every((field) => {
      const other = target.getProperty(field.name);
      const type = other
        ? checker.getTypeOfSymbol(other)
        : target.getStringIndexType();
      return type && isWithin(checker.getTypeOfSymbol(field), type);
    });
  };

  const authorsIn = (type: Type): ts.Type[] =>
    flattened(type, (id) => definitions.get(id) ?? []).flatMap(
      (term) => (term.kind === "named" && known.typeOf(term)) || [],
    );
  const absorb = (type: Type): Type => {
    let kept = type;
    for (const term of type.length > 1 && authorsIn(type).length > 0
      ? type
      : []) {
      const own = known.typeOf(term);
      const others = kept.filter((other) => other !== term);
      if (own && authorsIn(others).some((other) => isWithin(own, other)))
        kept = others;
    }
    return kept.map((term) => mapParts(term, absorb));
  };
  return new Map([...definitions].map(([id, type]) => [id, absorb(type)]));
}
