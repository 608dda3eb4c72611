/** The ways in which a lexer moves through its input, each keeping Jison's account of the position. */
import {
  copyLocation,
  locationOf,
  moveTo,
  tapeOf,
  type Scanner,
  type Tape,
} from "./tape.js";

/** Takes the input up to `end` into the token. */
export function advance(tape: Tape, end: number, isOneLine: boolean): void {
  const { owner: lexer, at: start, extent } = tape;
  if (tape.location !== undefined) {
    copyLocation(tape.location, extent);
    tape.location = undefined;
  }
  extent.first_line = extent.last_line;
  extent.first_column = extent.last_column;
  extent.last_column += end - start;
  if (!isOneLine) countLines(tape, start, end);
  extent.last_line = lexer.yylineno + 1;
  const match = tape.text.slice(start, end);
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
  tape.at = end;
}

function countLines(tape: Tape, start: number, end: number): void {
  const { text } = tape;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13) continue;
    if (code === 13 && at + 1 < end && text.charCodeAt(at + 1) === 10) at++;
    tape.owner.yylineno++;
    at += tape.extent.last_column = lineEnd(text, at + 1, end) - at - 1;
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

export function input(this: Scanner): string | undefined {
  const tape = tapeOf(this);
  const character = tape.text[tape.at];
  if (character === undefined) return undefined;
  tape.at++;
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

/** As in Jison, `match` and `matched` lose just one character, however long the text is. */
export function unput(this: Scanner, text: string): Scanner {
  const { length } = text;
  const tape = tapeOf(this);
  if (tape.text.endsWith(text, tape.at)) {
    moveTo(tape, tape.text, tape.at - length);
  } else moveTo(tape, text + this._input, 0);
  if (tape.recent) tape.recent = tape.recent.slice(0, -1);
  else tape.older = tape.older.slice(0, -1);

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
