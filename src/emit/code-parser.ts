import { createRequire } from "node:module";
import type { Node, Statement } from "@babel/types";
import { Recent } from "../collections/recent.js";
import { error, type Problem } from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";

const load = createRequire(import.meta.url);

/** What a piece of the author's code is, and so what it is wrapped in to be parsed. */
const WRAPPERS = {
  module: ["", ""],
  action: ["function action() {", "\n}"],
  expression: ["function action() { return (", "\n)}"],
  /** No parentheses, which a stray one in the type could pair with. */
  type: ["let value: ", " = 0;"],
  /** Sloppy JavaScript in the body of a function. */
  script: ["function action() {", "\n}"],
} as const;

export interface ParsedCode {
  /** Empty after a syntax error. */
  readonly statements: readonly Statement[];
  /** Added to a node's offsets, gives its place in the grammar. */
  readonly shift: number;
  readonly problem?: Problem;
}

/** Parses the author's code without running it. Babel is loaded only for a grammar that has code. */
export function parseCode(code: Code, kind: keyof typeof WRAPPERS): ParsedCode {
  const [before, after] = WRAPPERS[kind];
  const shift = code.span.start - before.length;
  try {
    const body = parseText(before + code.text + after, kind === "script");
    const [first] = body;
    if (kind === "type") requireOneType(body, code.span.end - shift);
    const isWrapped =
      kind !== "module" && first?.type === "FunctionDeclaration";
    return { statements: isWrapped ? first.body.body : body, shift };
  } catch (thrown) {
    const problem = faultIn(code, kind, shift, thrown as ParserError);
    return { statements: [], shift, problem };
  }
}

/** Several stages read each action, and an edit changes only one. */
const trees = new Recent<readonly Statement[]>(150_000);

function parseText(text: string, isScript: boolean): readonly Statement[] {
  return trees.ensure(`${isScript} ${text}`, () => {
    const babel: typeof import("@babel/parser") = load("@babel/parser");
    return babel.parse(text, {
      sourceType: isScript ? "script" : "module",
      plugins: isScript
        ? []
        : ["typescript", "decorators", "decoratorAutoAccessors"],
      allowUndeclaredExports: true,
      attachComment: false,
    }).program.body;
  });
}

/** In `A; b` or `A, b`, the wrapper parses but the type ends early. */
function requireOneType([first]: readonly Statement[], end: number): void {
  const declared =
    first?.type === "VariableDeclaration" && first.declarations[0]!;
  if (declared && declared.init?.start === end + " = ".length) return;
  const pos = declared ? declared.id.end : 0;
  throw Object.assign(new SyntaxError("the type should end here"), { pos });
}

type ParserError = Error & { readonly pos?: number };

function faultIn(
  { span }: Code,
  kind: keyof typeof WRAPPERS,
  shift: number,
  thrown: ParserError,
): Problem {
  const start = Math.min(
    Math.max((thrown.pos ?? 0) + shift, span.start),
    span.end,
  );
  const at = { ...span, start, end: start + 1 };
  const place =
    { module: "a code block", type: "a type" }[kind as string] ?? "an action";
  if (thrown instanceof RangeError) {
    const hint = "give its inner parts names of their own";
    return error(at, `${place} is nested too deeply to be read`, hint);
  }
  const cause = thrown.message
    .replace(/\.? \(\d+:\d+\)$/, "")
    .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const hint =
    kind === "action" && /'(?:await|yield)'/.test(cause)
      ? "an action runs to its end at once: make its value a promise or a function instead"
      : kind === "expression"
        ? "write one expression in TypeScript, or statements with a `return`"
        : `this must be valid ${kind === "script" ? "JavaScript" : "TypeScript"}`;
  return error(at, `syntax error in ${place}: ${cause}`, hint);
}

/** Visits nodes in no set order, going inside those for which `visit` does not return false. */
export function walk(
  roots: readonly Node[],
  visit: (node: Node) => boolean | void,
): void {
  const pending: unknown[] = [...roots];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    const goesOn =
      Array.isArray(next) || ("type" in next && visit(next as Node) !== false);
    if (goesOn) for (const inner of Object.values(next)) pending.push(inner);
  }
}
