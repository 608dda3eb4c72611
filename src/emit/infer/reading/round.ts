/** One compilation of the probe, with what the readers of it share. */
import type { Compiler, ts } from "../../output/tsconfig.js";
import type { Site } from "../probe/sites.js";
import type { Solution } from "../solving/solve.js";
import type { Variable, Variables } from "../variables.js";

/** Its solution is the one that the probe was written with. */
export interface Round extends Solution {
  readonly compiler: Compiler;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
  /** The grammar's path, at which relative imports start. */
  readonly importer: string;
  readonly sites: readonly Site[];
  readonly variables: Variables;
  /** The id of each definition, by its name in the probe. */
  readonly ids: ReadonlyMap<string, string>;
  /** In the first round the probe has yet to give expressions the context that keeps their literals. */
  readonly isFirst: boolean;
}

/** The variable that an annotation names, as in `let left: Expr`, unless an inner scope has its own `Expr`. */
export function variableNamedBy(
  { compiler, checker, file, variables }: Round,
  type: ts.TypeNode | undefined,
): Variable | undefined {
  if (!type || !compiler.isTypeReferenceNode(type)) return undefined;
  const variable = variables.find(type.getText());
  const declaration =
    variable && checker.getSymbolAtLocation(type.typeName)?.declarations?.[0];
  return declaration?.parent === file ? variable : undefined;
}

/** Calls `visit` on every node below `root`, outer ones first. */
export function walkBelow(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

export function contains(
  root: ts.Node,
  isWanted: (node: ts.Node) => boolean,
): boolean {
  return (
    isWanted(root) || !!root.forEachChild((child) => contains(child, isWanted))
  );
}

/** What a function can return. */
export function returnedBy(
  compiler: Compiler,
  { body }: ts.FunctionLikeDeclaration,
): ts.Expression[] {
  if (body && !compiler.isBlock(body)) return [body];
  const values: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (compiler.isReturnStatement(node) && node.expression)
      values.push(node.expression);
    else if (!compiler.isFunctionLike(node)) node.forEachChild(visit);
  };
  if (body) visit(body);
  return values;
}

/** The parts of `receiver.name(…)`. */
export function methodCall(
  compiler: Compiler,
  node: ts.Node,
):
  | { receiver: ts.Expression; name: string; args: readonly ts.Expression[] }
  | undefined {
  if (!compiler.isCallExpression(node)) return undefined;
  const { expression: callee, arguments: args } = node;
  if (!compiler.isPropertyAccessExpression(callee)) return undefined;
  return { receiver: callee.expression, name: callee.name.text, args };
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
