import type { Limits } from "../diagnostics/limits.js";
import { withoutLastComments } from "./code.js";
import {
  error,
  type Problem,
  type SourceFile,
  type Span,
} from "../diagnostics/problem.js";
import type { Lexeme, LexemeKind, Scanner } from "./scanner.js";
import type { Code, Literal, Name, SymbolRef, Tag } from "./tree.js";

const DESCRIPTIONS: Partial<Record<LexemeKind, string>> = {
  code: "code in braces",
  prologue: "`%{`",
  end: "the end of the file",
};

/** A place among a grammar's lexemes, and the readers of the smallest pieces of the tree. */
export class Cursor {
  readonly file: SourceFile;
  readonly text: string;
  readonly limits: Limits;
  readonly hasPatterns: boolean;
  readonly report: (problem: Problem) => void;
  nativeSign?: Span;
  /** The names in what was passed over after errors. */
  skipped?: Set<string>;
  private readonly lexemes: readonly Lexeme[];
  private index = 0;

  constructor(
    scanner: Scanner,
    limits: Limits,
    report: (problem: Problem) => void,
  ) {
    this.file = scanner.file;
    this.text = scanner.file.text;
    this.lexemes = scanner.lexemes;
    this.hasPatterns = scanner.hasPatterns;
    this.limits = limits;
    this.report = report;
  }

  peek(ahead = 0): Lexeme {
    return this.lexemes[Math.min(this.index + ahead, this.lexemes.length - 1)]!;
  }

  /** The end of the lexeme before this one. */
  get lastEnd(): number {
    return this.lexemes[this.index - 1]?.end ?? 0;
  }

  at(kind: LexemeKind): boolean {
    return this.peek().kind === kind;
  }

  atDirective(directive: string): boolean {
    return this.at("directive") && this.peek().value === directive;
  }

  /** Whether a symbol stands here, as opposed to the name that starts a rule. */
  atSymbol(): boolean {
    return this.at("literal") || this.atName();
  }

  atName(): boolean {
    return this.at("name") && !this.atRule();
  }

  /** Whether `name :`, `name[alias] :` or `name(A, B) :` stands `ahead` lexemes on. */
  atRule(ahead = 0): boolean {
    if (this.peek(ahead).kind !== "name") return false;
    let next = ahead + 1;
    if (this.peek(next).kind === "(") {
      do next++;
      while (this.peek(next).kind === "name" || this.peek(next).kind === ",");
      if (this.peek(next++).kind !== ")") return false;
    }
    if (this.peek(next).kind === "alias") next++;
    const { kind } = this.peek(next);
    if (kind !== "=") return kind === ":" || kind === "arrow";
    // Other notations start a rule with `name =`, but early yacc wrote `= {` before an action.
    const before = this.text[this.peek(ahead).start - 1] ?? "\n";
    return /[\r\n]/.test(before) && this.peek(next + 1).kind !== "code";
  }

  /** Whether only spaces stand before this lexeme on its line. */
  atLineStart(): boolean {
    return (
      this.index === 0 ||
      /[\r\n]/.test(this.text.slice(this.lastEnd, this.peek().start))
    );
  }

  take(): Lexeme {
    const lexeme = this.peek();
    if (lexeme.kind !== "end") this.index++;
    return lexeme;
  }

  accept(kind: LexemeKind): Lexeme | undefined {
    return this.at(kind) ? this.take() : undefined;
  }

  /** Passes over a lexeme that has no place in the tree. */
  skip(): void {
    const { kind, value } = this.take();
    this.skipped ??= new Set();
    if (kind !== "name" && kind !== "invalid") return;
    for (const name of namesIn(value)) this.skipped.add(name);
  }

  /** Reports that `what` should stand here, unless the scanner has reported this text. */
  expected(what: string, hint: string): undefined {
    const found = this.peek();
    if (found.kind === "invalid") return;
    const place =
      this.atLineStart() || this.at("end")
        ? (this.lexemes[this.index - 1] ?? found)
        : found;
    this.report(
      error(spanOf(place), `expected ${what}, found ${this.describe()}`, hint),
    );
  }

  unexpected(where: string, hint: string): void {
    if (this.at("invalid")) return;
    this.report(
      error(
        spanOf(this.peek()),
        `unexpected ${this.describe()} ${where}`,
        hint,
      ),
    );
  }

  private describe(): string {
    const { kind, start, end } = this.peek();
    const written = this.text.slice(start, Math.min(end, start + 40));
    return DESCRIPTIONS[kind] ?? `\`${written.split(/[\r\n]/)[0]}\``;
  }

  noteNative(span: Span): void {
    this.nativeSign ??= spanOf(span);
  }

  /** From `start` to the end of what has been taken. */
  spanFrom(start: number): Span {
    return { file: this.file, start, end: this.lastEnd };
  }

  takeName(): Name {
    const lexeme = this.take();
    return { kind: "name", name: lexeme.value, span: spanOf(lexeme) };
  }

  /** Names, with or without commas between them. */
  takeNames(): Name[] {
    const names: Name[] = [];
    for (; this.atName(); this.accept(",")) names.push(this.takeName());
    return names;
  }

  /** `In` or `!In`. */
  takeFlag(): Name {
    const sign = this.accept("!");
    const name = this.takeName();
    if (!sign) return name;
    return { ...name, isNegated: true, span: this.spanFrom(sign.start) };
  }

  /** Literals and names, with or without commas between them. */
  takeSymbols(): SymbolRef[] {
    const symbols: SymbolRef[] = [];
    for (; this.atSymbol(); this.accept(",")) symbols.push(this.takeSymbol());
    return symbols;
  }

  takeLiteral(): Literal {
    const lexeme = this.take();
    const ignoreCase = this.text[lexeme.end - 1] === "i";
    const spelling = this.text.slice(
      lexeme.start,
      lexeme.end - (ignoreCase ? 1 : 0),
    );
    const literal: Literal = {
      kind: "literal",
      spelling,
      text: lexeme.value,
      span: spanOf(lexeme),
    };
    if (!ignoreCase) return literal;
    this.noteNative(lexeme);
    return { ...literal, ignoreCase };
  }

  takeSymbol(): SymbolRef {
    return this.at("literal") ? this.takeLiteral() : this.takeName();
  }

  acceptAlias(): Name | undefined {
    const lexeme = this.accept("alias");
    return (
      lexeme && {
        kind: "name",
        name: lexeme.value.trim(),
        span: spanOf(lexeme),
      }
    );
  }

  /** What stands between the delimiters of an action or a prologue. */
  takeCode(): Code {
    const { file, start, end, value } = this.take();
    const width = (end - start - value.length) / 2;
    return {
      text: value,
      span: { file, start: start + width, end: end - width },
    };
  }

  takeTag(): Tag {
    const { text: padded, span } = this.takeCode();
    const text = withoutLastComments(padded).trim();
    const start = span.end - padded.trimStart().length;
    return { text, span: { ...span, start, end: start + text.length } };
  }
}

export function spanOf({ file, start, end }: Span): Span {
  return { file, start, end };
}

/** Every word of a text that could be a name. */
export function namesIn(text: string): Set<string> {
  return new Set(text.split(/[^\p{IDC}.-]+/u));
}
