/** Tells TypeScript from C, C++, D, Go and Java by signs that only one side shows. */
import type { Span } from "../diagnostics/problem.js";
import { blankOpaque } from "./code.js";
import type { Declaration, GrammarTree } from "./tree.js";

/**
 * Lines that cannot be mistyped TypeScript. They mark the code as foreign even if the grammar uses syntax
 * that Bison lacks.
 */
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

/** The first sign in `span`, strings and comments aside. */
export function foreignSignInCode(
  signs: RegExp,
  { file, start, end }: Span,
): Span | undefined {
  const code = file.text.slice(start, end);
  const found = signs.test(code) && signs.exec(blankOpaque(code, false));
  if (!found) return undefined;
  const signEnd = start + found.index + found[0].length;
  return { file, start: signEnd - found[0].trimStart().length, end: signEnd };
}

export function isForeignTag(tag: string): boolean {
  return IN_TAG.test(tag);
}

export function isForeignDirective(directive: string): boolean {
  return DIRECTIVES.test(directive);
}

const TYPESCRIPT_TAG = /^(?:number|string|boolean|unknown)\b|[{|]|=>/;
const TYPESCRIPT_CODE =
  /^[ \t]*(?:import\b.*\bfrom\b|(?:const|let) \w+ ?[:=]|(?:export|function) \w)/m;

/** Whether a grammar with no foreign sign uses syntax that Bison lacks, or TypeScript's own. */
export function showsTypeScript({
  nativeSign,
  declarations,
}: GrammarTree): boolean {
  return nativeSign !== undefined || declarations.some(holdsTypeScript);
}

function holdsTypeScript(declaration: Declaration): boolean {
  if ("code" in declaration)
    return TYPESCRIPT_CODE.test(blankOpaque(declaration.code.text, false));
  const symbols =
    "tokens" in declaration
      ? declaration.tokens
      : "symbols" in declaration
        ? declaration.symbols
        : [];
  return symbols.some(({ tag }) => tag && TYPESCRIPT_TAG.test(tag.text));
}
