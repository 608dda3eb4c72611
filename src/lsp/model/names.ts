/** The names in a grammar of either dialect, as navigation needs them. */
import type { Span } from "../../diagnostics/problem.js";

export type NameKind =
  "symbol" | "literal" | "label" | "parameter" | "mode" | "pattern";

/** One place where a name or a literal is written. */
export interface Occurrence {
  /** Equal for all the occurrences that mean the same thing. */
  readonly key: string;
  readonly kind: NameKind;
  readonly name: string;
  /** The name alone, without any `$`, brackets or braces. Of a literal, all of it. */
  readonly span: Span;
  /** Present where the thing is defined. */
  readonly defines?: Definition;
  /** Present in an action: all of `$name`, `@name` or `$[name]`, and the code around it. */
  readonly reference?: { readonly span: Span; readonly code: Span };
}

export interface Definition {
  readonly what: "rule" | "token" | Exclude<NameKind, "symbol" | "literal">;
  /** The whole rule or declaration. */
  readonly span: Span;
}

export interface Index {
  /** In the order of their offsets. */
  readonly occurrences: readonly Occurrence[];
  /** The rules, declarations and code, for folding. */
  readonly blocks: readonly Span[];
}

/** `scope` tells apart the labels of two alternatives, or the parameters of two rules. */
export function keyOf(kind: NameKind, name: string, scope = ""): string {
  return `${kind} ${scope} ${name}`;
}

export function inOrder(occurrences: Occurrence[]): Occurrence[] {
  return occurrences.sort((a, b) => a.span.start - b.span.start);
}

/** Where `name` stands within `$name`, `$<T>[name]` or `[ name ]`. */
export function nameWithin(span: Span, name: string): Span {
  const start = span.file.text.lastIndexOf(name, span.end - name.length);
  return { ...span, start, end: start + name.length };
}
