import type { Span } from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";
import { findCodeEnd } from "../syntax/code.js";
import type { Cursor } from "./cursor.js";
import { wordOf, type ActionCode, type Word } from "./tree.js";

export type Token =
  | Word
  /** Punctuation, `%%`, or a directive that has a meaning. */
  | { readonly kind: "mark"; readonly text: string; readonly span: Span }
  | { readonly kind: "alias"; readonly text: string; readonly span: Span }
  /** A directive whose arguments are the rest of its line. */
  | { readonly kind: "line"; readonly text: string; readonly span: Span }
  | {
      readonly kind: "code" | "lexer" | "epilogue";
      readonly code: ActionCode;
      readonly span: Span;
    };

const NAME = /[a-zA-Z][\w-]*/y;
const QUOTED = /"[^"\r\n]+"|'[^'\r\n]+'/y;
const ALIAS = /\\?\[[a-zA-Z][\w-]*\]/y;
const MARK =
  /[:;|]|%(?:prec|precedence|start|left|right|nonassoc|parse-param|options|empty|inline|token|type)\b/y;
const LINE = /%(?:expect|algorithm|define[ \t]+lr\.type)\b.*/y;
const STRAY = /""|''|[^\sa-zA-Z"':;|%{[\\<\-/()*?+]+|[^]/uy;

/**
 * Splits a Jison grammar into tokens. What Jison drops is dropped here too, with a warning: stray
 * characters, and the lines of unknown directives.
 */
export function scanGrammar(cursor: Cursor, isInEbnfRule: boolean): Token[] {
  const tokens: Token[] = [];
  let hasEbnf = isInEbnfRule;
  let inRules = isInEbnfRule;
  while (!cursor.isDone) {
    if (cursor.take(/\s+|<[a-zA-Z]*>/y) || cursor.takeComment()) continue;
    const start = cursor.at;
    const text: string | undefined =
      cursor.take("%%") ??
      cursor.take(MARK) ??
      (inRules && hasEbnf ? cursor.take(/[()*?+]/y) : undefined);
    const span = cursor.span(start);
    if (text === "%%" && inRules) {
      tokens.push({ kind: "epilogue", code: cursor.takeRest(), span });
    } else if (text === "%token" || text === "%type") {
      // Jison drops these lines whole, so they may hold anything.
      tokens.push({ kind: "line", text: text + cursor.takeLine().text, span });
    } else if (text) {
      tokens.push({ kind: "mark", text, span });
      inRules ||= text === "%%";
    } else if (cursor.take(/%ebnf\b/y)) {
      hasEbnf = true;
    } else {
      const token = scanText(cursor) ?? scanCode(cursor);
      if (token) tokens.push(token);
      else dropStray(cursor);
    }
  }
  return tokens;
}

function scanText(cursor: Cursor): Token | undefined {
  const start = cursor.at;
  const bare = cursor.take(NAME);
  const spelling = bare ?? cursor.take(QUOTED);
  if (spelling) {
    return wordOf(bare ?? spelling.slice(1, -1), cursor.span(start), spelling);
  }
  const alias = cursor.take(ALIAS)?.replace(/[\\[\]]/g, "");
  if (alias) return { kind: "alias", text: alias, span: cursor.span(start) };
  const text = cursor.take(LINE);
  return text ? { kind: "line", text, span: cursor.span(start) } : undefined;
}

function scanCode(cursor: Cursor): Token | undefined {
  const start = cursor.at;
  if (cursor.take(/%lex(?![\w-])/y)) {
    return { kind: "lexer", code: lexBlock(cursor), span: cursor.span(start) };
  }
  const code = cursor.take("->")
    ? { ...cursor.takeLine(), isArrow: true }
    : (percentBraced(cursor) ?? doubleBraced(cursor) ?? cursor.takeBraced());
  return code && { kind: "code", code, span: cursor.span(start) };
}

/** A `/lex` that starts its line is preferred to one that may be part of a path or a comment. */
function lexBlock(cursor: Cursor): Code {
  const start = cursor.at;
  for (const closing of [/^[ \t]*\/lex\b/gm, /\/lex\b/g]) {
    closing.lastIndex = start;
    if (!closing.test(cursor.text)) continue;
    cursor.at = closing.lastIndex;
    return cursor.code(start, cursor.at - "/lex".length);
  }
  throw cursor.unclosed("%lex", "/lex");
}

/** With no `%}` after it, Jison drops the `%` of `%{` and reads the braces. So `%{ … }%` works. */
function percentBraced(cursor: Cursor): Code | undefined {
  if (!cursor.peek("%{")) return undefined;
  const isBraced =
    !cursor.text.includes("%}", cursor.at + 2) &&
    findCodeEnd(cursor.text, cursor.at + 2, "}", false) >= 0;
  return isBraced ? undefined : cursor.takeBetween("%{", "%}");
}

/** `{{` ends at the first `}}`, unless that would leave a brace of the code open. */
function doubleBraced(cursor: Cursor): Code | undefined {
  if (!cursor.peek("{{")) return undefined;
  const start = cursor.at + 2;
  const end = cursor.text.indexOf("}}", start);
  if (end < 0) return undefined;
  const closed = `${cursor.text.slice(start, end)}\n}`;
  if (findCodeEnd(closed, 0, "}", false) !== closed.length - 1)
    return undefined;
  return cursor.takeBetween("{{", "}}");
}

function dropStray(cursor: Cursor): void {
  const start = cursor.at;
  if (cursor.take(/%[a-zA-Z][\w-]*/y)) {
    cursor.warnOfIgnored(cursor.span(start), "so is the rest of its line");
    cursor.takeLine();
    return;
  }
  const text = cursor.take(STRAY)!;
  if (/[‘’“”]/.test(text)) {
    cursor.warnOfIgnored(cursor.span(start), "a token needs straight quotes");
  } else if (/[()*?+]/.test(text)) {
    const hint = `put it in quotes, or declare \`%ebnf\` to use it as an operator`;
    cursor.warnOfIgnored(cursor.span(start), hint);
  } else {
    cursor.warnOfIgnored(cursor.span(start), "remove it, or put it in quotes");
  }
}
