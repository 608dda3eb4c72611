/** A grammar that is an object is read from its text, so that a message can point into it. */
import type { Node } from "@babel/types";
import {
  wholeFile,
  type SourceFile,
  type Span,
} from "../diagnostics/problem.js";
import { parseCode } from "../emit/code-parser.js";
import { Fault } from "./cursor.js";
import { causeOf } from "./snippet.js";

/** A value in JSON, which may have comments and regular expressions. `null` counts as absent. */
export class Literal {
  readonly span: Span;
  readonly node: Node;
  readonly #shift: number;

  static of(file: SourceFile): Literal {
    const span = wholeFile(file);
    const code = { text: `(${file.text}\n)`, span: { ...span, start: -1 } };
    const { statements, shift, problem } = parseCode(code, "script");
    const [first] = statements;
    if (first?.type === "ExpressionStatement") {
      return new Literal(file, first.expression, shift);
    }
    throw new Fault(problem!.span, `this is not JSON: ${causeOf(problem!)}`);
  }

  constructor(file: SourceFile, node: Node, shift: number) {
    this.span = { file, start: node.start! + shift, end: node.end! + shift };
    this.node = node;
    this.#shift = shift;
  }

  get isString(): boolean {
    return this.node.type === "StringLiteral";
  }

  get isArray(): boolean {
    return this.node.type === "ArrayExpression";
  }

  get isTruthy(): boolean {
    return !("value" in this.node) || Boolean(this.node.value);
  }

  /** The span has the length of the text, so after an escape its offsets are a little early. */
  string(what: string): { text: string; span: Span } {
    if (this.node.type !== "StringLiteral") throw this.expected(what);
    const text = this.node.value;
    const start = this.span.start + 1;
    return { text, span: { ...this.span, start, end: start + text.length } };
  }

  items(what: string): Literal[] {
    if (this.node.type !== "ArrayExpression") throw this.expected(what);
    return this.node.elements.flatMap((node) => this.#inner(node));
  }

  /** Each member by its name, with the literal of that name. */
  members(what: string): Map<string, Literal & { key: Literal }> {
    if (this.node.type !== "ObjectExpression") throw this.expected(what);
    const members = new Map<string, Literal & { key: Literal }>();
    for (const member of this.node.properties) {
      if (member.type !== "ObjectProperty") throw this.expected(what);
      const key = this.#inner(member.key)[0]!;
      const { text } = key.string("a name in quotes");
      for (const value of this.#inner(member.value)) {
        members.set(text, Object.assign(value, { key }));
      }
    }
    return members;
  }

  expected(what: string): Fault {
    return new Fault(this.span, `expected ${what}`);
  }

  #inner(node: Node | null): Literal[] {
    if (!node || node.type === "NullLiteral") return [];
    return [new Literal(this.span.file, node, this.#shift)];
  }
}

/** The text of an object, with a line for each alternative and lexer rule. A function gives its body. */
export function literalText(value: unknown, indent = ""): string {
  if (value instanceof RegExp) return String(value);
  if (typeof value === "function") return JSON.stringify(bodyOf(String(value)));
  if (typeof value !== "object" || !value) return JSON.stringify(value ?? null);
  const isArray = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, inner]) =>
      (isArray ? "" : `${JSON.stringify(key)}: `) +
      literalText(inner, `${indent}  `),
  );
  const body =
    indent.length > 4
      ? parts.join(", ")
      : `${parts.map((part) => `\n${indent}  ${part}`).join(",")}\n${indent}`;
  return isArray ? `[${body}]` : `{${body}}`;
}

function bodyOf(source: string): string {
  const expression = /^\(\)\s*=>\s*([^\s{][^]*)/.exec(source)?.[1];
  return expression
    ? `return ${expression};`
    : source.slice(source.indexOf("{") + 1, source.lastIndexOf("}"));
}
