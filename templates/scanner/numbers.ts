/**
 * `convert(text.slice(start, end))`, with no string made for a short decimal. Its digits and its
 * power of ten are both exact, so one division rounds just as the conversion would.
 */
export function numberAt(
  text: string,
  start: number,
  end: number,
  convert: (text: string) => number,
): number {
  const first = text.charCodeAt(start) === 45 ? start + 1 : start;
  let index = first;
  let digits = 0;
  let scale = 0;
  for (; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && index > first) scale = 1;
    else break;
  }
  if (index < end || end === first || end - first > 15)
    return convert(text.slice(start, end));
  if (scale > 0) digits /= scale;
  return first > start ? -digits : digits;
}
