/**
 * Where an expression's value lives, if that is within a value whose type is being inferred. In
 * `const list = $1.items; list.push(x)`, the place of `list` is the field `items` of `$1`.
 */
import type { ts } from "../../output/tsconfig.js";
import { operandPosition, RESULT, SITE } from "../probe/probe.js";
import type { Site } from "../probe/sites.js";
import { ANY_KEY, argumentStep, fieldKey, type Type } from "../terms.js";
import { OWN, type Variable } from "../variables.js";
import { type Fold, foldOf } from "./folds.js";
import { methodCall, type Round, variableNamedBy } from "./round.js";

export interface Place {
  /** The variable whose type has to allow what is stored there, or an operand that needs one for it. */
  readonly root: Variable | Operand;
  /** Where the root is named. */
  readonly node: ts.Node;
  /** The way from the root, in the steps of a `Change`. */
  readonly steps: readonly string[];
}

interface Operand {
  readonly site: Site;
  readonly position: number;
}

/**
 * Array methods that return the array's own type (`SAME`), return an element (`ELEMENT`), or pass one to a
 * callback (`CALLS_BACK`).
 */
const SAME = /^(slice|concat|toReversed|toSorted|reverse|sort)$/;
const ELEMENT = /^(at|find|findLast|pop|shift)$/;
const CALLS_BACK = /^(forEach|map|flatMap)$/;

export class Places {
  readonly #round: Round;
  readonly #following = new Set<ts.Node>();

  constructor(round: Round) {
    this.#round = round;
  }

  of(node: ts.Node): Place | undefined {
    const { compiler } = this.#round;
    if (
      compiler.isParenthesizedExpression(node) ||
      compiler.isNonNullExpression(node) ||
      compiler.isSatisfiesExpression(node)
    )
      return this.of(node.expression);
    if (compiler.isIdentifier(node)) return this.#ofName(node);
    if (compiler.isPropertyAccessExpression(node))
      return this.within(node.expression, fieldKey(node.name.text));
    if (compiler.isElementAccessExpression(node)) {
      const key = node.argumentExpression;
      const isFixed =
        compiler.isStringLiteralLike(key) || compiler.isNumericLiteral(key);
      return this.within(
        node.expression,
        isFixed ? fieldKey(key.text) : ANY_KEY,
      );
    }
    if (compiler.isBinaryExpression(node))
      return /^(\?\?|\|\|)=?$|^=$/.test(node.operatorToken.getText())
        ? this.of(node.left)
        : undefined;
    // A copy has the type of the original, so what is stored in it has to fit that too.
    const copied = this.#copiedBy(node);
    if (copied) return this.of(copied);
    const call = methodCall(compiler, node);
    if (call?.name === "get")
      return this.within(call.receiver, argumentStep(1));
    if (call && ELEMENT.test(call.name))
      return this.within(call.receiver, ANY_KEY);
    return call && SAME.test(call.name) ? this.of(call.receiver) : undefined;
  }

  within(node: ts.Node, step: string): Place | undefined {
    const place = this.of(node);
    return place && { ...place, steps: [...place.steps, step] };
  }

  /** For a `$n` or a `$$`: the type that it is declared with, as the compiler has it and as terms. */
  operandAt(
    node: ts.Identifier,
  ): { declared: ts.Type; type: Type | undefined } | undefined {
    const { compiler, checker, variables } = this.#round;
    const declaration = node.text.startsWith(OWN)
      ? this.#declarationOf(node)
      : undefined;
    const site = this.siteAt(node);
    if (!site || !declaration || !compiler.isParameter(declaration))
      return undefined;
    const annotation = declaration.type!;
    const id = annotation.getText();
    const text = site.operands.get(operandPosition(node.text))!.type;
    const type: Type | undefined = variables.all.has(id)
      ? [{ kind: "reference", id }]
      : text === undefined
        ? undefined
        : variables.typeOf(text);
    return { declared: checker.getTypeFromTypeNode(annotation), type };
  }

  siteAt(node: ts.Node): Site | undefined {
    const name = this.functionAt(node)?.name?.text;
    return name === undefined
      ? undefined
      : this.#round.sites[Number(name.slice(SITE.length))];
  }

  /** The function of the site that a node is in. */
  functionAt(node: ts.Node): ts.FunctionDeclaration | undefined {
    const { compiler, file } = this.#round;
    const top = compiler.findAncestor(node, ({ parent }) => parent === file);
    return top &&
      compiler.isFunctionDeclaration(top) &&
      top.name?.text.startsWith(SITE)
      ? top
      : undefined;
  }

  hasEmptyOperand(node: ts.Node): boolean {
    const { compiler, checker } = this.#round;
    return !!this.functionAt(node)?.parameters.some(
      ({ type }) =>
        checker.getTypeFromTypeNode(type!).flags & compiler.TypeFlags.Never,
    );
  }

  #declarationOf(node: ts.Identifier): ts.Declaration | undefined {
    const { compiler, checker, file } = this.#round;
    const symbol = compiler.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol?.valueDeclaration;
    return declaration?.getSourceFile() === file ? declaration : undefined;
  }

  #ofName(node: ts.Identifier): Place | undefined {
    const declaration = this.#declarationOf(node);
    if (!declaration || this.#following.has(declaration)) return undefined;
    this.#following.add(declaration);
    const place = this.ofDeclaration(declaration, node);
    this.#following.delete(declaration);
    return place?.steps.length === 0 ? { ...place, node } : place;
  }

  ofDeclaration(declaration: ts.Node, node: ts.Node): Place | undefined {
    const { compiler } = this.#round;
    const rooted = (root: Place["root"] | undefined): Place | undefined =>
      root && { root, node, steps: [] };
    const { parent } = declaration;
    if (compiler.isBindingElement(declaration)) {
      const key = compiler.isArrayBindingPattern(parent)
        ? String(parent.elements.indexOf(declaration))
        : fieldKey((declaration.propertyName ?? declaration.name).getText());
      const place = declaration.dotDotDotToken
        ? undefined
        : this.ofDeclaration(parent.parent, node);
      return place && { ...place, steps: [...place.steps, key] };
    }
    if (
      !compiler.isVariableDeclaration(declaration) &&
      !compiler.isParameter(declaration)
    )
      return undefined;
    const name = declaration.name.getText();
    if (
      name.startsWith(OWN) &&
      name !== RESULT &&
      compiler.isParameter(declaration)
    ) {
      const [site, position] = [
        this.siteAt(declaration)!,
        operandPosition(name),
      ];
      if (site.operands.get(position)!.isDeclared) return undefined;
      const shared = site.isMidRule
        ? variableNamedBy(this.#round, declaration.type)
        : undefined;
      return rooted(shared ?? { site, position });
    }
    if (declaration.type)
      return rooted(variableNamedBy(this.#round, declaration.type));
    if (compiler.isVariableDeclaration(declaration)) {
      const loop = parent.parent;
      if (compiler.isForOfStatement(loop))
        return this.within(loop.expression, ANY_KEY);
      return declaration.initializer && this.of(declaration.initializer);
    }
    const call = methodCall(compiler, parent.parent);
    if (!call || declaration !== declaration.parent.parameters[0])
      return undefined;
    const fold = foldOf(compiler, parent.parent);
    if (fold) return this.ofSum(fold);
    return CALLS_BACK.test(call.name)
      ? this.within(call.receiver, ANY_KEY)
      : undefined;
  }

  /** The running value of a `reduce` has the type that is given for it, or else that of its start. */
  ofSum(fold: Fold): Place | undefined {
    if (!fold.type)
      return fold.start ? this.of(fold.start) : this.within(fold.list, ANY_KEY);
    const root = variableNamedBy(this.#round, fold.type);
    return root && { root, node: fold.type, steps: [] };
  }

  /** The `x` of `[...x]`, `{ ...x }` or `new Map(x)`. */
  #copiedBy(node: ts.Node): ts.Node | undefined {
    const { compiler } = this.#round;
    if (compiler.isNewExpression(node))
      return /^(Map|Set)$/.test(node.expression.getText())
        ? node.arguments?.[0]
        : undefined;
    const [first, second] = compiler.isArrayLiteralExpression(node)
      ? node.elements
      : compiler.isObjectLiteralExpression(node)
        ? node.properties
        : [];
    const isSpread =
      first &&
      (compiler.isSpreadElement(first) || compiler.isSpreadAssignment(first));
    return isSpread && !second ? first.expression : undefined;
  }
}
