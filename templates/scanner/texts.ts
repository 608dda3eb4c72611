/** By hash: a text, and in three parts of `TEXT_KEYS` its characters, one byte each. */
const TEXTS: string[] = [""];
const TEXT_KEYS = /* @__PURE__ */ new Int32Array(768);

/**
 * `text.slice(start, end)`, but a short text that was seen lately is the same string again, which
 * makes it far cheaper as a key. Strings this short are copies, so they keep no input alive.
 */
export function textAt(text: string, start: number, end: number): string {
  if (end <= start) return "";
  if (end - start > 12) return text.slice(start, end);
  let low = 0;
  let middle = 0;
  let high = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if ((code - 1) >>> 7) return text.slice(start, end);
    high = (high << 8) | (middle >>> 24);
    middle = (middle << 8) | (low >>> 24);
    low = (low << 8) | code;
  }
  const hash = Math.imul(low ^ middle, 0x9e3779b1) >>> 24;
  if (
    TEXT_KEYS[hash] !== low ||
    TEXT_KEYS[hash + 256] !== middle ||
    TEXT_KEYS[hash + 512] !== high
  ) {
    TEXT_KEYS[hash] = low;
    TEXT_KEYS[hash + 256] = middle;
    TEXT_KEYS[hash + 512] = high;
    TEXTS[hash] = text.slice(start, end);
  }
  return TEXTS[hash]!;
}
