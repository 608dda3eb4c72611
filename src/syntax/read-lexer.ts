/** The declarations that describe the lexer: `%token`, `%skip`, `%pattern` and `%mode`. */
import { error, warning } from "../diagnostics/problem.js";
import { spanOf, type Cursor } from "./cursor.js";
import { readEffects } from "./read-effects.js";
import type {
  DeclaredSymbol,
  Literal,
  ModeDeclaration,
  Pattern,
  PatternDeclaration,
  SkipDeclaration,
  SymbolRef,
  Tag,
  TokenDeclaration,
  TokenDefinition,
} from "./tree.js";

/** `<T> A 1 B <U> C`: a tag holds for the symbols after it. `readRest` reads what follows each. */
export function readSymbols<T>(
  cursor: Cursor,
  readRest: (declared: DeclaredSymbol) => T,
): T[] {
  const symbols: T[] = [];
  for (let tag: Tag | undefined; ; cursor.accept(",")) {
    const isTagged = cursor.at("tag");
    if (isTagged) tag = cursor.takeTag();
    if (!cursor.atSymbol()) {
      if (isTagged && symbols.length > 0) {
        const hint = "write it before the symbols that have it";
        cursor.report(warning(tag!.span, "this type applies to nothing", hint));
      }
      break;
    }
    const symbol = cursor.takeSymbol();
    const number = cursor.accept("number");
    symbols.push(
      readRest({ symbol, tag, number: number && Number(number.value) }),
    );
  }
  if (symbols.length === 0) reportNoSymbols(cursor);
  return symbols;
}

/** Passes over the rest of the line, so that one slip is one error. */
function reportNoSymbols(cursor: Cursor): void {
  const isOver = (): boolean =>
    cursor.atLineStart() ||
    ["directive", "%%", "}", "end"].includes(cursor.peek().kind);
  if (!isOver() && cursor.atRule()) {
    cursor.skip();
    cursor.unexpected("in a declaration", "remove it");
  } else {
    const isOperator = !isOver() && /^[-+*?=:|,()]$/.test(cursor.peek().value);
    cursor.expected(
      "a name or a literal",
      isOperator
        ? "put it in quotes to make it a token"
        : "list the symbols that this declares",
    );
  }
  while (!isOver()) cursor.skip();
}

const LIKE_A_PATTERN = /\[\^?\w-\w[^\]]*\][*+]|\\[dsw][*+]/;

function warnOfQuotedPattern(cursor: Cursor, { text, span }: Literal): void {
  if (!LIKE_A_PATTERN.test(text)) return;
  const hint = `a pattern stands between slashes: \`/${text}/\``;
  cursor.report(warning(span, "this literal matches only its own text", hint));
}

export function readTokens(cursor: Cursor, start: number): TokenDeclaration {
  const tokens = readSymbols(cursor, (declared): TokenDefinition => {
    const alias = atAlias(cursor, declared.symbol)
      ? cursor.takeLiteral()
      : undefined;
    const pattern = cursor.at("pattern") ? takePattern(cursor) : undefined;
    if (alias && !pattern) warnOfQuotedPattern(cursor, alias);
    return { ...declared, alias, pattern, ...readEffects(cursor) };
  });
  tokens.forEach((token, index) =>
    warnOfSharedEffect(cursor, tokens[index - 1], token),
  );
  return { kind: "token", tokens, span: cursor.spanFrom(start) };
}

/**
 * `%token A B %pop` looks as if both tokens popped, but only `B` does. There is no warning if the two are
 * on different lines, or if only one has a pattern.
 */
function warnOfSharedEffect(
  cursor: Cursor,
  previous: TokenDefinition | undefined,
  { symbol, pattern, modeChanges, action }: TokenDefinition,
): void {
  const modeChange = modeChanges?.[0];
  const effect = modeChange ?? action;
  if (!previous || !effect || previous.modeChanges?.length || previous.action)
    return;
  if (!previous.pattern !== !pattern || (pattern && !modeChange)) return;
  const textOf = ({ span }: SymbolRef): string =>
    cursor.text.slice(span.start, span.end);
  if (
    /[\r\n]/.test(
      cursor.text.slice(previous.symbol.span.end, symbol.span.start),
    )
  )
    return;
  cursor.report(
    warning(
      effect.span,
      `this ${modeChange ? `\`%${modeChange.kind}\`` : "action"} applies only to \`${textOf(symbol)}\`, not to \`${textOf(previous.symbol)}\``,
      `write it after each token that needs it, or give \`${textOf(symbol)}\` a \`%token\` of its own`,
    ),
  );
}

/**
 * To Bison `A 'a'` is two tokens, and `'a' "b"` is one with an alias. A grammar with patterns is
 * not Bison's, and there a literal is an alias just when it follows a name on the same line.
 */
function atAlias(cursor: Cursor, symbol: SymbolRef): boolean {
  if (!cursor.at("literal")) return false;
  const { start, value } = cursor.peek();
  const isCharacter = cursor.text[start] === "'" && [...value].length === 1;
  if (symbol.kind === "literal") {
    return (
      !cursor.hasPatterns &&
      isCharacterLiteral(symbol) &&
      cursor.text[start] === '"'
    );
  }
  return !isCharacter || (cursor.hasPatterns && !cursor.atLineStart());
}

/** `'+'`, as opposed to `"+"` and `'++'`. */
export function isCharacterLiteral({ spelling, text }: Literal): boolean {
  return spelling[0] === "'" && text.length === 1;
}

function takePattern(cursor: Cursor): Pattern {
  const lexeme = cursor.take();
  const flags = cursor.text.slice(
    lexeme.start + lexeme.value.length + 2,
    lexeme.end,
  );
  cursor.noteNative(lexeme);
  return { kind: "pattern", source: lexeme.value, flags, span: spanOf(lexeme) };
}

export function readSkip(
  cursor: Cursor,
  start: number,
): SkipDeclaration | undefined {
  const name = cursor.atName() ? cursor.takeName() : undefined;
  if (!cursor.at("pattern") && !cursor.at("literal")) {
    const isComment = /^\s*\/[/*]/.test(
      cursor.text.slice(cursor.lastEnd, cursor.peek().start),
    );
    return cursor.expected(
      "a pattern or a literal",
      isComment
        ? "what follows is a comment; escape the slashes of a pattern, as in `/\\/\\/.*/`"
        : name
          ? "write it after the name; to skip one text in several modes, name them all: `%mode default other { %skip … }`"
          : "write, for example, `%skip /\\s+/`",
    );
  }
  const match = cursor.at("pattern")
    ? takePattern(cursor)
    : cursor.takeLiteral();
  const effects = readEffects(cursor);
  return {
    kind: "skip",
    name,
    match,
    ...effects,
    span: cursor.spanFrom(start),
  };
}

export function readNamedPattern(
  cursor: Cursor,
  start: number,
): PatternDeclaration | undefined {
  const hint = "write, for example, `%pattern DIGITS /[0-9]+/`";
  if (!cursor.atName()) return cursor.expected("a name", hint);
  const name = cursor.takeName();
  if (!cursor.at("pattern")) return cursor.expected("a pattern", hint);
  const pattern = takePattern(cursor);
  return { kind: "pattern", name, pattern, span: cursor.spanFrom(start) };
}

export function readMode(
  cursor: Cursor,
  start: number,
): ModeDeclaration | undefined {
  const hint = "write `%mode name { %token … }`";
  const modes = cursor.takeNames();
  if (modes.length === 0) cursor.expected("the name of a mode", hint);
  const brace = cursor.accept("{");
  if (!brace)
    return modes.length > 0 ? cursor.expected("`{`", hint) : undefined;
  const declarations: (TokenDeclaration | SkipDeclaration)[] = [];
  let literals = false;
  let unclosed: Literal | undefined;
  while (!cursor.accept("}")) {
    if (cursor.at("%%") || cursor.at("end") || cursor.atDirective("%mode")) {
      cursor.report(
        error(
          spanOf(brace),
          "this `{` is never closed",
          "end the mode with `}`",
        ),
      );
      break;
    }
    if (cursor.atDirective("%token")) {
      declarations.push(readTokens(cursor, cursor.take().start));
    } else if (cursor.atDirective("%skip")) {
      const skip = readSkip(cursor, cursor.take().start);
      if (skip) declarations.push(skip);
    } else if (cursor.atDirective("%literals")) {
      cursor.take();
      literals = true;
    } else if (cursor.atDirective("%unclosed")) {
      const span = spanOf(cursor.take());
      if (unclosed)
        cursor.report(error(span, "`%unclosed` is given twice", "remove one"));
      if (cursor.at("literal") && cursor.peek().value)
        unclosed = cursor.takeLiteral();
      else {
        cursor.expected(
          "a reason in quotes",
          'write, for example, `%unclosed "unterminated comment"`',
        );
        cursor.accept("literal");
      }
    } else if (!cursor.accept(";")) skipInMode(cursor);
  }
  return {
    kind: "mode",
    modes,
    declarations,
    literals,
    unclosed,
    span: cursor.spanFrom(start),
  };
}

function skipInMode(cursor: Cursor): void {
  cursor.unexpected(
    "in a mode",
    "a `%mode` block holds `%token`, `%skip`, `%literals` and `%unclosed`",
  );
  do cursor.skip();
  while (!["directive", "}", "%%", "end"].includes(cursor.peek().kind));
}
