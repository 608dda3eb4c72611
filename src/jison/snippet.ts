import type { Node, Statement, SwitchStatement } from "@babel/types";
import { error, type Problem, type Span } from "../diagnostics/problem.js";
import { parseCode } from "../emit/code-parser.js";
import type { Fragment } from "../emit/template/fragment.js";
import type { Code } from "../grammar/semantics.js";
import { variablesOf, type Mention, type Variables } from "../emit/scopes.js";
import type { ActionCode } from "./tree.js";

/** A piece of the author's JavaScript, parsed. */
export interface Snippet extends Variables {
  readonly code: ActionCode;
  readonly statements: readonly Statement[];
  /** Added to a node's offsets, gives its place in the grammar. */
  readonly shift: number;
}

/** Replaces a stretch of a snippet, which may be empty. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export function parseBlock(code: Code, problems: Problem[]): Snippet {
  const { statements, shift, problem } = parseCode(code, "script");
  if (problem) {
    const message = problem.message.replace("an action", "a code block");
    problems.push({ ...problem, message });
  }
  return { code, statements, shift, ...variablesOf(statements) };
}

/** An action is a case of a `switch`, so it may `break`. `text` is parsed in place of its own. */
export function parseAction(
  code: ActionCode,
  problems: Problem[],
  text = code.text,
): Snippet {
  const { span } = code;
  const before = `switch(0){default:${code.isArrow ? "0," : ""}`;
  const wrapped = {
    text: `${before}${text}\n}`,
    span: { ...span, start: span.start - before.length },
  };
  const { statements: outer, shift, problem } = parseCode(wrapped, "script");
  const cases = (outer[0] as SwitchStatement | undefined)?.cases ?? [];
  const isWhole = outer.length === 1 && cases.length === 1;
  if (problem) problems.push(problem);
  else if (!isWhole) {
    const message = "syntax error in an action: it is not a list of statements";
    problems.push(error(span, message, "check its braces"));
  }
  const statements = isWhole ? cases[0]!.consequent : [];
  return { code, statements, shift, ...variablesOf(statements) };
}

/** What the JavaScript parser said, without "syntax error in an action". */
export function causeOf({ message }: Problem): string {
  return message.slice(message.indexOf(": ") + 2);
}

export function spanOf({ code, shift }: Snippet, node: Node): Span {
  return { ...code.span, start: node.start! + shift, end: node.end! + shift };
}

export function textOf({ code }: Snippet, { start, end }: Span): string {
  return code.text.slice(start - code.span.start, end - code.span.start);
}

export function freeMentions({ mentions }: Variables): Mention[] {
  return mentions.filter(({ isFree }) => isFree);
}

export function replacing(
  snippet: Snippet,
  mention: Mention,
  text: string,
): Edit {
  const { node, isShorthand } = mention;
  const span = spanOf(snippet, node);
  return { span, text: isShorthand ? `${node.name}: ${text}` : text };
}

/** The snippet with edits made, which do not overlap. Every part knows where it was written. */
export function edited(
  snippet: Snippet,
  edits: readonly Edit[],
  owner?: string,
): Fragment {
  const whole = snippet.code.span;
  const parts: Fragment[] = [];
  let start = whole.start;
  const copyTo = (end: number): void => {
    const span = { ...whole, start, end };
    const origin = { span, kind: "code", owner } as const;
    if (end > start) parts.push({ text: textOf(snippet, span), origin });
  };
  const inOrder = edits.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end,
  );
  for (const { span, text } of inOrder) {
    copyTo(span.start);
    const origin = { span, kind: "reference", owner } as const;
    parts.push(span.end > span.start ? { text, origin } : text);
    start = span.end;
  }
  copyTo(whole.end);
  return parts;
}
