/** Edits that add to the probe what the first round shows that it needs. Their offsets are in that round's text. */
import type { ts } from "../../output/tsconfig.js";
import type { Edit } from "../probe/edits.js";
import { KEEP, KEEP_NODE, operandName, RESULT, UNSET } from "../probe/probe.js";
import type { Findings, FlowReader } from "./flows.js";
import { foldOf } from "./folds.js";
import { contains, type Round, walkBelow } from "./round.js";

/**
 * In the module, `$$ = node({ kind: "add" })` keeps its literal because `$$` has a type with that
 * literal in it. Here the type is not known yet, so each stored value gets a context that does the
 * same. An assignment to `$$` also notes that it has happened.
 */
export function contextEdits({ round, stores }: FlowReader): Edit[] {
  const { compiler } = round;
  const opening: Edit[] = [];
  const closing: Edit[] = [];
  const wrap = (node: ts.Node, context: string, first = ""): void => {
    const [start, end] = [node.getStart(), node.end];
    opening.push({ start, end: start, text: `(${first}(` });
    closing.unshift({ start: end, end, text: `) satisfies ${context})` });
  };
  const takesNode = (node: ts.Node): boolean =>
    compiler.isCallExpression(node) &&
    node.arguments.some(compiler.isObjectLiteralExpression);
  for (const { kind, value, place } of stores) {
    const { parent } = value;
    if (
      kind === "argument" ||
      kind === "exit" ||
      compiler.isSpreadElement(value)
    )
      continue;
    const isAssigned =
      compiler.isBinaryExpression(parent) && parent.right === value;
    const setsResult = isAssigned && parent.left.getText() === RESULT;
    const isCompound =
      compiler.isBinaryExpression(value) &&
      value.operatorToken.getText().endsWith("=");
    if (isCompound && !setsResult) continue;
    // The type so far types a function's parameters, and guides generic calls. Elsewhere it only costs time.
    const helps = contains(
      value,
      (node) => compiler.isFunctionLike(node) || takesNode(node),
    );
    const own =
      helps && "id" in place.root && place.steps.length === 0
        ? ` | ${place.root.id}`
        : "";
    wrap(
      value,
      (takesNode(value) ? KEEP_NODE : KEEP) + own,
      setsResult ? `${UNSET} = 0, ` : "",
    );
    for (const argument of genericArguments(round, value)) wrap(argument, KEEP);
  }
  return [...closing, ...opening];
}

/** The object literals whose type a call takes for a type parameter, as `box<T>(inner: T): Box<T>` does. */
function genericArguments(
  { compiler, checker }: Round,
  node: ts.Node,
): ts.Node[] {
  if (!compiler.isCallExpression(node) && !compiler.isNewExpression(node))
    return [];
  const literals =
    node.arguments?.filter(compiler.isObjectLiteralExpression) ?? [];
  if (literals.length === 0) return [];
  const { parameters, typeParameters } =
    checker.getResolvedSignature(node)?.getDeclaration() ?? {};
  return literals.filter((literal) => {
    const type =
      parameters?.[node.arguments!.indexOf(literal)]?.type?.getText();
    return typeParameters?.some(
      ({ name, constraint }) => name.text === type && !constraint,
    );
  });
}

/** Gives a variable to each `reduce` that starts from a new value, as in `reduce(…, [])`. */
export function sumEdits({ round, places }: FlowReader): Edit[] {
  const { compiler, file, variables } = round;
  const edits: Edit[] = [];
  walkBelow(file, (node) => {
    const fold = foldOf(compiler, node);
    const site = fold && places.siteAt(node);
    if (!site || !fold.start || fold.type || places.ofSum(fold)) return;
    const isNew =
      compiler.isArrayLiteralExpression(fold.start) ||
      compiler.isObjectLiteralExpression(fold.start) ||
      compiler.isNewExpression(fold.start);
    const { end } = (node as ts.CallExpression).expression;
    if (isNew)
      edits.push({
        start: end,
        end,
        text: `<${variables.addSum(site.action.owner).id}>`,
      });
  });
  return edits;
}

/** Annotates each operand that an action stores into with the variable that was made for it. */
export function operandEdits(
  { round, places }: FlowReader,
  operands: Findings["operands"],
): Edit[] {
  return round.file.statements
    .filter(round.compiler.isFunctionDeclaration)
    .flatMap((node) => {
      const site = places.siteAt(node);
      return [...((site && operands.get(site)) ?? [])].map(
        ([position, { id }]) => {
          const { type } = node.parameters.find(
            ({ name }) => name.getText() === operandName(position),
          )!;
          return { start: type!.getStart(), end: type!.end, text: id };
        },
      );
    });
}
