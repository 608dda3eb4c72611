/**
 * When a generic function's argument is `never`, or does not fit, the compiler goes on with the type
 * parameter's constraint. That is wider than the result will be once the argument's type is complete,
 * and in a recursive type it would then keep the argument from ever fitting.
 */
import type { ts } from "../../output/tsconfig.js";
import type { Round } from "./round.js";

export function isGuess({ compiler, checker }: Round, node: ts.Node): boolean {
  if (!compiler.isCallExpression(node) && !compiler.isNewExpression(node))
    return false;
  const operands = node.arguments?.filter(compiler.isIdentifier) ?? [];
  const generics =
    operands.length > 0 &&
    checker.getResolvedSignature(node)?.getDeclaration()?.typeParameters;
  if (!generics) return false;
  const isConstrained = generics.some(({ constraint }) => constraint);
  return operands.some((operand) => {
    const type = checker.getTypeAtLocation(operand);
    const wanted = isConstrained && checker.getContextualType(operand);
    return (
      type.flags & compiler.TypeFlags.Never ||
      (wanted && !checker.isTypeAssignableTo(type, wanted))
    );
  });
}
