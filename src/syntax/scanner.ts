/**
 * Cuts a grammar into lexemes. Code, tags and patterns are one lexeme each. After a fault it goes
 * on at the place where the author most likely meant the broken lexeme to end.
 */
import {
  error,
  type Problem,
  type SourceFile,
  type Span,
} from "../diagnostics/problem.js";
import { findCodeEnd, findTagEnd } from "./code.js";
import {
  foreignSignInCode,
  isForeignDirective,
  isForeignTag,
  SLIGHT_SIGNS,
} from "./language.js";
import { decodeEscapes, delimitedEnd, lineEnd } from "./literal.js";
import { strayCharacters, USE_YYEOF } from "./stray.js";

type Punctuation =
  ":" | "|" | ";" | "," | "(" | ")" | "?" | "*" | "+" | "=" | "!" | "{" | "}";

export type LexemeKind =
  | Punctuation
  | "name"
  | "number"
  | "literal"
  | "pattern"
  | "tag"
  | "alias"
  | "code"
  | "prologue"
  | "directive"
  | "%%"
  | "epilogue"
  /** `::=`, `->` or `→`, which other notations have for the colon. */
  | "arrow"
  /** Text that has been reported already. */
  | "invalid"
  | "end";

export interface Lexeme extends Span {
  readonly kind: LexemeKind;
  /** A literal's text, a directive's usual spelling, or what stands between the delimiters. */
  readonly value: string;
}

const LEX_END = "<<EOF>>";
const SPACE = /[\s\u200b\u2060]+/y;
const ASCII_NAME = /[A-Za-z_.][\w.-]*(?<!-(?=>))/y;
const NAME = /[\p{L}_.][\p{IDC}.-]*(?<!-(?=>))/uy;
const NUMBER = /0[xX][\da-fA-F]+|\d+/y;
const NEGATIVE = /-\d+/y;
const NEGATION = /!(?=[A-Za-z_\u00c0-\uffff])/y;
const DIRECTIVE = /%[A-Za-z][\w-]*/y;
const ALIAS =
  /\[\s*[A-Za-z_.\u00c0-\u1fff\u3040-\ud7ff][\w.\u00c0-\u1fff\u3040-\ud7ff-]*\s*\]/y;
const ARROW = /::=|:=|->|→/y;
const FLAGS = /\w*/y;
const CASE_FLAG = /i(?![\w.-])/y;
const TRANSLATED = /\s*\)/y;
const CURLY_QUOTED =
  /[‘’‚][^\r\n][^‘’'\r\n]{0,80}[‘’']|[“”„][^“”"\r\n]{1,80}[“”"]/y;
const LINE_DIRECTIVE = /#(?:line)? \d+/y;
const RULE_AHEAD = /\s*(?:[%/]|[\w.-]+\s*(?:[[(][^\n:;]*)?:)/y;
const STRAY = /%\}|[^][^\s'"{}():;|,%/<]*/uy;
/** A line that goes on with the grammar: an alternative, a rule or a directive. */
const GRAMMAR_LINE = /^(?:[ \t]*(?:\|(?!\|)|;[ \t]*$)|[\w.-]+\s*:|%)/gm;

export class Scanner {
  readonly lexemes: Lexeme[] = [];
  readonly comments: Span[] = [];
  readonly file: SourceFile;
  foreignSign?: Span;
  /** Whether the grammar declares or imports its own lexer, as no Bison file does. */
  hasPatterns = false;
  private readonly text: string;
  private readonly report: (problem: Problem) => void;
  private at = 0;
  private sections = 1;
  /** A brace after `%mode` and its names opens declarations, not code. */
  private inModeHeader = false;

  constructor(file: SourceFile, report: (problem: Problem) => void) {
    this.file = file;
    this.text = file.text;
    this.report = report;
  }

  scanAll(): void {
    while (this.at < this.text.length) {
      this.at = Math.max(this.at, this.endOf(SPACE));
      if (this.at < this.text.length) this.scanOne(this.text[this.at]!);
    }
    this.push("end", this.at);
  }

  private scanOne(first: string): void {
    switch (first) {
      case "'":
      case '"':
        return this.scanLiteral();
      case "/":
        return this.scanSlash();
      case "%":
        return this.scanPercent();
      case "<":
        return this.scanTag();
      case "{":
        return this.inModeHeader
          ? this.push("{", this.at + 1)
          : this.scanCode();
    }
    if (this.text.startsWith('_("', this.at)) return this.scanTranslatedAlias();
    if (this.scanName() || this.accept("arrow", ARROW)) return;
    if (":|;,()?*+=}".includes(first))
      return this.push(first as Punctuation, this.at + 1);
    if (this.accept("number", NUMBER)) return;
    if (this.accept("!", NEGATION)) return;
    const takesSign = this.lexemes.at(-1)?.value === "%prefer";
    if (takesSign && this.accept("number", NEGATIVE)) return;
    const aliasEnd = this.endOf(ALIAS);
    if (aliasEnd >= 0) return this.pushDelimited("alias", aliasEnd, 1);
    if (this.endOf(LINE_DIRECTIVE) >= 0)
      this.skipComment(lineEnd(this.text, this.at));
    else this.scanStray();
  }

  /** ASCII is tried first, as Unicode classes are slow to compile. */
  private scanName(): boolean {
    const end = this.endOf(ASCII_NAME);
    if (this.text.charCodeAt(Math.max(end, this.at)) > 0x7f)
      return this.accept("name", NAME);
    if (end >= 0) this.push("name", end);
    return end >= 0;
  }

  private scanLiteral(): void {
    const { text, at } = this;
    const end = delimitedEnd(text, at);
    if (end < 0) {
      const hint = /[’”]/.test(text.slice(at, -end))
        ? "a curly quote does not close it: write a straight one"
        : `close it with ${text[at]}; inside it, write \\${text[at]} for that quote and \\\\ for a backslash`;
      return this.fail(1, "this literal is not closed on its line", hint, -end);
    }
    const value = decodeEscapes(this.span(at + 1, end - 1), this.report);
    CASE_FLAG.lastIndex = end;
    const hasFlag =
      CASE_FLAG.test(text) &&
      (this.hasPatterns || value.toLowerCase() !== value.toUpperCase());
    this.push("literal", hasFlag ? end + 1 : end, value);
  }

  /** Bison's `_("alias")`. */
  private scanTranslatedAlias(): void {
    this.at += 2;
    this.scanLiteral();
    this.at = Math.max(this.at, this.endOf(TRANSLATED));
  }

  private scanSlash(): void {
    const { text, at } = this;
    if (text[at + 1] === "/") {
      this.skipComment(lineEnd(text, at));
    } else if (text[at + 1] === "*") {
      const end = text.indexOf("*/", at + 2);
      if (end >= 0) this.skipComment(end + 2);
      else
        this.fail(
          2,
          "this comment is never closed",
          "end it with `*/`",
          text.length,
        );
    } else this.scanPattern();
  }

  private skipComment(end: number): void {
    this.comments.push(this.span(this.at, end));
    this.at = end;
  }

  private scanPattern(): void {
    const { text, at } = this;
    const end = delimitedEnd(text, at);
    if (end < 0) {
      const hint = /\[[^\]]*$/.test(text.slice(at, Math.min(-end, at + 1000)))
        ? "a `[` in it has no `]`; write `\\[` for a bracket"
        : "end it with `/`, or write `'/'` for a slash token";
      const message = "this pattern is not closed on its line";
      if (this.sections > 1) return this.fail(1, message, hint, -end);
      // A harmless pattern takes its place, so that the rest of the grammar can still be checked.
      this.report(error(this.span(at, at + 1), message, hint));
      this.hasPatterns = true;
      return this.push(
        "pattern",
        -end,
        text.slice(at, -end).replace(/\W/g, "\\$&"),
      );
    }
    this.hasPatterns = true;
    FLAGS.lastIndex = end;
    FLAGS.test(text);
    this.push("pattern", FLAGS.lastIndex, text.slice(at + 1, end - 1));
  }

  private scanPercent(): void {
    const { text, at } = this;
    if (text[at + 1] === "%") return this.scanSeparator();
    if (text[at + 1] === "{") return this.scanPrologue();
    if (text[at + 1] === "?") return this.push("directive", at + 2);
    const end = this.endOf(DIRECTIVE);
    if (end < 0) return this.scanStray();
    const directive = text.slice(at, end).replaceAll("_", "-");
    if (isForeignDirective(directive)) this.foreignSign ??= this.span(at, end);
    this.push("directive", end, directive);
    this.inModeHeader = directive === "%mode";
    this.hasPatterns ||= directive === "%import";
  }

  private scanSeparator(): void {
    this.push("%%", this.at + 2);
    // With rules before it and none after, it is the first `%%` that is missing.
    const isSecond =
      ++this.sections > 2 ||
      (this.lexemes.some(({ kind }) => kind === ":") &&
        this.endOf(RULE_AHEAD) < 0);
    if (!isSecond) return;
    this.noteCode(this.at, this.text.length);
    this.push("epilogue", this.text.length);
  }

  private scanPrologue(): void {
    const { text, at } = this;
    const firstCloser = text.indexOf("%}", at + 2);
    if (firstCloser < 0) {
      const resume = this.nextLine(/^%/gm);
      return this.fail(
        2,
        "this `%{` is never closed",
        "end the code with `%}`",
        resume,
      );
    }
    this.noteCode(at + 2, firstCloser);
    const closer = findCodeEnd(text, at + 2, "%}", this.isForeign());
    this.pushDelimited("prologue", Math.max(closer, firstCloser) + 2, 2);
  }

  private scanCode(): void {
    const { text, at } = this;
    let closer = findCodeEnd(text, at + 1, "}", this.isForeign());
    // A raw string of Go's can look like an unfinished template before any sign of Go has shown.
    if (closer < 0 && !this.hasPatterns)
      closer = findCodeEnd(text, at + 1, "}", true);
    if (closer < 0) {
      const hint =
        "a `}` is missing, or a comment or a template inside is not closed";
      return this.fail(
        1,
        "this `{` is never closed",
        hint,
        this.nextLine(GRAMMAR_LINE),
      );
    }
    this.noteCode(at + 1, closer);
    this.pushDelimited("code", closer + 1, 1);
  }

  private scanTag(): void {
    const { text, at } = this;
    if (text.startsWith(LEX_END, at)) {
      const message = `\`${LEX_END}\` is how a Lex or Jison lexer names the end of the input`;
      return this.fail(LEX_END.length, message, USE_YYEOF, at + LEX_END.length);
    }
    const end = findTagEnd(text, at);
    if (end < 0) {
      const hint = "end the type with `>`, or write `'<'` for a token";
      return this.fail(1, "this `<` is never closed", hint, at + 1);
    }
    this.pushDelimited("tag", end, 1);
    if (!this.foreignSign && isForeignTag(text.slice(at + 1, end - 1))) {
      this.foreignSign = this.span(at, end);
    }
  }

  private scanStray(): void {
    const { text, at } = this;
    const end = this.endOf(CURLY_QUOTED);
    if (end < 0) {
      const strayEnd = text[at] === "#" ? lineEnd(text, at) : this.endOf(STRAY);
      this.report(
        strayCharacters(this.span(at, text[at] === "#" ? at + 1 : strayEnd)),
      );
      return this.push("invalid", strayEnd);
    }
    const straight = JSON.stringify(text.slice(at + 1, end - 1));
    this.report(
      error(
        this.span(at, end),
        "curly quotes do not make a literal",
        `write ${straight}, with straight quotes`,
      ),
    );
    this.pushDelimited("literal", end, 1);
  }

  private noteCode(start: number, end: number): void {
    if (!this.hasPatterns)
      this.foreignSign ??= foreignSignInCode(
        SLIGHT_SIGNS,
        this.span(start, end),
      );
  }

  private span(start: number, end: number): Span {
    return { file: this.file, start, end };
  }

  private isForeign(): boolean {
    return this.foreignSign !== undefined && !this.hasPatterns;
  }

  /** The start of the next line that `line` matches, or the end of the text. */
  private nextLine(line: RegExp): number {
    line.lastIndex = this.at + 1;
    return line.exec(this.text)?.index ?? this.text.length;
  }

  /** Where a sticky regex ends if it matches here, or -1. */
  private endOf(sticky: RegExp): number {
    sticky.lastIndex = this.at;
    return sticky.test(this.text) ? sticky.lastIndex : -1;
  }

  private accept(kind: LexemeKind, sticky: RegExp): boolean {
    const end = this.endOf(sticky);
    if (end >= 0) this.push(kind, end);
    return end >= 0;
  }

  private fail(
    length: number,
    message: string,
    hint: string,
    resume: number,
  ): void {
    this.report(error(this.span(this.at, this.at + length), message, hint));
    this.push("invalid", resume);
  }

  private pushDelimited(kind: LexemeKind, end: number, width: number): void {
    this.push(kind, end, this.text.slice(this.at + width, end - width));
  }

  private push(
    kind: LexemeKind,
    end: number,
    value = this.text.slice(this.at, end),
  ): void {
    this.lexemes.push({ kind, file: this.file, start: this.at, end, value });
    this.inModeHeader &&= kind === "name" || kind === ",";
    this.at = end;
  }
}
