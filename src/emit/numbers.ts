import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/**
 * Integers as a short string, for `decode` in templates/decode.ts. An array literal of that size
 * would be slow to format and slow to load. Each number is zigzagged, then written in base 43,
 * highest digit first, in characters that need no escape; the last digit has characters of its own.
 */
export function encodeNumbers(numbers: Iterable<number>): string {
  const codes: number[] = [];
  const write = (value: number, isLast: boolean): void => {
    if (value >= BASE) write(Math.floor(value / BASE), false);
    const code = FIRST + (value % BASE) + (isLast ? 0 : BASE);
    codes.push(code === BACKSLASH ? LAST : code);
  };
  for (const number of numbers) {
    write(number < 0 ? -2 * number - 1 : 2 * number, true);
  }
  return new TextDecoder().decode(Uint8Array.from(codes));
}

const BASE = 43;
const FIRST = 40;
const BACKSLASH = 92;
const LAST = 126;

/** An expression for an `Int32Array` of the numbers, which a bundler may drop if it is unused. */
export function numbersExpression(
  linker: Linker,
  numbers: Iterable<number>,
): string {
  const encoded = quote(encodeNumbers(numbers));
  return `/* @__PURE__ */ ${linker.use("decode")}(${encoded})`;
}

/** An expression for an array of strings. A long one is a single literal, far quicker to format. */
export function stringsExpression(
  linker: Linker,
  strings: readonly string[],
): string {
  if (strings.length < 200) return `[${strings.map(quote).join(", ")}]`;
  const json = quote(JSON.stringify(strings));
  return `/* @__PURE__ */ ${linker.use("JSON")}.parse(${json})`;
}
