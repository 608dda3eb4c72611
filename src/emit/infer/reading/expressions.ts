/**
 * The type of an expression in the probe. Literals and operands are read from the syntax, so that
 * `{ kind: "neg", operand: $2 }` refers to the type of `$2` before that is known. The compiler is
 * asked about everything else.
 */
import type { ts } from "../../output/tsconfig.js";
import { KEEP } from "../probe/probe.js";
import { ANY_KEY, named, type Type } from "../terms.js";
import { foldOf } from "./folds.js";
import { isGuess } from "./guesses.js";
import { asFresh, isLiteralSyntax, listOf } from "./literal-syntax.js";
import type { Places } from "./places.js";
import { contains, membersOf, methodCall, type Round } from "./round.js";
import { gapAt, type Subject, type TypeReader } from "./types.js";

/** The compiler fills these with `any`. Here they start empty, and take the type of what is put in. */
const EMPTY: Readonly<Record<string, Type>> = {
  "newMap()": [named("Map", [], [])],
  "newSet()": [named("Set", [])],
  "newArray()": [{ kind: "array", element: [] }],
  "Object.create(null)": [{ kind: "object", fields: new Map() }],
};

export class ExpressionReader {
  readonly #round: Round;
  readonly #types: TypeReader;
  readonly #places: Places;

  constructor(round: Round, types: TypeReader, places: Places) {
    this.#round = round;
    this.#types = types;
    this.#places = places;
  }

  read(node: ts.Expression): Type {
    const { compiler, checker } = this.#round;
    if (compiler.isParenthesizedExpression(node))
      return this.read(node.expression);
    if (
      compiler.isSatisfiesExpression(node) &&
      node.type.getText().startsWith(KEEP)
    )
      return this.read(node.expression);
    if (compiler.isConditionalExpression(node))
      return [...this.read(node.whenTrue), ...this.read(node.whenFalse)];
    if (compiler.isBinaryExpression(node)) return this.#binary(node);
    if (compiler.isObjectLiteralExpression(node)) return this.#object(node);
    if (compiler.isArrayLiteralExpression(node)) return this.#array(node);
    if (isLiteralSyntax(compiler, node)) return asFresh(this.ask(node));
    if (compiler.isIdentifier(node)) {
      const operand = this.#places.operandAt(node);
      const isNarrowed =
        operand && checker.getTypeAtLocation(node) !== operand.declared;
      if (operand?.type && !isNarrowed) return operand.type;
      return operand ? this.ask(node) : asFresh(this.ask(node));
    }
    const fold = foldOf(compiler, node);
    if (fold?.start && this.#places.ofSum(fold))
      return [fold.start, ...fold.steps].flatMap((one) => this.read(one));
    const isCall =
      compiler.isNewExpression(node) ||
      methodCall(compiler, node)?.name === "create";
    return (
      (isCall && EMPTY[node.getText().replace(/\s/g, "")]) || this.ask(node)
    );
  }

  /** The compiler's answer, or the members of it that `keeps` lets through. */
  ask(node: ts.Expression, keeps?: (member: ts.Type) => boolean): Type {
    const { compiler, checker, isFirst } = this.#round;
    const subject = this.subjectAt(node);
    if (
      isFirst &&
      (subject.hasArrays || contains(node, compiler.isObjectLiteralExpression))
    )
      return [];
    const type = checker.getTypeAtLocation(node);
    const isEmptyCall =
      type.flags & compiler.TypeFlags.Never && compiler.isCallExpression(node);
    if (subject.isEarly && isEmptyCall)
      return gapAt(
        node,
        "depends on a type that nothing else gives a value to",
      );
    if (contains(node, (inner) => isGuess(this.#round, inner)))
      return gapAt(
        node,
        "comes from a generic function whose argument does not fit",
      );
    if (!keeps || membersOf(type).every(keeps))
      return this.#types.read(type, subject);
    return this.#types.readUnion(membersOf(type).filter(keeps), subject);
  }

  subjectAt(node: ts.Node): Subject {
    const hasArrays = contains(
      node,
      this.#round.compiler.isArrayLiteralExpression,
    );
    return { node, hasArrays, isEarly: this.#places.hasEmptyOperand(node) };
  }

  #binary(node: ts.BinaryExpression): Type {
    const { compiler, checker } = this.#round;
    const { SyntaxKind, TypeFlags } = compiler;
    const { left, right, operatorToken } = node;
    const isDefined = ({ flags }: ts.Type): boolean =>
      !(flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void));
    const isTruthy = (member: ts.Type): boolean =>
      isDefined(member) &&
      !(
        member.flags & TypeFlags.Literal &&
        /^(false|0|"")$/.test(checker.typeToString(member))
      );
    switch (operatorToken.kind) {
      case SyntaxKind.CommaToken:
      case SyntaxKind.EqualsToken:
        return this.read(right);
      case SyntaxKind.QuestionQuestionToken:
        return [...this.ask(left, isDefined), ...this.read(right)];
      case SyntaxKind.BarBarToken:
        return [...this.ask(left, isTruthy), ...this.read(right)];
      default: {
        // The compiler takes arithmetic on `never` for a number, which it need not turn out to be.
        const isEmpty = (side: ts.Node): boolean =>
          compiler.isIdentifier(side) &&
          (checker.getTypeAtLocation(side).flags & TypeFlags.Never) !== 0;
        return isEmpty(left) && isEmpty(right) && this.#round.isFirst
          ? []
          : this.ask(node);
      }
    }
  }

  #array({ elements }: ts.ArrayLiteralExpression): Type {
    const { compiler } = this.#round;
    const types = elements.map((element) => this.read(element));
    const spread = elements.findIndex(compiler.isSpreadElement);
    return [
      spread < 0
        ? listOf(types, undefined)
        : listOf(types.slice(0, spread), types.slice(spread).flat()),
    ];
  }

  /** A spread of a union makes an object for each of its members. */
  #object(node: ts.ObjectLiteralExpression): Type {
    const { compiler, checker } = this.#round;
    const own = new Map<ts.Node, Type>();
    const indexed: Type[] = [];
    for (const property of node.properties) {
      if (compiler.isShorthandPropertyAssignment(property))
        own.set(property, this.read(property.name));
      else if (compiler.isSpreadAssignment(property)) {
        const spread = membersOf(
          checker.getTypeAtLocation(property.expression),
        );
        const infos = spread.flatMap((member) =>
          checker.getIndexInfosOfType(member),
        );
        indexed.push(
          ...infos.map(({ type }) =>
            this.#types.read(type, this.subjectAt(property)),
          ),
        );
      } else if (compiler.isPropertyAssignment(property)) {
        const { name, initializer } = property;
        own.set(property, this.read(initializer));
        if (
          compiler.isComputedPropertyName(name) &&
          !checker.getTypeAtLocation(name.expression).isLiteral()
        )
          indexed.push(own.get(property)!);
      }
    }
    const type = checker.getTypeAtLocation(node);
    if (type.flags & compiler.TypeFlags.Any) return gapAt(node);
    const subject = {
      ...this.subjectAt(node),
      fieldAt: (field: ts.Node) => own.get(field),
    };
    // The compiler lists what follows a spread first.
    const keys = node.properties.map(({ name }) => name?.getText() ?? "...");
    const rankOf = (key: string): number =>
      keys.includes("...") ? keys.indexOf(keys.includes(key) ? key : "...") : 0;
    return membersOf(type).map((member) => {
      const fields = new Map(
        [...this.#types.fieldsOf(member, subject)].sort(
          ([a], [b]) => rankOf(a) - rankOf(b),
        ),
      );
      if (indexed.length > 0) fields.set(ANY_KEY, { type: indexed.flat() });
      return { kind: "object", fields };
    });
  }
}
