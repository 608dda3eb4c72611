/** Parts of a pattern that mean something with the `u` flag or in other tools, and here are plain text. */
import { warning, type Problem, type Span } from "../diagnostics/problem.js";
import type { PatternMatch } from "../grammar/grammar.js";
import { piecesOf, spanInPattern } from "../syntax/pattern-text.js";

export const ADD_U = "add the flag `u` after the pattern's closing slash";

/** Escapes of Perl, Python and flex, and what JavaScript has for them. */
const ESCAPES = new Map([
  ["\\a", "`\\x07`"],
  ["\\e", "`\\x1b`"],
  ["\\h", "`[ \\t]`"],
  ["\\A", "`^`"],
  ["\\R", "`(\\r\\n?|\\n)`"],
  ["\\z", "`$`"],
  ["\\Z", "`$`"],
  ["\\p", "`\\p{L}` or the like, with the flag `u`"],
  ["\\P", "`\\P{L}` or the like, with the flag `u`"],
]);

/** The first such part of a pattern that has no `u` flag. With the flag, all of them are right or an error. */
function misreadPart(
  { source }: PatternMatch,
  span: Span,
): Problem | undefined {
  for (const { text, at, inClass } of piecesOf(source)) {
    const rest = source.slice(at, at + 20);
    const problem = (written: string, meaning: string, hint: string): Problem =>
      warning(
        spanInPattern(span, at, written.length),
        `\`${written}\` ${meaning}`,
        hint,
      );
    if (/^\\(?:[pP]\{|u\{[\da-fA-F]+\})/.test(text)) {
      const meaning =
        /^\\u\{\d+\}/.test(text) && !inClass
          ? "repeats the letter u"
          : `stands for the characters \`${text.slice(1)}\``;
      return problem(text, `${meaning} without the \`u\` flag`, ADD_U);
    }
    if (
      text.codePointAt(0)! > 0xffff &&
      (inClass || /^..(?:[*+?]|\{\d)/.test(rest))
    )
      return problem(
        text,
        "counts as two separate characters without the `u` flag",
        ADD_U,
      );
    const instead = /^\\x\{/.test(text)
      ? `\`\\u${text.slice(2)}\`, with the flag \`u\``
      : ESCAPES.get(text);
    if (instead)
      return problem(
        text,
        `is only \`${text.slice(1)}\` in JavaScript`,
        `write ${instead}`,
      );
    const posix = inClass && /^\[:[a-z]+:\]/.exec(rest)?.[0];
    if (posix)
      return problem(
        posix,
        "is no class in JavaScript",
        "write the characters out, as in `[A-Za-z]`",
      );
    const count = !inClass && /^\{(?:,\d+|\d+, +\d+)\}/.exec(rest)?.[0];
    if (count && at > 0)
      return problem(
        count,
        "is plain text in JavaScript",
        `write \`${count.replace("{,", "{0,").replaceAll(" ", "")}\``,
      );
  }
  return undefined;
}

/** The misread parts of a token's pattern and of the named patterns in it. */
export function misreadParts(match: PatternMatch, span: Span): Problem[] {
  if (match.flags.includes("u")) return [];
  const inner = (match.parts ?? []).flatMap(({ pattern }) =>
    misreadParts(pattern, pattern.span),
  );
  const own = misreadPart(match, span);
  return own ? [own, ...inner] : inner;
}
