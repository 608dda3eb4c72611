import { checkLimit, type Limits } from "../diagnostics/limits.js";
import type { Span } from "../diagnostics/problem.js";
import { Fault, type Cursor } from "./cursor.js";
import type { WrittenPattern } from "./tree.js";

// If every later closer is escaped, Jison takes the last of them to close it: `'\'`, `[\]`.
const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|"[^]*"|'[^]*'/y;
const CLASS = /\[(?:\\[^]|[^\]\\])*\]|\[[^]*\]/y;
const QUANTIFIER = /[*+?]|\{\d+(?:,\s?\d+|,)?\}/y;
/** What JavaScript's patterns write the same way, and macros, which are expanded later. */
const UNCHANGED = /\w+|[.^$]|\{[a-zA-Z_][\w-]*\}/y;
const ESCAPE =
  /\\(?:[0-7]{1,3}|[rfntvsSbBwWdD\\*+()${}|[\]/.^?]|c[A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[pP]\{[\w=]+\})/y;
const STRAY = /[^\s\w"'|[()*+?^,</\\$.{}]/uy;

/** Skips what may stand between two parts of a pattern, and says whether the pattern goes on. */
type GoesOn = (isInGroup: boolean, isEmpty: boolean) => boolean;

/**
 * Translates one pattern of Jison's lexer language into JavaScript's syntax: strings are escaped,
 * `/x` and `/!x` become look-ahead, and `<<EOF>>` becomes `$`.
 */
export class PatternReader {
  readonly #cursor: Cursor;
  readonly #goesOn: GoesOn;
  readonly #limits: Limits;
  readonly #strays: Span[] = [];
  #start: number | undefined;
  #end = 0;

  constructor(cursor: Cursor, goesOn: GoesOn, limits: Limits) {
    this.#cursor = cursor;
    this.#goesOn = goesOn;
    this.#limits = limits;
  }

  read(): WrittenPattern {
    const cursor = this.#cursor;
    const opening = cursor.at;
    const source = this.#branches(0);
    const span = cursor.span(
      this.#start ?? opening,
      Math.max(this.#end, opening),
    );
    if (!source && this.#strays.length > 0) {
      // Without them there would be no pattern at all, so they are meant as text.
      const strays = this.#strays.map((s) => cursor.text.slice(s.start, s.end));
      return { source: strays.join(""), span };
    }
    for (const stray of this.#strays) {
      cursor.warnOfIgnored(stray, "put it in quotes to match it");
    }
    return { source, span };
  }

  #take(expected: string | RegExp): string | undefined {
    const start = this.#cursor.at;
    const found = this.#cursor.take(expected);
    if (found) {
      this.#start ??= start;
      this.#end = this.#cursor.at;
    }
    return found;
  }

  #hasMore(depth: number): boolean {
    const cursor = this.#cursor;
    while (this.#goesOn(depth > 0, this.#start === undefined)) {
      const start = cursor.at;
      if (!this.#take(STRAY)) return !cursor.isDone;
      this.#strays.push(cursor.span(start));
    }
    return false;
  }

  #branches(depth: number): string {
    let source = "";
    while (this.#hasMore(depth) && !(depth > 0 && this.#cursor.peek(")"))) {
      source += this.#take("|") ?? this.#quantified(depth);
    }
    return source;
  }

  #quantified(depth: number): string {
    const span = this.#cursor.span(this.#end - 1, this.#end);
    const what = "the pattern is nested too deeply";
    checkLimit(depth, "nesting", this.#limits, span, what);
    let source = this.#atom(depth);
    while (this.#hasMore(depth) && this.#cursor.peek(QUANTIFIER)) {
      source += this.#take(QUANTIFIER)!.replace(/\s/, "");
    }
    return source;
  }

  #atom(depth: number): string {
    const cursor = this.#cursor;
    const start = cursor.at;
    const kept =
      this.#take(UNCHANGED) ?? this.#take(CLASS) ?? this.#take(ESCAPE);
    if (kept) return kept;
    const string = this.#take(STRING);
    if (string) return escapeString(string);
    if (this.#take("<<EOF>>")) return "$";
    const escaped = this.#take(/\\./y);
    if (escaped) return escaped.slice(1);
    const opening = this.#take(/\((?:\?[:=!])?|\/!?/y);
    if (!opening) throw misplaced(cursor);
    const span = cursor.span(start);
    if (opening.startsWith("(")) {
      const inner = this.#branches(depth + 1);
      if (this.#take(")")) return `${opening}${inner})`;
      const hint = 'end it with `)`; to match a space, write `" "`';
      throw new Fault(span, "this `(` is never closed", hint);
    }
    if (!this.#hasMore(depth)) {
      const message = `\`${opening}\` is look-ahead, but nothing follows it`;
      throw new Fault(span, message, "put it in quotes to match it");
    }
    return `(?${opening === "/" ? "=" : "!"}${this.#quantified(depth + 1)})`;
  }
}

function misplaced(cursor: Cursor): Fault {
  const start = cursor.at;
  const character = cursor.take(/[^]/y)!;
  const message = /["'[]/.test(character)
    ? `this \`${character}\` is never closed`
    : `\`${character}\` cannot stand here in a pattern`;
  return new Fault(cursor.span(start), message, "put it in quotes to match it");
}

/** In a string, a backslash escapes only the quote and itself, and starts `\uXXXX`. */
function escapeString(quoted: string): string {
  const quote = quoted[0]!;
  return quoted
    .replaceAll(`\\${quote}`, quote)
    .slice(1, -1)
    .replaceAll("\\\\", "\\")
    .replace(/\\(?!u[\da-fA-F]{4})|[$()*+./?[\]^{|}]/g, "\\$&");
}

/** Outside flex mode, a pattern that ends in a word character must end at a word's end. */
export function withWordBoundary(pattern: WrittenPattern): WrittenPattern {
  const tail = pattern.source.slice(-6);
  const endsInEscape =
    /\\(?:[rfntvsb]|c[A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/;
  if (!/\w$/.test(tail) || endsInEscape.test(tail)) return pattern;
  return { ...pattern, source: `${pattern.source}\\b` };
}
