import type { Expression, Node, Statement } from "@babel/types";
import type { Problem, Span } from "../../diagnostics/problem.js";
import type { Action } from "../../grammar/semantics.js";
import { parseCode, walk } from "../code-parser.js";

/** Statements that steer error recovery, spelled as in yacc. */
const CONTROLS = ["yyerrok", "yyclearin", "YYERROR"] as const;
export type Control = (typeof CONTROLS)[number];

/** What an action does with `$$` and with the names that the parser provides. */
export interface ActionShape {
  readonly problem?: Problem;
  /** `$text`, `$context` and `$error`, if it uses them. */
  readonly provided: ReadonlySet<string>;
  readonly controls: readonly { span: Span; control: Control }[];
  /** Where the keyword of a `return` with no value ends. */
  readonly bareReturns: readonly number[];
  /** It has a `$$` or a `return` somewhere. */
  readonly mentionsResult: boolean;
  /** It uses the value that `$$` starts with. */
  readonly readsResult: boolean;
  /** Every path sets `$$`, returns a value or throws. */
  readonly setsResult: boolean;
  /** No path reaches its end. */
  readonly exits: boolean;
}

export function shapeOf(action: Action): ActionShape {
  const { statements, shift, problem } = parseAction(action);
  const results = action.references
    .filter(({ kind, position }) => kind === "value" && position === "result")
    .map(({ span }) => span.start - shift);
  const references = new Set(action.references.map((r) => r.span.start));
  const provided = new Set<string>();
  const controls: { span: Span; control: Control }[] = [];
  const assignments = new Map<number, Node>();
  walk(statements, (node) => {
    if (node.type === "Identifier" && !references.has(node.start! + shift)) {
      if (/^\$(text|context|error)$/.test(node.name)) provided.add(node.name);
    } else if (node.type === "AssignmentExpression" && node.operator === "=") {
      if (node.left.type === "Identifier") assignments.set(node.start!, node);
    } else if (node.type === "ExpressionStatement") {
      const control = controlIn(node.expression);
      const { start, end } = node.expression;
      const span = { start: start! + shift, end: end! + shift };
      if (control) controls.push({ span, control });
    }
  });
  const returns = returnsIn(statements);
  const bareReturns = returns.filter((node) => !node.argument);
  const [first, second = Infinity] = results;
  const readsResult =
    first !== undefined && !(second >= (assignments.get(first)?.end ?? NaN));
  const isExit = (node: Statement): boolean =>
    node.type === "ReturnStatement" || node.type === "ThrowStatement";
  const isSet = (node: Statement): boolean =>
    node.type === "ExpressionStatement" &&
    assignments.has(node.expression.start!) &&
    results.includes(node.expression.start!);
  return {
    problem,
    provided,
    controls,
    bareReturns: bareReturns.map((n) => n.start! + shift + "return".length),
    mentionsResult: results.length + returns.length > 0,
    readsResult,
    setsResult:
      bareReturns.length === 0 &&
      everyPath(statements, (node) => isExit(node) || isSet(node)),
    exits: everyPath(statements, isExit),
  };
}

/** Each reference is parsed as an identifier of its own length, so that offsets hold. */
function parseAction({
  code,
  references,
}: Action): ReturnType<typeof parseCode> {
  if (!code) return { statements: [], shift: 0 };
  let text = "";
  for (const { span } of references) {
    text += code.text.slice(text.length, span.start - code.span.start);
    text += "$".padEnd(span.end - span.start, "_");
  }
  text += code.text.slice(text.length);
  return parseCode({ text, span: code.span }, "action");
}

/** `yyerrok` and `yyerrok()` are both taken. */
function controlIn(expression: Expression): Control | undefined {
  const word =
    expression.type === "CallExpression" && expression.arguments.length === 0
      ? expression.callee
      : expression;
  return CONTROLS.find((c) => word.type === "Identifier" && word.name === c);
}

function returnsIn(
  statements: readonly Statement[],
): Extract<Node, { type: "ReturnStatement" }>[] {
  const returns: Extract<Node, { type: "ReturnStatement" }>[] = [];
  walk(statements, (node) => {
    if (node.type === "ReturnStatement") returns.push(node);
    return !/Function|Method/.test(node.type);
  });
  return returns;
}

/** Whether every path surely meets such a statement. Loops and switches count as unsure. */
function everyPath(
  statements: readonly Statement[],
  isWanted: (statement: Statement) => boolean,
): boolean {
  return statements.some((node) => {
    if (node.type === "BlockStatement") return everyPath(node.body, isWanted);
    if (node.type !== "IfStatement") return isWanted(node);
    const { consequent, alternate } = node;
    return (
      !!alternate &&
      everyPath([consequent], isWanted) &&
      everyPath([alternate], isWanted)
    );
  });
}
