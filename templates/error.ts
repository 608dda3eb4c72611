import { canShift, type Cursor } from "./cursor.js";
import { TOKEN_NAMES } from "./grammar.js";
import type { Machine } from "./machine.js";
import { ParseError } from "./parse-error.js";

/** A list of expected tokens can be too long to read. */
declare const MANY_TOKENS: boolean;
/** Some tokens have the same display name. */
declare const SHARED_NAMES: boolean;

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
  const head = /.{0,60}$/u.exec(near.text.slice(0, index).slice(-120))![0];
  const tail = /.{0,40}/u.exec(near.text.slice(index))![0];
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
  if (isViable(0)) names.push(TOKEN_NAMES[0]!);
  return SHARED_NAMES ? [...new Set(names)] : names;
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
    const [character = ""] = text.slice(start - offset);
    const code = character.codePointAt(0)!;
    found = /[\p{C}\p{Z}]/u.test(character)
      ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
      : `'${character}'`;
    what = `character ${found}`;
    end = start + character.length;
  }
  return parseError(
    machine,
    `unexpected ${what}${listing(expected)}`,
    start,
    end,
    found,
    expected,
  );
}

/** `, expected a, b or c`, cut short if there are many. */
export function listing(expected: string[]): string {
  const names = MANY_TOKENS ? expected.slice(0, 20) : [...expected];
  if (MANY_TOKENS && expected[20]) names.push(`${expected.length - 20} more`);
  const last = names.pop();
  if (!last) return "";
  return `, expected ${names[0] ? `${names.join(", ")} or ` : ""}${last}`;
}
