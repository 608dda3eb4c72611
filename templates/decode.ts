/** Reads a table: zigzagged integers in base 43, whose last digits are the characters `(` to `R`. */
export function decode(text: string): Int32Array {
  const numbers = new Int32Array(text.length);
  let count = 0;
  for (let index = 0, value = 0; index < text.length; index++) {
    // `~` stands for the backslash.
    const code = text.charCodeAt(index);
    const digit = code > 125 ? 52 : code - 40;
    value = value * 43 + (digit % 43);
    if (digit < 43) {
      numbers[count++] = (value >>> 1) ^ -(value & 1);
      value = 0;
    }
  }
  return numbers.slice(0, count);
}
