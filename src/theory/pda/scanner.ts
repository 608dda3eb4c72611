/** Cuts the text of an automaton into lines of words. */
import { codePointName } from "../../diagnostics/frame.js";
import {
  error,
  type Problem,
  type Span,
  unnamed,
} from "../../diagnostics/problem.js";

export interface Word {
  readonly kind: "name" | "empty" | "directive" | "," | "->";
  /** For a name, without its quotes and escapes. */
  readonly text: string;
  readonly span: Span;
}

interface Line {
  readonly words: readonly Word[];
  /** Its first fault, after which nothing of it is read. */
  readonly fault?: Problem;
}

/** Quotes, `%`, `;` and `|` never stand in a bare name; a prime may, after its first character. */
const BARE = /(?!')(?:(?!->|\/\/)[^\s\p{C},;|%"→‘’“”])+/uy;
const BLANK = /(?:[^\S\r\n]|\/\/[^\r\n]*)+/y;
const QUOTED = /"(?:[^"\\\r\n]|\\[^\r\n])*"|'(?:[^'\\\r\n]|\\[^\r\n])*'/y;
const MARK = /,|->|→|%[\w-]+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const EMPTY = new Set(["ε", "ϵ", "λ", "%empty"]);
const ESCAPES = new Map(
  Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
);

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

export function isBareName(name: string): boolean {
  return name !== "" && !EMPTY.has(name) && matchAt(BARE, name, 0) === name;
}

/** The lines that hold anything but blanks and comments. */
export function* linesOf(text: string): Generator<Line> {
  for (let at = 0; at < text.length; at++) {
    const words: Word[] = [];
    let fault: Problem | undefined;
    const end = at + matchAt(REST_OF_LINE, text, at).length;
    while (!fault && (at += matchAt(BLANK, text, at).length) < end) {
      const word = wordAt(text, at);
      if ("severity" in word) fault = word;
      else words.push(word);
      at = word.span.end;
    }
    at = end;
    if (fault || words.length > 0) yield { words, fault };
  }
}

function wordAt(text: string, start: number): Word | Problem {
  const quoted = matchAt(QUOTED, text, start);
  const mark = matchAt(MARK, text, start);
  const written = quoted || mark || matchAt(BARE, text, start);
  const span = { file: unnamed(text), start, end: start + written.length };
  if (written === "") return strayCharacter(text, start);
  if (quoted) return quotedName(quoted, span);
  if (EMPTY.has(written)) return { kind: "empty", text: written, span };
  if (!mark) return { kind: "name", text: written, span };
  if (mark.startsWith("%")) return { kind: "directive", text: mark, span };
  return { kind: mark === "," ? "," : "->", text: mark, span };
}

function quotedName(quoted: string, span: Span): Word | Problem {
  let unknown: string | undefined;
  const text = quoted
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gsu, (escape, code: string) => {
      if (code.length === 5)
        return String.fromCharCode(parseInt(code.slice(1), 16));
      if (!ESCAPES.has(code) && !`"'\\/`.includes(code)) unknown ??= escape;
      return ESCAPES.get(code) ?? code;
    });
  if (unknown) {
    return error(
      span,
      `\`${unknown}\` is not an escape`,
      "write `\\\\` for a backslash",
    );
  }
  if (text === "")
    return error(
      span,
      "a name cannot be empty",
      "write `ε` or `%empty` for nothing",
    );
  return { kind: "name", text, span };
}

function strayCharacter(text: string, start: number): Problem {
  const character = String.fromCodePoint(text.codePointAt(start)!);
  const span = { file: unnamed(text), start, end: start + character.length };
  if (`"'`.includes(character)) {
    return error(
      span,
      "this quote is not closed on its line",
      `add \`${character}\` after the name`,
    );
  }
  if ("‘’“”".includes(character)) {
    return error(
      span,
      `\`${character}\` is a curly quote`,
      'write a straight `"`',
    );
  }
  if (/\p{C}/u.test(character)) {
    return error(
      span,
      `the invisible character ${codePointName(character)} stands here`,
      "delete it",
    );
  }
  return error(
    span,
    `\`${character}\` is reserved`,
    `as a name, write \`"${character}"\``,
  );
}
