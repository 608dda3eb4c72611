// Making a `ParseError`: its line, its column and its excerpt.

import { STREAMS, TOLERANT } from "./grammar.js";
import type { Excerpt, Machine } from "./machine.js";
import { ParseError } from "./parse-error.js";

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

/** A part of the input that holds an offset. */
export function around(machine: Machine, offset: number): Excerpt {
  if ((TOLERANT || STREAMS) && machine.around) return machine.around(offset);
  return { text: machine.text, offset: 0, line: 1, column: 1 };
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
  const before = [...near.text.slice(0, index).slice(-120)].slice(-60);
  const head = /.*$/.exec(before.join(""))![0];
  const tail = /.{0,40}/u.exec(near.text.slice(index))![0];
  const carets = "^".repeat([...tail.slice(0, end - start)].length || 1);
  const excerpt =
    near.text && `${head}${tail}\n${head.replace(/[^\t]/gu, " ")}${carets}`;
  const message = `${line}:${column}: ${reason}\n${excerpt}`.trimEnd();
  const facts = { reason, start, end, line, column, excerpt, found, expected };
  return Object.assign(new ParseError(message), facts);
}
