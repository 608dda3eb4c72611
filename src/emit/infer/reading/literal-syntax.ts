/** What the way that a literal is written says of its type. */
import type { Compiler, ts } from "../../output/tsconfig.js";
import type { Term, Type } from "../terms.js";

export function isLiteralSyntax(compiler: Compiler, node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword } = compiler.SyntaxKind;
  if (compiler.isPrefixUnaryExpression(node))
    return isLiteralSyntax(compiler, node.operand);
  return (
    compiler.isLiteralExpression(node) ||
    node.kind === TrueKeyword ||
    node.kind === FalseKeyword
  );
}

/**
 * Marks a lone literal as one that may be widened. A union of literals is left alone, since the author
 * meant a choice.
 */
export function asFresh(type: Type): Type {
  const [first, second] = type;
  return first?.kind === "literal" && !second
    ? [{ ...first, isFresh: true }]
    : type;
}

/**
 * The type of an array literal that starts with `items` and goes on with a spread of `rest`.
 * `[$1, $3]` and `["call", ...$3]` are tuples; `[]`, `[$1]` and `[$1, ...$3]` are arrays.
 */
export function listOf(items: readonly Type[], rest: Type | undefined): Term {
  const [head, other] = items[0] ?? [];
  const isTagged =
    head?.kind === "literal" &&
    head.base === "string" &&
    head.text !== '""' &&
    !other;
  return isTagged || (items.length > 1 && !rest)
    ? { kind: "tuple", items, rest }
    : { kind: "array", element: [...items.flat(), ...(rest ?? [])] };
}
