import type { Node } from "@babel/types";
import { walk } from "../emit/code-parser.js";
import type { Mention } from "../emit/scopes.js";
import {
  replacing,
  spanOf,
  textOf,
  type Edit,
  type Snippet,
} from "./snippet.js";

const RESERVED =
  /^(?:await|implements|interface|let|package|private|protected|public|static|yield)$/;
const UNBINDABLE = /^(?:arguments|eval)$/;
/** Variables that always hold objects. */
const OBJECTS = /^(?:yy|parser|Parser|lexer|exports|module)$/;

interface StrictNames {
  /** A spelling like `name` that the author's code does not use. */
  fresh(name: string): string;
  /** The runtime's function that lets a property be set on any value. */
  assignable(): string;
}

/**
 * Edits that give sloppy code its meaning in a module, where all code is strict: reserved words
 * are renamed, octal is respelled, and setting a property of a string or a number does nothing.
 */
export function strictEdits(snippet: Snippet, names: StrictNames): Edit[] {
  const edits = snippet.mentions
    .filter(isForbidden)
    .map((mention) =>
      replacing(snippet, mention, names.fresh(`${mention.node.name}_`)),
    );
  walk(snippet.statements, (node) => {
    if (node.type === "NumericLiteral" || node.type === "StringLiteral") {
      const span = spanOf(snippet, node);
      const text = withoutOctal(textOf(snippet, span), node.value);
      if (text !== undefined) edits.push({ span, text });
    }
    const owner = assignedObject(node);
    if (!owner) return;
    const span = spanOf(snippet, owner);
    edits.push(
      { span: { ...span, end: span.start }, text: `${names.assignable()}(` },
      { span: { ...span, start: span.end }, text: ")" },
    );
  });
  return edits;
}

/** What a global variable is called after those edits. */
export function strictName(name: string, fresh: StrictNames["fresh"]): string {
  return RESERVED.test(name) ? fresh(`${name}_`) : name;
}

function isForbidden({ node, isFree }: Mention): boolean {
  return RESERVED.test(node.name) || (!isFree && UNBINDABLE.test(node.name));
}

function withoutOctal(
  written: string,
  value: string | number,
): string | undefined {
  if (typeof value === "number") {
    return /^0\d/.test(written) ? String(value) : undefined;
  }
  const respelled = written.replace(
    /\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|([89])|[^])/g,
    (escape, octal?: string, digit?: string) =>
      octal
        ? `\\x${parseInt(octal, 8).toString(16).padStart(2, "0")}`
        : (digit ?? escape),
  );
  return respelled === written ? undefined : respelled;
}

/** The `x` of `x.name = …`, if it may be a primitive. */
function assignedObject(node: Node): Node | undefined {
  if (node.type !== "AssignmentExpression") return undefined;
  if (node.left.type !== "MemberExpression" || node.left.computed)
    return undefined;
  const { object } = node.left;
  if (object.type === "Identifier") {
    return OBJECTS.test(object.name) ? undefined : object;
  }
  const isMember = object.type === "MemberExpression";
  return isMember && !isNamed(object.property, "prototype")
    ? object
    : undefined;
}

function isNamed(node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}
