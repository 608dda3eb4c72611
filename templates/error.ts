import { canShift, type Cursor } from "./cursor.js";
import { TOKEN_NAMES } from "./grammar.js";
import type { Machine } from "./machine.js";
import { ParseError } from "./parse-error.js";

/** Some of the input, with the offset, line and column at which it starts. */
export interface Excerpt {
  text: string;
  offset: number;
  line: number;
  column: number;
}

/** Where `text[index]` is. Lines end with LF, CR or both. */
export function placeIn(
  { text, line, column }: Excerpt,
  index: number,
): [line: number, column: number] {
  const breaks = /\r\n?|\n/g;
  let lineStart = 1 - column;
  while (breaks.test(text) && breaks.lastIndex <= index) {
    line++;
    lineStart = breaks.lastIndex;
  }
  return [line, index - lineStart + 1];
}

function around(machine: Machine, offset: number): Excerpt {
  return (
    machine.around?.(offset) ?? {
      text: machine.text,
      offset: 0,
      line: 1,
      column: 1,
    }
  );
}

export function parseError(
  machine: Machine,
  reason: string,
  start: number,
  end: number,
  found = "",
  expected: string[] = [],
): ParseError {
  const near = around(machine, start);
  const index = start - near.offset;
  const [line, column] = placeIn(near, index);
  // At most 60 characters before the token and 40 from it, so that a long line stays readable.
  const before = near.text.slice(Math.max(index - 120, 0), index);
  const head = /.{0,60}$/u.exec(before)![0];
  const tail = /.{0,40}/u.exec(near.text.slice(index, index + 80))![0];
  const carets = "^".repeat([...tail.slice(0, end - start)].length || 1);
  const excerpt =
    near.text && `${head}${tail}\n${head.replace(/[^\t]/gu, " ")}${carets}`;
  const message = `${line}:${column}: ${reason}\n${excerpt}`.trimEnd();
  return Object.assign(new ParseError(message), {
    reason,
    start,
    end,
    line,
    column,
    excerpt,
    found,
    expected,
  });
}

/** The names of the tokens that `isViable` lets through, the end of the input last. */
export function tokenNames(isViable: (token: number) => boolean): string[] {
  const names = TOKEN_NAMES.filter((_, token) => token > 1 && isViable(token));
  return [...new Set(isViable(0) ? [...names, TOKEN_NAMES[0]!] : names)];
}

export function expectedFrom(machine: Machine, cursor: Cursor): string[] {
  return tokenNames((token) => canShift(machine.states, cursor, token));
}

/** The error for a token that cannot stand here, or with -1 for a character that starts none. */
export function unexpected(
  machine: Machine,
  expected: string[],
  token: number,
  start: number,
  end: number,
): ParseError {
  let found = TOKEN_NAMES[token];
  let what = found;
  if (token < 0) {
    const { text, offset } = around(machine, start);
    const code = text.codePointAt(start - offset)!;
    const character = String.fromCodePoint(code);
    found = /[\p{C}\p{Z}]/u.test(character)
      ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
      : `'${character}'`;
    what = `character ${found}`;
    end = start + character.length;
  }
  const reason = `unexpected ${what}${listing(expected)}`;
  return parseError(machine, reason, start, end, found, expected);
}

/** `, expected a, b or c`, cut short if there are many. */
export function listing(expected: string[]): string {
  const names = expected.slice(0, 20);
  const last = expected[20] ? `${expected.length - 20} more` : names.pop();
  if (!last) return "";
  return `, expected ${names[0] ? `${names.join(", ")} or ` : ""}${last}`;
}
