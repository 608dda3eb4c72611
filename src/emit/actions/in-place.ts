/**
 * Making the string `$text` costs more than scanning the token does. So where a token's action only
 * converts it to a number or trims it, that expression is rewritten to read the input in place.
 */
import type { Node } from "@babel/types";
import type { Span } from "../../diagnostics/problem.js";
import type { Code } from "../../grammar/semantics.js";
import { type ParsedCode, walk } from "../code-parser.js";
import { variablesOf } from "../scopes.js";

/** `Number($text)`, `parseFloat($text)` or `+$text`; or `$text.slice(front, -back)`. */
export type InPlaceRead = { readonly span: Span } & (
  | { readonly convert: string }
  | { readonly front: number; readonly back: number }
);

export interface TextUses {
  readonly inPlace: readonly InPlaceRead[];
  /** `$text` is also used in some other way. */
  readonly needsString: boolean;
}

/** Longer delimiters, such as three quotes, enclose long texts, for which reading in place is slower. */
const MOST_TRIMMED = 2;

/** `isGlobal` says whether a name means what it does in JavaScript, outside the action. */
export function textUses(
  code: Code,
  { statements, shift }: ParsedCode,
  isGlobal: (name: string) => boolean,
): TextUses {
  const free = variablesOf(statements).mentions.filter((m) => m.isFree);
  const texts = free.filter(({ node }) => node.name === "$text");
  const isText = (node?: Node): boolean => texts.some((m) => m.node === node);
  const isConverter = (name: string, callee?: Node): boolean =>
    /^(Number|parseFloat)$/.test(name) &&
    isGlobal(name) &&
    (!callee || free.some(({ node }) => node === callee));

  const inPlace: InPlaceRead[] = [];
  const visit = (node: Node): void => {
    const [start, end] = [node.start! + shift, node.end! + shift];
    const span = { ...code.span, start, end };
    if (node.type === "UnaryExpression" && node.operator === "+") {
      const convert = "Number";
      const isOwn = !isConverter(convert) || code.text.includes(convert);
      if (isText(node.argument) && !isOwn) inPlace.push({ span, convert });
    }
    if (node.type !== "CallExpression" || node.arguments.length > 2) return;
    const { callee } = node;
    const [first, second] = node.arguments;
    if (callee.type === "Identifier" && isText(first) && !second) {
      const convert = callee.name;
      if (isConverter(convert, callee)) inPlace.push({ span, convert });
    }
    if (callee.type !== "MemberExpression" || !isText(callee.object)) return;
    const { property, computed } = callee;
    if (computed || !("name" in property) || property.name !== "slice") return;
    const front = integerOf(first);
    const back = second ? -integerOf(second) : 0;
    if (front >= 0 && (back > 0 || !second) && front + back <= MOST_TRIMMED)
      inPlace.push({ span, front, back });
  };
  if (texts.every(({ role }) => role === "read")) walk(statements, visit);
  return { inPlace, needsString: inPlace.length < texts.length };
}

/** The value of an integer that is written out, or `NaN`. */
function integerOf(node: Node | undefined): number {
  if (node?.type === "UnaryExpression" && node.operator === "-") {
    return -integerOf(node.argument);
  }
  const isInteger =
    node?.type === "NumericLiteral" && Number.isInteger(node.value);
  return isInteger ? node.value : NaN;
}
