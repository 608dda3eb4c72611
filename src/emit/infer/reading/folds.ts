/** `reduce` is how an action turns a list into a tree, so its running value is followed like a variable. */
import type { Compiler, ts } from "../../output/tsconfig.js";
import { methodCall, returnedBy } from "./round.js";

/** The parts of `list.reduce<type>((sum, item) => step, start)`. */
export interface Fold {
  readonly list: ts.Expression;
  /** The type argument, or the annotation of `sum`. */
  readonly type?: ts.TypeNode;
  readonly steps: readonly ts.Expression[];
  readonly start?: ts.Expression;
}

export function foldOf(compiler: Compiler, node: ts.Node): Fold | undefined {
  const call = methodCall(compiler, node);
  if (!call || !/^reduce(Right)?$/.test(call.name)) return undefined;
  const [callback, start] = call.args;
  if (
    !callback ||
    !(
      compiler.isArrowFunction(callback) ||
      compiler.isFunctionExpression(callback)
    )
  )
    return undefined;
  const type =
    (node as ts.CallExpression).typeArguments?.[0] ??
    callback.parameters[0]?.type;
  return {
    list: call.receiver,
    type,
    steps: returnedBy(compiler, callback),
    start,
  };
}
