/** Signs that a grammar's code is C, C++, D, Go or Java. None of them is sound TypeScript. */
import type { Span } from "../diagnostics/problem.js";
import { blankOpaque } from "./code.js";

/** Lines that no slip in TypeScript produces. They hold even in a grammar that is not Bison's. */
export const SURE_SIGNS = anyOf(
  /^[ \t]*#[ \t]*(?:include\b|(?:define|ifn?def|pragma)[ \t]+\w)/,
  /^[ \t]*package[ \t]+[\w.]+;?[ \t]*$/,
  /^[ \t]*import[ \t]+(?:static[ \t]+)?(?:javax?|std)\./,
);

export const SLIGHT_SIGNS = anyOf(
  SURE_SIGNS,
  /^[ \t]*(?:typedef|extern|struct|func|int|double|char|unsigned)[ \t]+(?!in\b|as\b)\**\w/,
  /[\w)\]$]->[a-zA-Z_]|\w::[a-zA-Z_]|\w ?:= /,
);

function anyOf(...signs: RegExp[]): RegExp {
  return new RegExp(signs.map((sign) => sign.source).join("|"), "m");
}

const IN_TAG =
  /^(?:int|double|float|long|unsigned|char)\b|^[\w\s]+::|^[\w\s]+\*+$/;

const DIRECTIVES =
  /^%(?:union|language|skeleton|destructor|printer|(?:parse-|lex-)?param)$/;

/** The first sign in `text` between `start` and `end`, strings and comments aside. */
export function foreignSignInCode(
  signs: RegExp,
  text: string,
  start: number,
  end: number,
): Span | undefined {
  const code = text.slice(start, end);
  const found = signs.test(code) && signs.exec(blankOpaque(code, false));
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
