/** Uses of `$state` and `$input` that are valid TypeScript, but cannot do what their author means. */
import type { Node } from "@babel/types";
import { type Problem, warning } from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Action } from "../grammar/semantics.js";
import { shapeOf } from "./actions/shape.js";
import { walk } from "./code-parser.js";
import { hookActions } from "./hooks.js";

/** The methods by which arrays, sets and maps change themselves. */
const CHANGES = /^(?:push|pop|shift|unshift|splice|add|delete|clear|set)$/;

/** `isDeclared` says whether the author's code blocks have a variable of some name. */
export function hookSlips(
  grammar: Grammar,
  isDeclared: (name: string) => boolean,
): Problem[] {
  const { entries } = grammar.lexicon;
  const hooks = hookActions(grammar).filter(({ role }) => role === "hook");
  const matchers = new Set(entries.map(({ matcher }) => matcher));
  const hasState = grammar.userCode.scannerState !== undefined;
  const inHooks = hooks.flatMap((hook) =>
    slipsIn(hook, (node) => {
      if (changesState(node))
        return [
          "this changes `$state` in place, and the lexer has to go back to earlier states",
          "let `%update` give a new value, as `$state + 1` and `[...$state, $text]` do",
        ];
      if (isVariable(node, "$state") && !hasState && !isDeclared("$state"))
        return [
          "the grammar declares no `$state`",
          "add its type and its first value, as in `%state <number> { 0 }`",
        ];
      if (isVariable(node, "$input") && !matchers.has(hook.code))
        return [
          "outside `%match`, a stream does not wait for the text that `$input` looks at",
          "look ahead in the pattern with `(?=…)`, or move the test to `%match`",
        ];
      return undefined;
    }),
  );
  if (!hasState || isDeclared("$state")) return inHooks;
  const inActions = entries.flatMap(({ action }) =>
    !action?.code || /\b(?:const|let|var) \$state\b/.test(action.code.text)
      ? []
      : slipsIn(action, (node) =>
          isVariable(node, "$state")
            ? [
                "an action cannot see `$state`",
                "set it with `%update { … }`, or keep what actions need in `$context`",
              ]
            : undefined,
        ),
  );
  return [...inHooks, ...inActions];
}

/** A warning at the first node for which `judge` gives a message and a hint. */
function slipsIn(
  action: Action,
  judge: (node: Node) => [string, string] | undefined,
): Problem[] {
  const { statements, shift } = shapeOf(action).parsed;
  const problems: Problem[] = [];
  walk(statements, (node) => {
    const words = judge(node);
    if (!words) return;
    const [start, end] = [node.start! + shift, node.end! + shift];
    problems.push(warning({ ...action.code!.span, start, end }, ...words));
  });
  return problems.sort((a, b) => a.span.start - b.span.start).slice(0, 1);
}

function changesState(node: Node): boolean {
  if (node.type === "UpdateExpression")
    return isVariable(node.argument, "$state")
      ? !node.prefix
      : isPartOfState(node.argument);
  if (node.type === "AssignmentExpression") return isPartOfState(node.left);
  return (
    node.type === "CallExpression" &&
    isPartOfState(node.callee) &&
    "property" in node.callee &&
    node.callee.property.type === "Identifier" &&
    CHANGES.test(node.callee.property.name)
  );
}

function isPartOfState(node: Node): boolean {
  if (node.type !== "MemberExpression") return false;
  return isVariable(node.object, "$state") || isPartOfState(node.object);
}

function isVariable(node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}
