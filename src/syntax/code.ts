/**
 * Finds the end of a piece of the author's code without parsing it. All that matters is which
 * stretches are opaque: strings, comments, regex literals and the text of templates. TypeScript and
 * the foreign languages (C, C++, D, Go, Java) agree on most; where they differ, `foreign` decides.
 * A quote or a slash that nothing closes on its line is an ordinary character.
 */
import { delimitedEnd, lineEnd } from "./literal.js";

/** A brace, `%}`, or the end of the text. */
type Closer = "}" | "%}" | "end";

/** The offset of the closer of the code that starts at `from`, or -1 if there is none. */
export function findCodeEnd(
  text: string,
  from: number,
  closer: Closer,
  foreign: boolean,
): number {
  return new CodeScanner(text, from, foreign).scanTo(closer);
}

/** `code` with its opaque stretches turned into spaces, so that offsets stay the same. */
export function blankOpaque(code: string, foreign: boolean): string {
  let blanked = "";
  new CodeScanner(code, 0, foreign, (start, end) => {
    blanked += code.slice(blanked.length, start) + " ".repeat(end - start);
  }).scanTo("end");
  return blanked + code.slice(blanked.length);
}

/** A type goes into the middle of a line, where a line comment at its end would take the rest. */
export function withoutLastComments(type: string): string {
  if (!type.includes("//")) return type;
  const comments: { start: number; end: number }[] = [];
  new CodeScanner(type, 0, false, (start, end) => {
    if (type[start] === "/") comments.push({ start, end });
  }).scanTo("end");
  for (const { start, end } of comments.reverse()) {
    if (type.trimEnd().length <= end) type = type.slice(0, start);
  }
  return type;
}

const SIGNIFICANT = /[{}()'"`/%]/g;
const WORD_CHARACTER = /[\w$\u00aa-\uffff]/;
const BEFORE_EXPRESSION =
  /^(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await)$/;
const BEFORE_CONDITION = /^(?:if|while|for|with)$/;
/** No keyword and no number is longer. */
const LONGEST_WORD = 80;

class CodeScanner {
  private readonly text: string;
  private readonly from: number;
  private readonly foreign: boolean;
  private readonly onOpaque?: (start: number, end: number) => void;
  /** For each open brace, whether it is a template's `${`. */
  private readonly braces: boolean[] = [];
  private readonly parentheses: number[] = [];
  /** Where the parenthesis that closed last was opened. */
  private lastOpening = -1;
  private lastLiteralEnd = -1;
  /** The latest run of comments: the end of the code before it, and its own end. */
  private comments = { after: -1, end: -1 };
  /** For each delimiter, the end of the line on which it was found to close nothing. */
  private unclosedUntil?: Map<string, number>;

  constructor(
    text: string,
    from: number,
    foreign: boolean,
    onOpaque?: (start: number, end: number) => void,
  ) {
    this.text = text;
    this.from = from;
    this.foreign = foreign;
    this.onOpaque = onOpaque;
  }

  scanTo(closer: Closer): number {
    const { text, braces } = this;
    for (let next = this.from; ;) {
      SIGNIFICANT.lastIndex = next;
      if (!SIGNIFICANT.test(text)) return -1;
      next = SIGNIFICANT.lastIndex;
      const at = next - 1;
      switch (text[at]) {
        case "{":
          braces.push(false);
          break;
        case "}":
          if (braces.length === 0 && closer === "}") return at;
          if (braces.pop()) next = this.skipTemplateText(at);
          break;
        case "(":
          this.parentheses.push(at);
          break;
        case ")":
          this.lastOpening = this.parentheses.pop() ?? -1;
          break;
        case "%":
          if (closer === "%}" && text[next] === "}") return at;
          if (closer === "}" && this.isSectionMark(at)) return -1;
          break;
        case "/":
          next = this.skipSlash(at);
          break;
        default:
          next = this.skipQuote(at);
      }
    }
  }

  private isSectionMark(at: number): boolean {
    return /^[\r\n]%%\s/.test(this.text.slice(at - 1, at + 3));
  }

  private skipQuote(at: number): number {
    if (this.text[at] === "`" && !this.foreign)
      return this.skipTemplateText(at);
    if (this.text[at] === "'" && /^\d/.test(this.wordBefore(at))) return at + 1;
    const rawEnd = this.rawStringEnd(at);
    return rawEnd === undefined
      ? this.skipDelimited(at)
      : this.skipLiteral(at, rawEnd);
  }

  /** Go's and D's backticks, Java's text blocks, C++'s `R"x(…)x"` and D's `r"…"`. */
  private rawStringEnd(at: number): number | undefined {
    const { text } = this;
    if (text[at] === "'") return undefined;
    if (text[at] === "`") return this.endOf("`", at + 1);
    if (text.startsWith('""', at + 1) && /\s/.test(text[at + 3] ?? "")) {
      return this.endOf('"""', at + 3);
    }
    const prefix = this.wordBefore(at);
    if (prefix === "r") return this.endOf('"', at + 1);
    if (!/^(?:u8|[uUL])?R$/.test(prefix)) return undefined;
    const opening = /^"([^\s()\\]*)\(/.exec(text.slice(at, at + 18));
    return opening
      ? this.endOf(`)${opening[1]}"`, at + opening[0].length)
      : undefined;
  }

  /** From a backtick, or the brace that ends a `${`, to the next `${` or the closing backtick. */
  private skipTemplateText(start: number): number {
    const { text } = this;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === "`") return this.skipLiteral(start, at + 1);
      else if (text[at] === "$" && text[at + 1] === "{") {
        this.braces.push(true);
        this.onOpaque?.(start, at + 2);
        return at + 2;
      }
    }
    return this.skipLiteral(start, text.length);
  }

  private skipSlash(at: number): number {
    const end = this.commentEnd(at);
    if (end === undefined) {
      return !this.foreign && this.startsExpression(at)
        ? this.skipDelimited(at)
        : at + 1;
    }
    this.comments = { after: this.codeEndBefore(at), end };
    this.onOpaque?.(at, end);
    return end;
  }

  private commentEnd(at: number): number | undefined {
    const { text } = this;
    if (text[at + 1] === "*") return this.endOf("*/", at + 2);
    if (text[at + 1] === "/") return lineEnd(text, at);
    const isD = this.foreign && /^\+[\s+]/.test(text.slice(at + 1, at + 3));
    return isD ? nestedCommentEnd(text, at) : undefined;
  }

  /** Whether an expression may start at `at`, so that a slash there does not divide. */
  private startsExpression(at: number): boolean {
    const { text } = this;
    let end = this.codeEndBefore(at);
    // `x! / 2` divides and `!/x/` does not: what stands before the `!` decides.
    while (end > this.from && text[end - 1] === "!") end--;
    if (end < at && text[end] === "!") end = this.codeEndBefore(end);
    if (end <= this.from) return true;
    if (end === this.lastLiteralEnd) return false;
    const last = text[end - 1]!;
    if (last === ")") {
      return this.isKeywordBefore(
        this.codeEndBefore(this.lastOpening),
        BEFORE_CONDITION,
      );
    }
    if (last === "+" || last === "-") return text[end - 2] !== last;
    if (last === ".") return text[end - 2] === ".";
    if (WORD_CHARACTER.test(last))
      return this.isKeywordBefore(end, BEFORE_EXPRESSION);
    return last !== "]";
  }

  private isKeywordBefore(end: number, keywords: RegExp): boolean {
    const word = this.wordBefore(end);
    return (
      keywords.test(word) &&
      !/[.@#]/.test(this.text[end - word.length - 1] ?? "")
    );
  }

  private wordBefore(end: number): string {
    const least = Math.max(this.from, end - LONGEST_WORD);
    let start = end;
    while (start > least && WORD_CHARACTER.test(this.text[start - 1]!)) start--;
    return this.text.slice(start, end);
  }

  /** The offset before the spaces and comments that precede `at`. */
  private codeEndBefore(at: number): number {
    let end = at;
    while (
      end > this.from &&
      end !== this.comments.end &&
      /\s/.test(this.text[end - 1]!)
    )
      end--;
    return end === this.comments.end ? this.comments.after : end;
  }

  private skipDelimited(at: number): number {
    const delimiter = this.text[at]!;
    if (at < (this.unclosedUntil?.get(delimiter) ?? 0)) return at + 1;
    const end = delimitedEnd(this.text, at);
    if (end >= 0) return this.skipLiteral(at, end);
    (this.unclosedUntil ??= new Map()).set(delimiter, -end);
    return at + 1;
  }

  private skipLiteral(start: number, end: number): number {
    this.onOpaque?.(start, end);
    return (this.lastLiteralEnd = end);
  }

  private endOf(closer: string, from: number): number {
    const at = this.text.indexOf(closer, from);
    return at < 0 ? this.text.length : at + closer.length;
  }
}

/** D's `/+ … +/`. */
function nestedCommentEnd(text: string, start: number): number {
  const mark = /\/\+|\+\//g;
  mark.lastIndex = start;
  let depth = 0;
  for (let found; (found = mark.exec(text));) {
    depth += found[0] === "/+" ? 1 : -1;
    if (depth === 0) return mark.lastIndex;
  }
  return text.length;
}

/**
 * The offset after the `>` that closes the tag opened at `start`, or -1. Arrows, strings and
 * comments close nothing, and a line that starts with `%` is past any tag.
 */
export function findTagEnd(text: string, start: number): number {
  const mark = /[=-]>|[<>'"`]|\/\*|\/\/|[\r\n]%/g;
  mark.lastIndex = start;
  let depth = 0;
  for (let found; (found = mark.exec(text));) {
    const [sign] = found;
    let next = mark.lastIndex;
    if (sign === "<") depth++;
    else if (sign === ">" && --depth === 0) return next;
    else if (sign === "//") next = lineEnd(text, next);
    else if (sign === "/*") next = text.indexOf("*/", next);
    else if ("'\"`".includes(sign)) next = delimitedEnd(text, found.index);
    if (next < 0 || sign.endsWith("%")) return -1;
    mark.lastIndex = next;
  }
  return -1;
}
