import type { Span } from "../diagnostics/problem.js";
import { blankOpaque, findTagEnd } from "./code.js";
import type { Code } from "./tree.js";

/** A `$…` or `@…` in an action. One with a name may yet be the author's own variable. */
export interface WrittenReference {
  readonly span: Span;
  readonly kind: "value" | "location";
  /** The n of `$n`, `"$"` for `$$` and `@$`, or a name. */
  readonly target: number | string;
  /** The T of `$<T>1`. */
  readonly tag?: string;
  /** Written `$name`, which is also a TypeScript identifier. */
  readonly isIdentifier: boolean;
}

/** Not the middle of an identifier, and not a property as in `RegExp.$1`. */
const SIGIL = /(?<![\w$#\u00c0-\u1fff\u3040-\ud7ff]|(?<![.\d])\.)[$@]/g;
const ASCII_TARGET = /(?:\$|-?\d+)(?![\w$\x80-\uffff])/y;
const TARGET =
  /(?:\$|-?\d+|[\p{L}_]\p{IDC}*)(?![\p{IDC}$])|\[[\p{L}_.][\p{IDC}.-]*\]/uy;

/** Those outside strings, comments, regexes and the text of templates, in order. */
export function findReferences(
  code: Code,
  foreign = false,
): WrittenReference[] {
  const blanked = blankOpaque(code.text, foreign);
  const references: WrittenReference[] = [];
  let tagsClose = true;
  SIGIL.lastIndex = 0;
  while (SIGIL.test(blanked)) {
    const start = SIGIL.lastIndex - 1;
    const kind = blanked[start] === "$" ? "value" : "location";
    const hasTag: boolean = tagsClose && blanked.startsWith("$<", start);
    const from: number = hasTag ? findTagEnd(code.text, start + 1) : start + 1;
    tagsClose &&= from >= 0;
    const written = from < 0 ? undefined : targetAt(blanked, from);
    if (written === undefined) {
      SIGIL.lastIndex = Math.max(from, start + 1);
      continue;
    }
    const end = from + written.length;
    const isName = !/^[-\d$[]/.test(written);
    if (isName && isPropertyKey(blanked, start, end)) continue;
    references.push({
      span: {
        ...code.span,
        start: code.span.start + start,
        end: code.span.start + end,
      },
      kind,
      target: /^[-\d]/.test(written)
        ? Number(written)
        : written.replace(/[[\]]/g, ""),
      tag: hasTag ? code.text.slice(start + 2, from - 1).trim() : undefined,
      isIdentifier: isName && kind === "value" && !hasTag,
    });
    SIGIL.lastIndex = end;
  }
  return references;
}

/** The common case is tried first, as Unicode classes are slow to compile. */
function targetAt(code: string, at: number): string | undefined {
  ASCII_TARGET.lastIndex = TARGET.lastIndex = at;
  return (ASCII_TARGET.exec(code) ?? TARGET.exec(code))?.[0];
}

/** As in `{ $ref: … }`. */
function isPropertyKey(code: string, start: number, end: number): boolean {
  if (code[end] !== ":") return false;
  let before = start - 1;
  while (before >= 0 && /\s/.test(code[before]!)) before--;
  return code[before] === "{" || code[before] === ",";
}
