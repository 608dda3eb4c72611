// `%indent`: the tokens that end a line, and open and close a block. None of them has any text.
// The end of a line or a block stands right after the last token, so it adds nothing to a rule's span.

import { STREAMS } from "../grammar.js";
import { END, FAULT } from "../tokens.js";
import { NO_ENTRY, type Level, type TokenSource } from "./source.js";

export declare const NEWLINE: number;
export declare const INDENT: number;
export declare const DEDENT: number;

export function isLayout(token: number): boolean {
  return token === NEWLINE || token === INDENT || token === DEDENT;
}

/** Whether a line that has a token has just ended. */
export function endsLine(source: TokenSource): boolean {
  return (
    source.lineStart >= 0 && source.isLineOpen && source.state.brackets === 0
  );
}

/** Describes a token that has no text, and gives it back. */
export function unwritten(source: TokenSource, token: number): number {
  source.entry = NO_ENTRY;
  source.start = source.end = token === INDENT ? source.start : source.lastEnd;
  source.machine.isNewLine = false;
  return token;
}

/** The token that must come before the one that was found, or else that one. */
export function layoutBefore(source: TokenSource, found: number): number {
  if (found === END && !source.isPrefix) return layoutAtEnd(source);
  if (source.isLineOpen || source.lineStart < 0) return found;
  const { width, length } = indentationOf(source);
  let level = source.levels;
  while (level.isSilent && width < level.width) level = level.below!;
  source.levels = level;
  if (width === level.width && length === level.length) return found;
  if (width > level.width && length > level.length) {
    return unwritten(source, INDENT);
  }
  if (width < level.width && width <= level.below!.width) {
    return unwritten(source, DEDENT);
  }
  if (width < level.width && length < level.length) {
    source.fault = "this line's indentation matches no open block";
    // The lines below may go on at either width without another error.
    const below = { ...level, width, length };
    source.levels = { ...level, isSilent: true, below };
  } else {
    source.fault =
      "this line's tabs and spaces disagree with those of the lines above";
  }
  source.end = source.start;
  source.start = source.lineStart;
  // A tolerant parse goes on as if the line were in the innermost block that is still open.
  source.lineStart = -1;
  return FAULT;
}

/** Inside brackets the end of the input comes at once, so that the error asks for the bracket. */
function layoutAtEnd(source: TokenSource): number {
  if (source.state.brackets > 0) return END;
  if (source.isLineOpen) return unwritten(source, NEWLINE);
  return openLevel(source.levels).below ? unwritten(source, DEDENT) : END;
}

function openLevel(level: Level): Level {
  while (level.isSilent) level = level.below!;
  return level;
}

/** The blanks at the start of the current line. As in Python, a tab goes on to a multiple of 8. */
function indentationOf(source: TokenSource): Pick<Level, "width" | "length"> {
  const { text, offset } = source.scanner;
  const shift = STREAMS ? offset : 0;
  let width = 0;
  let length = 0;
  for (let index = source.lineStart - shift; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 32 || code === 9) {
      width = code === 32 ? width + 1 : (width | 7) + 1;
      length++;
    } else if (code === 12 || code === 0xfeff) width = length = 0;
    else if (code === 92 && index < source.start - shift) {
      // A skipped backslash joins two lines. The blanks of the second count only if the first has none.
      if (width > 0) return { width, length: width };
      index += text.startsWith("\r\n", index + 1) ? 2 : 1;
    } else break;
  }
  return { width, length };
}

/** Moves past one of the three tokens. A repair may have put it where the layout does not have it. */
export function passLayout(source: TokenSource, token: number): void {
  const below = source.levels;
  if (token === NEWLINE) source.isLineOpen = false;
  else if (token === DEDENT) source.levels = silenced(below);
  else {
    const own = source.lineStart < 0 ? below : indentationOf(source);
    // A block that is not indented is made half a column deeper, so that the next line closes it.
    const { width, length } =
      own.width > below.width
        ? own
        : { width: below.width + 0.5, length: below.length + 0.5 };
    source.levels = { width, length, isSilent: false, below };
  }
}

/** A repair puts a token first on a line. If that line closes the block, the token gets a line of its own. */
export function openLine(source: TokenSource): void {
  source.isLineOpen = true;
  source.lastEnd = source.position;
  if (source.lineStart < 0) return;
  const { width } = indentationOf(source);
  if (width >= openLevel(source.levels).width) source.lineStart = -1;
}

/** The same levels, with the innermost block closed for the parser. */
export function silenced(levels: Level): Level {
  const level = openLevel(levels);
  return level.below ? { ...level, isSilent: true } : level;
}
