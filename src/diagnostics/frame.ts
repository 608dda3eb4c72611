import type { Span } from "./problem.js";

/** UTF-16 units of a long line that are shown before the carets, and from their start. */
const SHOWN_BEFORE = 60;
const SHOWN_FROM = 100;
const TAB_WIDTH = 4;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\u200d\u1160-\u11ff]/u;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
/** What a terminal would obey or hide instead of showing. */
const UNPRINTABLE = /(?![\t\u200d])[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;

/** The line that `span` starts on, and under it carets and the hint. A long line is cut around them. */
export function codeFrame(
  text: string,
  span: Span,
  line: { readonly number: number; readonly start: number },
  hint: string | undefined,
): string {
  const start = Math.min(Math.max(span.start, line.start), text.length);
  const rest = /^[^\r\n]*/.exec(text.slice(start, start + SHOWN_FROM + 1))![0];
  const isLong = start - line.start + rest.length > SHOWN_BEFORE + SHOWN_FROM;
  const cutsLeft = isLong && start - line.start > SHOWN_BEFORE;
  const cutsRight = rest.length > SHOWN_FROM;
  const from = cutsLeft ? boundary(text, start - SHOWN_BEFORE) : line.start;
  const to = cutsRight
    ? boundary(text, start + SHOWN_FROM)
    : start + rest.length;
  const shownTo = (end: number): string =>
    expandTabs((cutsLeft ? "…" : "") + printable(text.slice(from, end)));

  const indent = widthOf(shownTo(start));
  const marked = widthOf(shownTo(Math.min(span.end, to))) - indent;
  const carets = " ".repeat(indent) + "^".repeat(Math.max(marked, 1));
  const number = String(line.number);
  return [
    `  ${number} | ${shownTo(to)}${cutsRight ? "…" : ""}`.trimEnd(),
    `  ${" ".repeat(number.length)} | ${carets}${hint ? ` ${printable(hint)}` : ""}`,
  ].join("\n");
}

/** `text` on one line, with control and invisible characters written as `<U+001B>`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `<${codePointName(found)}>`);
}

export function codePointName(character: string): string {
  const digits = character.codePointAt(0)!.toString(16).toUpperCase();
  return `U+${digits.padStart(4, "0")}`;
}

/** The columns that `text` takes on a terminal. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\x80") width++;
    else if (!ZERO_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}

function expandTabs(text: string): string {
  return text
    .split("\t")
    .reduce(
      (line, part) =>
        line + " ".repeat(TAB_WIDTH - (widthOf(line) % TAB_WIDTH)) + part,
    );
}

/** `offset`, moved back if it would split a surrogate pair. */
function boundary(text: string, offset: number): number {
  return text.codePointAt(offset - 1)! > 0xffff ? offset - 1 : offset;
}
