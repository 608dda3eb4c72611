import {
  error,
  type Problem,
  type SourceFile,
  type Span,
  warning,
} from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";
import { findCodeEnd } from "../syntax/code.js";

/** A syntax error. The reader that catches it reports `problem`, and goes on if it can. */
export class Fault extends Error {
  readonly problem: Problem;

  constructor(span: Span, message: string, hint?: string) {
    super(message);
    this.problem = error(span, message, hint);
  }
}

/** Runs `read`, and says whether it got through. If not, its fault is among `problems`. */
export function attempt(problems: Problem[], read: () => void): boolean {
  try {
    read();
    return true;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    problems.push(thrown.problem);
    return false;
  }
}

/** A place in the text of a grammar or a lexer, and what the two languages write alike. */
export class Cursor {
  readonly text: string;
  readonly problems: Problem[];
  readonly #file: SourceFile;
  at: number;

  constructor(span: Span, problems: Problem[]) {
    this.text = span.file.text.slice(0, span.end);
    this.problems = problems;
    this.#file = span.file;
    this.at = span.start;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  span(start: number, end = this.at): Span {
    return { file: this.#file, start, end };
  }

  code(start: number, end: number): Code {
    return { text: this.text.slice(start, end), span: this.span(start, end) };
  }

  /** What a string or a sticky pattern matches here. */
  peek(expected: string | RegExp): string | undefined {
    if (typeof expected === "string") {
      return this.text.startsWith(expected, this.at) ? expected : undefined;
    }
    expected.lastIndex = this.at;
    return expected.exec(this.text)?.[0];
  }

  take(expected: string | RegExp): string | undefined {
    const found = this.peek(expected);
    this.at += found?.length ?? 0;
    return found;
  }

  takeLine(): Code {
    const start = this.at;
    this.take(/.*/y);
    return this.code(start, this.at);
  }

  takeRest(): Code {
    const start = this.at;
    this.at = this.text.length;
    return this.code(start, this.at);
  }

  takeComment(): boolean {
    return Boolean(this.take(/\/\/.*/y) ?? this.takeBetween("/*", "*/"));
  }

  /** The text from `opening`, if that stands here, to the first `closing`. */
  takeBetween(opening: string, closing: string): Code | undefined {
    if (!this.take(opening)) return undefined;
    const start = this.at;
    const end = this.text.indexOf(closing, start);
    if (end < 0) throw this.unclosed(opening, closing);
    this.at = end + closing.length;
    return this.code(start, end);
  }

  /** The code in a pair of braces, if one opens here. */
  takeBraced(): Code | undefined {
    if (!this.take("{")) return undefined;
    const start = this.at;
    const end = findCodeEnd(this.text, start, "}", false);
    if (end < 0) throw this.unclosed("{", "}");
    this.at = end + 1;
    return this.code(start, end);
  }

  /** The fault of an `opening` just taken. All the rest of the text is inside it. */
  unclosed(opening: string, closing: string): Fault {
    const span = this.span(this.at - opening.length);
    this.takeRest();
    const message = `this \`${opening}\` is never closed`;
    return new Fault(span, message, `end it with \`${closing}\``);
  }

  warnOfIgnored(span: Span, hint: string): void {
    const text = this.text.slice(span.start, span.end);
    const message = `\`${text}\` is ignored, as in Jison`;
    this.problems.push(warning(span, message, hint));
  }
}
