import type { Limits } from "../diagnostics/limits.js";
import {
  error,
  warning,
  type Problem,
  type Span,
} from "../diagnostics/problem.js";
import { parseCode } from "../emit/code-parser.js";
import type { Code } from "../grammar/semantics.js";
import { attempt, Cursor, Fault } from "./cursor.js";
import { PatternReader, withWordBoundary } from "./pattern-reader.js";
import {
  wordOf,
  type LexerTree,
  type Word,
  type WrittenPattern,
} from "./tree.js";

const NAME = /[a-zA-Z_][\w-]*/y;
const SECTION_OR_DIRECTIVE = /%%|%\{|%(?:s|x|options)\b/y;

/** Reads Jison's lexer language: definitions, `%%`, rules, and after another `%%`, code. */
export function readLexerTree(
  span: Span,
  limits: Limits,
  problems: Problem[],
): LexerTree {
  return new LexerReader(new Cursor(span, problems), limits).read();
}

class LexerReader {
  readonly #cursor: Cursor;
  readonly #limits: Limits;
  readonly #tree: LexerTree = {
    macros: new Map(),
    conditions: new Map(),
    options: [],
    preamble: [],
    rules: [],
  };

  constructor(cursor: Cursor, limits: Limits) {
    this.#cursor = cursor;
    this.#limits = limits;
  }

  read(): LexerTree {
    const cursor = this.#cursor;
    const start = cursor.at;
    if (!this.#section(() => this.#definition())) {
      const span = cursor.span(start, start);
      const hint = "put `%%` on a line before its first rule";
      cursor.problems.push(error(span, "the lexer has no rules", hint));
    }
    if (this.#section(() => this.#rule())) {
      this.#tree.epilogue = cursor.takeRest();
    }
    this.#tree.conditions.set("INITIAL", true);
    return this.#tree;
  }

  /** Reads entries, and says whether a `%%` ended them. */
  #section(readEntry: () => void): boolean {
    const cursor = this.#cursor;
    while (!cursor.isDone) {
      if (cursor.take(/\s*%%/y)) return true;
      if (!attempt(cursor.problems, readEntry)) cursor.takeLine();
    }
    return false;
  }

  #definition(): void {
    const cursor = this.#cursor;
    if (cursor.take(/\s+/y) || cursor.takeComment()) return;
    const start = cursor.at;
    const block = cursor.takeBetween("%{", "%}");
    // Jison runs the last block first.
    if (block) return void this.#tree.preamble.unshift(block);
    const directive = cursor.take(SECTION_OR_DIRECTIVE);
    if (directive) return this.#directive(directive, cursor.span(start));
    // Jison takes `%flex`, or any other unknown directive, for a stray `%` and a macro.
    if (cursor.take(/%[\w-]*/y)) {
      cursor.warnOfIgnored(cursor.span(start), "so is the rest of its line");
      return void cursor.takeLine();
    }
    const name = cursor.take(NAME);
    if (name) return this.#macro(name);
    const stray = cursor.take(/[^]/uy)!;
    if (!/["'[(\\<.{]/.test(stray)) {
      return cursor.warnOfIgnored(cursor.span(start), "remove it");
    }
    const message = `expected the name of a macro, found \`${stray}\``;
    throw new Fault(
      cursor.span(start),
      message,
      "put `%%` before the first rule",
    );
  }

  #directive(directive: string, span: Span): void {
    const line = this.#cursor.takeLine().text.replace(/\/[/*].*/, "");
    const names: string[] = line.match(/[a-zA-Z_][\w-]*/g) ?? [];
    if (directive !== "%options") {
      for (const name of names) {
        this.#tree.conditions.set(name, directive === "%s");
      }
      return;
    }
    const lost = this.#tree.options.find((option) => !names.includes(option));
    if (lost) {
      const message = `this line turns \`${lost}\` off again, as in Jison`;
      const hint = "put all of the options on one line";
      this.#cursor.problems.push(warning(span, message, hint));
    }
    this.#tree.options = names;
  }

  #macro(name: string): void {
    const cursor = this.#cursor;
    let skipped = "";
    let skippedTo = -1;
    const goesOn = (isInGroup: boolean, isEmpty: boolean): boolean => {
      const start = cursor.at;
      while (cursor.take(/\s+/y) || cursor.takeComment());
      if (start !== skippedTo) skipped = cursor.text.slice(start, cursor.at);
      skippedTo = cursor.at;
      if (cursor.isDone || cursor.peek(SECTION_OR_DIRECTIVE)) return false;
      if (/[\r\n]/.test(skipped)) return !cursor.peek(/%?[a-zA-Z_]/y);
      // A second definition may share the line; any other name there is text to match.
      const isSecond = skipped && cursor.peek(/[a-zA-Z_][\w-]*[ \t]+[^\s/|]/y);
      return isInGroup || isEmpty || !isSecond;
    };
    const pattern = new PatternReader(cursor, goesOn, this.#limits).read();
    // In Jison, `%options` right after a macro already apply to that macro, so they are read first.
    if (cursor.peek(/%options\b/y)) this.#definition();
    if (this.#tree.macros.has(name)) return;
    this.#tree.macros.set(name, this.#finished(pattern));
  }

  #finished(pattern: WrittenPattern): WrittenPattern {
    const isFlex = this.#tree.options.includes("flex");
    return isFlex ? pattern : withWordBoundary(pattern);
  }

  #rule(): void {
    const cursor = this.#cursor;
    if (cursor.take(/\s*[\r\n]|\s+$/y)) return;
    const start = cursor.at;
    const isIndented = cursor.take(/\s+/y);
    if (cursor.takeComment()) return;
    if (isIndented && this.#seesBareAction()) {
      const message = "this action has no pattern, so it matches everywhere";
      const hint = "if it belongs to the rule above, put both lines in braces";
      cursor.problems.push(warning(cursor.span(cursor.at), message, hint));
      cursor.at = start;
    }
    const conditions = this.#conditions();
    const goesOn = (): boolean => {
      while (cursor.take(/\s*[\r\n]/y) || cursor.takeComment());
      return !cursor.isDone && !cursor.peek(/\s|%[%{]/y);
    };
    const written = new PatternReader(cursor, goesOn, this.#limits).read();
    const action = this.#action(written.span);
    const pattern = this.#finished(written);
    this.#tree.rules.push({ conditions, pattern, action });
  }

  /** Jison reads every indented line as an action. One that is no JavaScript is a rule instead. */
  #seesBareAction(): boolean {
    const cursor = this.#cursor;
    if (cursor.peek(/%\{|\{\s/y)) return true;
    const line = cursor.code(cursor.at, cursor.at + cursor.peek(/.*/y)!.length);
    return /^[\w$]/.test(line.text) && !parseCode(line, "script").problem;
  }

  #conditions(): Word[] {
    const cursor = this.#cursor;
    const words: Word[] = [];
    if (cursor.peek("<<EOF>>") || !cursor.take("<")) return words;
    do {
      cursor.take(/[ \t]*/y);
      const start = cursor.at;
      const name = cursor.take(NAME) ?? cursor.take("*");
      if (!name) break;
      words.push(wordOf(name, cursor.span(start)));
      if (cursor.take(/[ \t]*>/y)) return words;
    } while (cursor.take(/[ \t]*,/y));
    throw new Fault(
      cursor.span(cursor.at, cursor.at + 1),
      "expected start conditions, such as `<one,other>`",
      'to match a `<`, write `"<"`',
    );
  }

  #action(pattern: Span): Code {
    const cursor = this.#cursor;
    cursor.take(/\s*/y);
    if (cursor.isDone || cursor.peek("%%")) {
      const hint = "to skip the text, write `/* skip */` after a space";
      throw new Fault(pattern, "this pattern has no action", hint);
    }
    const block = cursor.takeBetween("%{", "%}") ?? cursor.takeBraced();
    const line = cursor.takeLine();
    return block ?? this.#withWholeComment(line);
  }

  /** A comment that is all of an action may run on over lines. */
  #withWholeComment(line: Code): Code {
    if (!line.text.startsWith("/*") || line.text.includes("*/")) return line;
    this.#cursor.at = line.span.start;
    this.#cursor.takeComment();
    return this.#cursor.code(line.span.start, this.#cursor.takeLine().span.end);
  }
}
