import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/**
 * Integers as a short string, for `decode` in templates/decode.ts. An array literal of that size
 * would be slow to format and slow to load. Each number is zigzagged, then written in base 43,
 * highest digit first, in characters that need no escape; the last digit has characters of its own.
 */
export function encodeNumbers(numbers: ArrayLike<number>): string {
  const codes = new Uint8Array(numbers.length * MOST_DIGITS);
  let place = codes.length;
  for (let index = numbers.length - 1; index >= 0; index--) {
    let value = ((numbers[index]! << 1) ^ (numbers[index]! >> 31)) >>> 0;
    codes[--place] = FIRST + (value % BASE);
    while ((value = Math.floor(value / BASE)) > 0) {
      const code = FIRST + BASE + (value % BASE);
      codes[--place] = code === BACKSLASH ? LAST : code;
    }
  }
  return new TextDecoder().decode(codes.subarray(place));
}

const MOST_DIGITS = 6;
const BASE = 43;
const FIRST = 40;
const BACKSLASH = 92;
const LAST = 126;

/** An expression for an `Int32Array` of the numbers, which a bundler may drop if it is unused. */
export function numbersExpression(
  linker: Linker,
  numbers: ArrayLike<number>,
): string {
  const encoded = quote(encodeNumbers(numbers));
  return `/* @__PURE__ */ ${linker.use("decode")}(${encoded})`;
}

/** An expression for an array of strings. Unless it is short, it is one literal, far quicker to format. */
export function stringsExpression(strings: readonly string[]): string {
  const list = `[${strings.map(quote).join(", ")}]`;
  if (list.length <= SHORT_LIST) return list;
  const used = new Set(strings.join("").split(""));
  let separator = "|";
  for (let code = "¦".charCodeAt(0); used.has(separator); code++) {
    separator = String.fromCharCode(code);
  }
  return `/* @__PURE__ */ ${quote(strings.join(separator))}.split(${quote(separator)})`;
}

/** In characters: about what fits on the line of its declaration. */
const SHORT_LIST = 50;
