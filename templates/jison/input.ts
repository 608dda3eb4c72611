import type { Lexer, Location } from "./api.js";

/**
 * A lexer from the inside. Jison's cuts each match off the front of `_input` and adds it to
 * `matched`. This one moves an offset, and makes those two strings only when they are asked for.
 */
export interface Scanner extends Lexer {
  /** What `setInput` was given. */
  _source: string;
  /** The remaining input is `_text` from `_at`. */
  _text: string;
  _at: number;
  /** `matched` is `_older`, then `_recent`, then `_text` from `_from` to `_at`. */
  _older: string;
  _recent: string;
  _from: number;
  /** How much input remained at the start of the token. */
  _ahead: number;
  /** The rule of the last match and its offset, while `matches` is yet to be made; else -1. */
  _rule: number;
  _matchedAt: number;
  _matches: RegExpExecArray | undefined;
  /** `yylloc`, once it has been asked for. Until then it is `_extent`, which is changed in place. */
  _location: Location | undefined;
  _extent: Location;
  /** How many calls of a wrapped `lex` are under way. */
  _depth: number;
  _more: boolean;
  _backtrack: boolean;
  /** The start condition that `_candidates` belongs to. */
  _condition: string | undefined;
  _candidates: number[][];
}

/** Starts on a text, and touches none of the members that Jison's lexer has. */
export function setText(lexer: Scanner, text: string): void {
  lexer._source = lexer._text = text;
  lexer._ahead = text.length;
  lexer._at = lexer._from = lexer._matchedAt = lexer._depth = 0;
  lexer._older = lexer._recent = "";
  lexer._rule = -1;
  lexer._matches = lexer._condition = undefined;
  lexer._candidates = [];
  lexer._extent = locationOf(1, 1, 0, 0);
}

export function locationOf(
  first_line: number,
  last_line: number,
  first_column: number,
  last_column: number,
): Location {
  return { first_line, last_line, first_column, last_column };
}

export function copyLocation(from: Location, to: Location): Location {
  to.first_line = from.first_line;
  to.last_line = from.last_line;
  to.first_column = from.first_column;
  to.last_column = from.last_column;
  return to;
}

/** Takes the input up to `end` into the token. */
export function advance(lexer: Scanner, end: number, isOneLine: boolean): void {
  const { _at: start, _extent: extent } = lexer;
  if (lexer._location !== undefined) {
    copyLocation(lexer._location, extent);
    lexer._location = undefined;
  }
  extent.first_line = extent.last_line;
  extent.first_column = extent.last_column;
  extent.last_column += end - start;
  if (!isOneLine) countLines(lexer, start, end);
  extent.last_line = lexer.yylineno + 1;
  const match = lexer._text.slice(start, end);
  if (lexer._more) {
    lexer.yyleng = (lexer.yytext += match).length;
    lexer.match += match;
  } else {
    lexer.yytext = lexer.match = match;
    lexer.yyleng = end - start;
  }
  if (lexer.options.ranges) {
    lexer.yylloc.range = [lexer.offset, (lexer.offset += lexer.yyleng)];
  }
  lexer._more = lexer._backtrack = false;
  lexer._at = end;
}

function countLines(lexer: Scanner, start: number, end: number): void {
  const text = lexer._text;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13) continue;
    if (code === 13 && at + 1 < end && text.charCodeAt(at + 1) === 10) at++;
    lexer.yylineno++;
    at += lexer._extent.last_column = lineEnd(text, at + 1, end) - at - 1;
  }
}

/** Jison counts no line at U+2028 or U+2029, but stops counting columns there. */
function lineEnd(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || code === 13 || code >> 1 === 0x1014) break;
  }
  return at;
}

/** Makes the remaining input `text` from `at`, and leaves `matched` as it is. */
export function moveTo(lexer: Scanner, text: string, at: number): void {
  if (text !== lexer._text) lexer._matches = lexer.matches;
  const recent = lexer._recent + lexer._text.slice(lexer._from, lexer._at);
  // Only the short part is ever cut, so `unput` does not copy all that was read.
  lexer._older += recent.slice(0, -64);
  lexer._recent = recent.slice(-64);
  lexer._text = text;
  lexer._from = lexer._at = at;
}

export function input(this: Scanner): string | undefined {
  const character = this._text[this._at];
  if (character === undefined) return undefined;
  this._at++;
  this.offset++;
  this.yyleng++;
  this.yytext += character;
  this.match += character;
  if (character === "\n" || character === "\r") {
    this.yylineno++;
    this.yylloc.last_line++;
  } else this.yylloc.last_column++;
  if (this.options.ranges) this.yylloc.range![1]++;
  return character;
}

/** However long the text, `match` and `matched` lose one character: so it is in Jison. */
export function unput(this: Scanner, text: string): Scanner {
  const { length } = text;
  if (this._text.endsWith(text, this._at)) {
    moveTo(this, this._text, this._at - length);
  } else moveTo(this, text + this._input, 0);
  if (this._recent) this._recent = this._recent.slice(0, -1);
  else this._older = this._older.slice(0, -1);

  const lines = text.split(/\r\n?|\n/);
  const matchLines = this.match.split(/\r\n?|\n/);
  const kept = matchLines.length - lines.length;
  const { first_line, first_column, range } = this.yylloc;
  const width = (matchLines[kept]?.length ?? 0) - lines[0]!.length;
  const column = kept > 0 ? width : first_column + width;
  this.yylineno -= lines.length - 1;
  this.yylloc = locationOf(first_line, this.yylineno + 1, first_column, column);
  if (this.options.ranges) {
    this.yylloc.range = [range![0], range![0] + this.yyleng - length];
  }
  const yytext = this.yytext as string;
  this.yytext = yytext.substring(0, yytext.length - length);
  this.yyleng = (this.yytext as string).length;
  this.match = this.match.slice(0, -1);
  this.offset -= length;
  return this;
}

export function pastInput(this: Scanner): string {
  const { matched } = this;
  const past = matched.substring(0, matched.length - this.match.length);
  return (past.length > 20 ? "..." : "") + past.slice(-20).replaceAll("\n", "");
}

export function upcomingInput(this: Scanner): string {
  const shown = (this.match + this._input.slice(0, 20)).slice(0, 20);
  return shown.replaceAll("\n", "") + (this.match.length > 20 ? "..." : "");
}
