import { createRequire } from "node:module";
import type { Node, Statement } from "@babel/types";
import { error, type Problem } from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";

const load = createRequire(import.meta.url);

/** What a piece of the author's code is, and so what it is wrapped in to be parsed. */
const WRAPPERS = {
  module: ["", ""],
  action: ["function action() {", "\n}"],
  type: ["let value: (", ");"],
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
  const babel: typeof import("@babel/parser") = load("@babel/parser");
  const [before, after] = WRAPPERS[kind];
  const shift = code.span.start - before.length;
  try {
    const { body } = babel.parse(before + code.text + after, {
      sourceType: kind === "script" ? "script" : "module",
      plugins: kind === "script" ? [] : ["typescript", "decorators"],
      allowUndeclaredExports: true,
      attachComment: false,
    }).program;
    const [first] = body;
    const isWrapped =
      kind !== "module" && first?.type === "FunctionDeclaration";
    return { statements: isWrapped ? first.body.body : body, shift };
  } catch (thrown) {
    const { message, pos = 0 } = thrown as Error & { pos?: number };
    const { span } = code;
    const start = Math.min(Math.max(pos + shift, span.start), span.end);
    const cause =
      thrown instanceof RangeError
        ? "it is nested too deeply"
        : message
            .replace(/\.? \(\d+:\d+\)$/, "")
            .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
    const place = { module: "a code block", type: "a type" }[kind as string];
    const problem = error(
      { ...span, start, end: start + 1 },
      `syntax error in ${place ?? "an action"}: ${cause}`,
      `this must be valid ${kind === "script" ? "JavaScript" : "TypeScript"}`,
    );
    return { statements: [], shift, problem };
  }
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
