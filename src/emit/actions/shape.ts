import type { Expression, Node, Statement } from "@babel/types";
import type { Span } from "../../diagnostics/problem.js";
import type { Code, Action } from "../../grammar/semantics.js";
import { parseCode, type ParsedCode, walk } from "../code-parser.js";
import {
  isIdentifier,
  namesIn,
  spellingOf,
  type ActionNames,
} from "./names.js";

/** Statements that steer error recovery, spelled as in yacc. */
const CONTROLS = ["yyerrok", "yyclearin", "YYERROR"] as const;
type Control = (typeof CONTROLS)[number];

/** What an action does with `$$` and with the names that the parser provides. */
export interface ActionShape extends ActionNames {
  readonly parsed: ParsedCode;
  /** The code is one expression, and so has to be given a `return`. */
  readonly isExpression: boolean;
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
  /** If it is nothing but `$$ = value`: the span from `$$` to the value, when that is all blank. */
  readonly soleAssignment?: Span;
}

export function shapeOf(action: Action): ActionShape {
  const { parsed, isExpression } = parseAction(action);
  const { statements, shift } = parsed;
  const names = namesIn(action, parsed);
  const results = names.references
    .filter(({ kind, position }) => kind === "value" && position === "result")
    .map(({ span }) => span.start - shift);
  const controls: { span: Span; control: Control }[] = [];
  const assignments = new Map<number, Node>();
  const spanOf = ({ start, end }: Node): Span => ({
    ...action.code!.span,
    start: start! + shift,
    end: end! + shift,
  });
  walk(statements, (node) => {
    if (node.type === "AssignmentExpression" && node.operator === "=") {
      if (node.left.type === "Identifier") assignments.set(node.start!, node);
    } else if (node.type === "ExpressionStatement") {
      const control = controlIn(node.expression);
      if (control) controls.push({ span: spanOf(node.expression), control });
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
    ...names,
    parsed,
    isExpression,
    controls,
    bareReturns: bareReturns.map((n) => n.start! + shift + "return".length),
    mentionsResult: results.length + returns.length > 0,
    readsResult,
    setsResult:
      bareReturns.length === 0 &&
      everyPath(statements, (node) => isExit(node) || isSet(node)),
    exits: everyPath(statements, isExit),
    soleAssignment:
      statements.length === 1 && results.length === 1 && isSet(statements[0]!)
        ? assignmentIn(action.code!)
        : undefined,
  };
}

/** A reference such as `@1` is parsed as an identifier of its own length, so that offsets hold. */
function parseAction({
  code,
  references,
  role,
}: Action): Pick<ActionShape, "parsed" | "isExpression"> {
  if (!code)
    return { parsed: { statements: [], shift: 0 }, isExpression: false };
  let text = "";
  for (const { span } of references) {
    const written = spellingOf(code, span);
    text += code.text.slice(text.length, span.start - code.span.start);
    text += isIdentifier(written) ? written : "$".padEnd(written.length, "_");
  }
  text += code.text.slice(text.length);
  const body = parseCode({ text, span: code.span }, "action");
  const returns = body.problem
    ? /\breturn\b/.test(text)
    : returnsIn(body.statements).length > 0 ||
      body.statements.at(-1)?.type === "ThrowStatement";
  const isExpression = role !== undefined && !returns;
  const parsed = isExpression
    ? parseCode({ text, span: code.span }, "expression")
    : body;
  return { parsed, isExpression };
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

/** A comment or a line break after the `=` would end a `return` that stood in its place. */
function assignmentIn({ text, span }: Code): Span | undefined {
  const [, before, assignment] = /^(\s*)(\$\$ *= *)[^\s/]/.exec(text) ?? [];
  if (before === undefined) return undefined;
  const start = span.start + before.length;
  return { ...span, start, end: start + assignment!.length };
}
