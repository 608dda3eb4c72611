import { error, type Problem, type Span } from "../diagnostics/problem.js";

const LINE_END = /[\r\n]/g;

export function lineEnd(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/**
 * The offset after the string or regex that opens at `start`. If its line ends first, the offset
 * of that line end, negated.
 */
export function delimitedEnd(text: string, start: number): number {
  const delimiter = text[start];
  let inClass = false;
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === "\n" || character === "\r") return -at;
    if (character === delimiter && !inClass) return at + 1;
    if (delimiter !== "/") {
      if (character === "\\") at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    } else if (character === "\\") {
      if (text[at + 1] !== "\n" && text[at + 1] !== "\r") at++;
    } else if (character === "[") inClass = true;
    else if (character === "]") inClass = false;
  }
  return -text.length;
}

const ESCAPE =
  /\\(?:([0-7]{1,3})|x(\p{AHex}{1,2})|u(\p{AHex}{4})|u\{(\p{AHex}+)\}|U(\p{AHex}{8})|\r\n|[^])/gu;
const ESCAPED_LETTERS = "abtnvfr";
const FIRST_ESCAPED_CODE = 7;

/** The text of a literal whose content is `span`. The escapes are C's and JavaScript's. */
export function decodeEscapes(
  { file, start, end }: Span,
  report: (problem: Problem) => void,
): string {
  const content = file.text.slice(start, end);
  if (!content.includes("\\")) return content;
  let [text, copied] = ["", 0];
  for (const found of content.matchAll(ESCAPE)) {
    const [escape] = found;
    const meaning = meaningOf(found);
    text += content.slice(copied, found.index) + (meaning ?? escape);
    copied = found.index + escape.length;
    if (meaning !== undefined) continue;
    report(
      error(
        { file, start: start + found.index, end: start + copied },
        `\`${escape}\` is not an escape`,
        "write `\\\\` for a backslash; a regular expression goes between slashes, in a `%token`",
      ),
    );
  }
  return text + content.slice(copied);
}

function meaningOf([escape, octal, ...hexadecimal]: RegExpExecArray):
  string | undefined {
  if (octal) return String.fromCharCode(parseInt(octal, 8));
  const digits = hexadecimal.find(Boolean);
  if (digits) {
    const point = parseInt(digits, 16);
    return point > 0x10ffff ? undefined : String.fromCodePoint(point);
  }
  const character = escape.slice(1);
  const letter = ESCAPED_LETTERS.indexOf(character);
  if (letter >= 0) return String.fromCharCode(FIRST_ESCAPED_CODE + letter);
  if (/[\r\n]/.test(character)) return "";
  return /[a-z\d]/i.test(character) ? undefined : character;
}

/** `text` in quotes, with control characters escaped so that it stays on one line. */
export function quoteText(text: string): string {
  const escaped = text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => {
    const code = character.charCodeAt(0);
    const letter = ESCAPED_LETTERS[code - FIRST_ESCAPED_CODE];
    return `\\${letter ?? `u${code.toString(16).padStart(4, "0")}`}`;
  });
  return text.includes("'") && !text.includes('"')
    ? `"${escaped}"`
    : `'${escaped}'`;
}
