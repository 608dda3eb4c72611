/** Finds where the author's code puts a value into a place whose type is being inferred. */
import type { ts } from "../../output/tsconfig.js";
import { UNSET } from "../probe/probe.js";
import { ANY_KEY, argumentStep } from "../terms.js";
import { foldOf } from "./folds.js";
import type { Place, Places } from "./places.js";
import {
  methodCall,
  returnedBy,
  type Round,
  variableNamedBy,
  walkBelow,
} from "./round.js";

export interface Store {
  readonly place: Place;
  readonly value: ts.Expression;
  /**
   * - `value`: the value itself is stored.
   * - `elements`: if the value is an array its elements are, as by `concat`.
   * - `argument`: the place is passed to a function, which may store what its parameter allows.
   * - `exit`: the action ends here, and gives what `$$` started as unless it has set it.
   */
  readonly kind: "value" | "elements" | "argument" | "exit";
}

/**
 * For each method that stores its arguments, the step to where each argument goes. The last step applies
 * to all further arguments.
 */
const STORING: Readonly<Record<string, readonly (string | undefined)[]>> = {
  push: [ANY_KEY],
  unshift: [ANY_KEY],
  concat: [ANY_KEY],
  splice: [undefined, undefined, ANY_KEY],
  toSpliced: [undefined, undefined, ANY_KEY],
  add: [argumentStep(0)],
  set: [argumentStep(0), argumentStep(1)],
};

export function storesIn(round: Round, places: Places): Store[] {
  const { compiler, checker, file } = round;
  const { SyntaxKind } = compiler;
  const stores: Store[] = [];
  const add = (
    place: Place | undefined,
    value: ts.Expression,
    kind: Store["kind"] = "value",
  ): void => {
    if (place) stores.push({ place, value, kind });
  };
  const typed = (node: ts.Node & { type?: ts.TypeNode }): Place | undefined => {
    const root = variableNamedBy(round, node.type);
    return root && { root, node, steps: [] };
  };

  const inFunction = (node: ts.FunctionLikeDeclaration): void => {
    // The first statement of a site declares `$$`.
    const first =
      node === places.functionAt(node) && (node.body as ts.Block).statements[0];
    const place = typed(
      first
        ? (first as ts.VariableStatement).declarationList.declarations[0]!
        : node,
    );
    for (const value of place ? returnedBy(compiler, node) : [])
      add(
        place,
        value,
        compiler.isIdentifier(value) && value.text === UNSET ? "exit" : "value",
      );
  };

  const inCall = (node: ts.CallExpression): void => {
    const fold = foldOf(compiler, node);
    if (fold) {
      const given = fold.type && fold.start ? [fold.start] : [];
      for (const value of [...given, ...fold.steps])
        add(places.ofSum(fold), value);
      return;
    }
    const call = methodCall(compiler, node);
    const steps =
      call && Object.hasOwn(STORING, call.name)
        ? STORING[call.name]
        : undefined;
    // If `$2` is an `(left: Expr) => …`, then `$2(x)` makes `x` an `Expr`.
    const callee =
      places.of(node.expression) && !call
        ? checker.getTypeAtLocation(node.expression)
        : undefined;
    const parameters = callee
      ?.getCallSignatures()[0]
      ?.getDeclaration()?.parameters;
    node.arguments.forEach((argument, index) => {
      if (parameters?.[index]) return add(typed(parameters[index]), argument);
      const step = steps?.[Math.min(index, steps.length - 1)];
      if (step)
        add(
          places.within(call!.receiver, step),
          argument,
          call!.name === "concat" ? "elements" : "value",
        );
      else add(places.of(argument), argument, "argument");
    });
  };

  walkBelow(file, (node) => {
    if (compiler.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind < SyntaxKind.FirstAssignment || kind > SyntaxKind.LastAssignment)
        return;
      const isPlain = /^(\?\?|\|\||&&)?=$/.test(node.operatorToken.getText());
      if (!compiler.isArrayLiteralExpression(node.left))
        add(places.of(node.left), isPlain ? node.right : node);
    } else if (compiler.isVariableDeclaration(node) && node.initializer)
      add(typed(node), node.initializer);
    else if (
      compiler.isAsExpression(node) &&
      compiler.isObjectLiteralExpression(node.expression)
    )
      add(typed(node), node.expression);
    else if (compiler.isCallExpression(node)) inCall(node);
    else if (compiler.isFunctionLike(node) && "body" in node)
      inFunction(node as ts.FunctionLikeDeclaration);
  });
  return stores;
}
