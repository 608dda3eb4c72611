/** Signs that a grammar's code is C, C++, D, Go or Java. None of them is sound TypeScript. */
import type { Span } from "../diagnostics/problem.js";
import { blankOpaque } from "./code.js";

const IN_CODE = new RegExp(
  [
    /^[ \t]*#[ \t]*(?:include\s*[<"]|(?:define|ifn?def|pragma)[ \t]+\w)/,
    /^[ \t]*package[ \t]+[\w.]+;?[ \t]*$/,
    /^[ \t]*import[ \t]+(?:static[ \t]+)?(?:javax?|std)\./,
    /^[ \t]*(?:typedef|extern|struct|func|int|double|char|unsigned)[ \t]+\**\w/,
    /[\w)\]$]->[a-zA-Z_]|\w::[a-zA-Z_]|\w ?:= /,
  ]
    .map((sign) => sign.source)
    .join("|"),
  "m",
);

const IN_TAG =
  /^(?:int|double|float|long|unsigned|char)\b|^[\w\s]+::|^[\w\s]+\*+$/;

const DIRECTIVES =
  /^%(?:union|language|skeleton|destructor|printer|(?:parse-|lex-)?param)$/;

/** The first sign in `text` between `start` and `end`, strings and comments aside. */
export function foreignSignInCode(
  text: string,
  start: number,
  end: number,
): Span | undefined {
  const code = text.slice(start, end);
  const found = IN_CODE.test(code) && IN_CODE.exec(blankOpaque(code, false));
  if (!found) return undefined;
  const signEnd = start + found.index + found[0].length;
  return { start: signEnd - found[0].trimStart().length, end: signEnd };
}

export function isForeignTag(tag: string): boolean {
  return IN_TAG.test(tag);
}

export function isForeignDirective(directive: string): boolean {
  return DIRECTIVES.test(directive);
}
