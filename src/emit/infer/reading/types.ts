/** The compiler's types as terms. */
import type { ts } from "../../output/tsconfig.js";
import { MOST_DEPTH, MOST_TERMS } from "../solving/solve.js";
import {
  ANY_KEY,
  type Field,
  fieldKey,
  idsIn,
  named,
  reference,
  stringLiteral,
  type Term,
  type Type,
} from "../terms.js";
import { KnownTypes } from "./known-types.js";
import { asFresh, isLiteralSyntax, listOf } from "./literal-syntax.js";
import { membersOf, type Round, variableNamedBy } from "./round.js";
import { SymbolNames } from "./symbol-names.js";

/** The expression whose type is being read. */
export interface Subject {
  readonly node: ts.Node;
  /** It has an array literal, which the probe's context makes a tuple whether it is one or not. */
  readonly hasArrays: boolean;
  /** An operand has no type yet, so an `unknown` may only mean that there was nothing to infer from. */
  readonly isEarly: boolean;
  /** The type of a field, if the expression shows it better than the compiler does. */
  readonly fieldAt?: (declaration: ts.Declaration) => Type | undefined;
}

const PRIMITIVES = {
  String: "string",
  TemplateLiteral: "string",
  StringMapping: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  ESSymbolLike: "symbol",
  Null: "null",
  Undefined: "undefined",
  Void: "void",
  NonPrimitive: "object",
} as const;

export class TypeReader {
  readonly known: KnownTypes;
  readonly #round: Round;
  readonly #names: SymbolNames;
  /** The types that are being written out, outermost first. */
  readonly #open: ts.Type[] = [];
  #count = 0;

  constructor(round: Round) {
    this.#round = round;
    this.#names = new SymbolNames(round);
    this.known = new KnownTypes(round, this.#names);
  }

  read(type: ts.Type, subject: Subject): Type {
    if (this.#open.length === 0) this.#count = 0;
    // A type may recur once in the fields of an intersection, which are written out only one level deep.
    if (this.#open.indexOf(type) !== this.#open.lastIndexOf(type))
      return gapAt(subject.node, "has a recursive type that is not exported");
    if (this.#open.length > MOST_DEPTH || ++this.#count > MOST_TERMS)
      return gapAt(subject.node, "has a type that is too large to write out");
    this.#open.push(type);
    const read = this.#read(type, subject);
    this.#open.pop();
    return read;
  }

  readUnion(
    members: readonly ts.Type[],
    subject: Subject,
    whole?: ts.Type,
  ): Type {
    const { terms, left } = this.known.cover(members, whole);
    return [...terms, ...left.flatMap((member) => this.read(member, subject))];
  }

  /** The fields of an object, whether or not its type has a name. */
  fieldsOf(type: ts.Type, subject: Subject): Map<string, Field> {
    const { compiler, checker } = this.#round;
    const fields = new Map<string, Field>();
    for (const property of checker.getPropertiesOfType(type)) {
      const [declaration, other] = property.declarations ?? [];
      const modifiers = declaration
        ? compiler.getCombinedModifierFlags(declaration)
        : 0;
      const isHidden =
        modifiers & compiler.ModifierFlags.NonPublicAccessibilityModifier;
      if (isHidden || /^__[@#]/.test(property.escapedName as string)) continue;
      const isOptional = (property.flags & compiler.SymbolFlags.Optional) !== 0;
      const sole = other ? undefined : declaration;
      const own =
        (sole && subject.fieldAt?.(sole)) ??
        this.#typeOfField(property, sole, subject);
      // The compiler gives the members of `c ? { a } : { b }` each other's fields, as absent ones.
      if (own.length > 0 || !isOptional)
        fields.set(fieldKey(property.name), { type: own, isOptional });
    }
    const indexed = checker.getIndexInfosOfType(type);
    if (indexed.length > 0)
      fields.set(ANY_KEY, {
        type: indexed.flatMap((info) => this.read(info.type, subject)),
      });
    return fields;
  }

  #typeOfField(
    property: ts.Symbol,
    declaration: ts.Declaration | undefined,
    subject: Subject,
  ): Type {
    const { compiler, checker } = this.#round;
    const type = checker.getTypeOfSymbol(property);
    const inner = { ...subject, fieldAt: undefined };
    if (property.flags & compiler.SymbolFlags.Optional) {
      // Under `exactOptionalPropertyTypes`, an absent field has an `undefined` of its own.
      const isPresent = (member: ts.Type): boolean =>
        !(member.flags & compiler.TypeFlags.Undefined) ||
        member === checker.getUndefinedType();
      return this.readUnion(membersOf(type).filter(isPresent), inner);
    }
    const isWritten =
      declaration &&
      compiler.isPropertyAssignment(declaration) &&
      isLiteralSyntax(compiler, declaration.initializer) &&
      !compiler.isAsExpression(declaration.parent.parent);
    return isWritten ? asFresh(this.read(type, inner)) : this.read(type, inner);
  }

  #read(type: ts.Type, subject: Subject): Type {
    const { compiler, checker } = this.#round;
    const { TypeFlags } = compiler;
    const { flags } = type;
    if (flags & TypeFlags.Any) return gapAt(subject.node);
    if (flags & TypeFlags.Never || this.known.isContext(type)) return [];
    if (flags & TypeFlags.Unknown)
      return subject.isEarly ? [] : [named("unknown")];
    const id = this.known.idOf(type);
    if (id !== undefined && !type.isUnion()) return this.known.referencesTo(id);
    const byName = id === undefined && this.#byAlias(type, subject);
    if (byName) return [byName];
    const primitive = Object.entries(PRIMITIVES).find(
      ([flag]) => flags & TypeFlags[flag as keyof typeof PRIMITIVES],
    );
    if (primitive) return [named(primitive[1])];
    if (flags & TypeFlags.EnumLike) {
      const text = this.#names.of(type.symbol);
      const base = this.#names.of(
        checker.getBaseTypeOfLiteralType(type).symbol,
      );
      if (text && base)
        return [text === base ? named(text) : { kind: "literal", text, base }];
    }
    // The compiler multiplies out `(A | B) & C`, and keeps what it was made from for its messages.
    const { origin } = type as { origin?: ts.Type };
    if (origin?.isIntersection())
      return this.#intersection(type, origin.types, subject);
    if (type.isUnion()) return this.readUnion(type.types, subject, type);
    if (type.isStringLiteral()) return [stringLiteral(type.value)];
    if (type.isNumberLiteral())
      return [{ kind: "literal", text: String(type.value), base: "number" }];
    if (flags & (TypeFlags.BooleanLiteral | TypeFlags.BigIntLiteral)) {
      const base = flags & TypeFlags.BooleanLiteral ? "boolean" : "bigint";
      return [{ kind: "literal", text: checker.typeToString(type), base }];
    }
    if (type.isIntersection())
      return this.#intersection(type, type.types, subject);
    if (flags & TypeFlags.Object)
      return this.#object(type as ts.ObjectType, subject);
    return gapAt(subject.node, "has a type that cannot be written out");
  }

  #byAlias(
    { aliasSymbol, aliasTypeArguments = [] }: ts.Type,
    subject: Subject,
  ): Term | undefined {
    const { ids, variables } = this.#round;
    const name = aliasSymbol && this.#names.of(aliasSymbol);
    if (!name || ids.has(name) || name === "Record") return undefined;
    const args = aliasTypeArguments.map((argument) =>
      this.read(argument, subject),
    );
    // `type Expr = Box<Expr> | …` would be circular, though the object that it stands for is not.
    const mayCircle = idsIn(args.flat()).some((id) => variables.all.has(id));
    return mayCircle ? undefined : named(name, ...args);
  }

  /** `{ kind: "add" } & Located` becomes one object, whose tag the solver can see. */
  #intersection(
    type: ts.Type,
    parts: readonly ts.Type[],
    subject: Subject,
  ): Type {
    const { compiler, checker } = this.#round;
    // A type guard leaves intersections that are empty, or that one of their parts already is.
    if (checker.isTypeAssignableTo(type, checker.getNeverType())) return [];
    const fieldCount = type.getProperties().length;
    const narrowest = parts.find(
      (part) =>
        part.getProperties().length >= fieldCount &&
        parts.every((other) => checker.isTypeAssignableTo(part, other)),
    );
    if (narrowest) return this.read(narrowest, subject);
    const isRecord = (part: ts.Type): boolean =>
      (part.flags & compiler.TypeFlags.Object) !== 0 &&
      !(part.symbol?.flags & compiler.SymbolFlags.Class) &&
      !checker.isArrayLikeType(part) &&
      part.getCallSignatures().length === 0;
    const inserts = parts.map((part) => this.read(part, subject));
    // `Expr & Located` may itself be a member of `Expr`. Writing it with that name would be circular, so
    // its members are written out.
    if (type.isUnion() && idsIn(inserts.flat()).length > 0)
      return this.readUnion(type.types, subject);
    // The fields that two recursive types share are intersections again, without end.
    const isOutermost =
      this.#open.filter((one) => one.isIntersection()).length === 1;
    if (
      isOutermost &&
      parts.every(isRecord) &&
      inserts.flat().some(({ kind }) => kind !== "named")
    )
      return [{ kind: "object", fields: this.fieldsOf(type, subject) }];
    return [
      {
        kind: "written",
        texts: ["", ...inserts.slice(1).map(() => " & "), ""],
        inserts,
      },
    ];
  }

  #object(type: ts.ObjectType, subject: Subject): Type {
    const { compiler, checker } = this.#round;
    const { ObjectFlags, SymbolFlags, ElementFlags } = compiler;
    const { objectFlags, symbol } = type;
    const generic = type as ts.TypeReference;
    const argumentsOf = (): Type[] =>
      objectFlags & ObjectFlags.Reference
        ? checker
            .getTypeArguments(generic)
            .slice(0, generic.target.typeParameters?.length ?? 0)
            .map((argument) => this.read(argument, subject))
        : [];
    if (checker.isArrayType(type))
      return [
        {
          kind: "array",
          element: argumentsOf()[0]!,
          isReadonly: symbol.name !== "Array",
        },
      ];
    if (checker.isTupleType(type)) {
      const { elementFlags, readonly: isReadonly } =
        generic.target as ts.TupleType;
      const firstLoose = elementFlags.findIndex(
        (one) => !(one & ElementFlags.Required),
      );
      const all = argumentsOf();
      const items = firstLoose < 0 ? all : all.slice(0, firstLoose);
      const rest = firstLoose < 0 ? undefined : all.slice(firstLoose).flat();
      return [
        subject.hasArrays && !isReadonly
          ? listOf(items, rest)
          : { kind: "tuple", items, rest, isReadonly },
      ];
    }
    const isInstance =
      objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
    const isStatic =
      symbol?.flags &
      (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule);
    const name = (isInstance || isStatic) && this.#names.of(symbol);
    if (name && isInstance) return [named(name, ...argumentsOf())];
    if (name)
      return [{ kind: "written", texts: [`typeof ${name}`], inserts: [] }];
    const [signature, overload] = type.getCallSignatures();
    if (
      overload ||
      signature?.typeParameters ||
      type.getConstructSignatures().length > 0
    )
      return gapAt(subject.node, "has a generic or overloaded function in it");
    if (signature) return [this.#function(signature, subject)];
    return [{ kind: "object", fields: this.fieldsOf(type, subject) }];
  }

  #function(signature: ts.Signature, subject: Subject): Term {
    const { compiler, checker } = this.#round;
    const parameters = signature.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      const declared = node && compiler.isParameter(node) ? node : undefined;
      const label = declared?.dotDotDotToken
        ? `...${parameter.name}`
        : parameter.name +
          (declared?.questionToken || declared?.initializer ? "?" : "");
      // An inferred type that is still `never` can only be recognised by its name.
      const variable = variableNamedBy(this.#round, declared?.type);
      const type = variable
        ? [reference(variable.id)]
        : this.read(checker.getTypeOfSymbol(parameter), subject);
      const isUntyped = type.length === 0 && !declared?.type;
      return { label, type: isUntyped ? gapAt(subject.node) : type };
    });
    return {
      kind: "function",
      parameters,
      result: asFresh(this.read(signature.getReturnType(), subject)),
    };
  }
}

export function gapAt(node: ts.Node, reason?: string): Type {
  return [
    { kind: "gap", place: { start: node.getStart(), end: node.end }, reason },
  ];
}
