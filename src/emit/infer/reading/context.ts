/** What the first round shows to be missing from the probe. The edits are to that round's text. */
import type { ts } from "../../output/tsconfig.js";
import type { Edit } from "../probe/edits.js";
import { KEEP, KEEP_NODE, operandName, RESULT, UNSET } from "../probe/probe.js";
import type { Findings, FlowReader } from "./flows.js";
import { foldOf } from "./folds.js";
import { walkBelow } from "./round.js";

/**
 * In the module, `$$ = node({ kind: "add" })` keeps its literal because `$$` has a type with that
 * literal in it. Here the type is not known yet, so each stored value gets a context that does the
 * same. An assignment to `$$` also notes that it has happened.
 */
export function contextEdits({
  round: { compiler },
  stores,
}: FlowReader): Edit[] {
  const opening: Edit[] = [];
  const closing: Edit[] = [];
  for (const { kind, value, place } of stores) {
    const { parent, end } = value;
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
    const takesNode =
      compiler.isCallExpression(value) &&
      value.arguments.some(compiler.isObjectLiteralExpression);
    // The type so far gives a function's parameters their types.
    const own =
      "id" in place.root && place.steps.length === 0
        ? ` | ${place.root.id}`
        : "";
    const start = value.getStart();
    opening.push({
      start,
      end: start,
      text: setsResult ? `(${UNSET} = 0, (` : "((",
    });
    closing.unshift({
      start: end,
      end,
      text: `) satisfies ${takesNode ? KEEP_NODE : KEEP}${own})`,
    });
  }
  return [...closing, ...opening];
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

/** Gives each operand that has a variable of its own that type. */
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
