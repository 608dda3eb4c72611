/** Tells the dialects apart. This is kept from the readers so that a native grammar never loads them. */
import type { Sources } from "../diagnostics/diagnostic.js";
import type { Problem } from "../diagnostics/problem.js";

export function isJison({
  text,
  fileName,
  lexerText,
  jison,
}: Sources): boolean {
  const isNamed = jison || /\.jison$/i.test(fileName);
  return (
    isNamed ||
    lexerText !== undefined ||
    hasLexBlock(text) ||
    isObjectText(text)
  );
}

/** Bison's `%lex-param` does not open a block, and a block is closed by `/lex`. */
export function hasLexBlock(text: string): boolean {
  const opening = text.search(/^[ \t\uFEFF]*%lex(?![\w-])/m);
  return opening >= 0 && /\/lex\b/.test(text.slice(opening));
}

const BLANK = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)*`;
const OBJECT = new RegExp(String.raw`^${BLANK}\{${BLANK}(?:"|\}\s*$)`);

/** Whether a grammar is in JSON, which may have comments. */
export function isObjectText(text: string): boolean {
  return OBJECT.test(text);
}

const NOT_JISON = /%(?:import|skip|union)\b|%token.*\s\/[^/*]|#include/;
const ONLY_JISON =
  /%(?:ebnf|options)\b|%parse-param\s+\w|\s->\s|\byy\.|\{\{|^[ \t]*[:|].*%\{/m;

/** If a grammar was refused as native but may be Jison's, its first error says how to select that. */
export function withDialectAdvice(
  problems: Problem[],
  sources: Sources,
): Problem[] {
  const errors = problems.filter(({ severity }) => severity === "error");
  const [first] = errors;
  if (!first || isJison(sources) || NOT_JISON.test(sources.text))
    return problems;
  const hasUndeclared = errors.some(({ message }) =>
    message.endsWith("is not a token and has no rules"),
  );
  if (!hasUndeclared && !ONLY_JISON.test(sources.text)) return problems;
  const advice =
    "If this grammar was written for Jison, pass `--jison`, or end its name in .jison.";
  const details = first.details ? `${first.details}\n${advice}` : advice;
  return problems.with(problems.indexOf(first), { ...first, details });
}
