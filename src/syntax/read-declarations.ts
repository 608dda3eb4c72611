import { error } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { namesIn, spanOf, type Cursor } from "./cursor.js";
import {
  readBrackets,
  readContextual,
  readIndent,
  readInsert,
  readState,
} from "./read-context.js";
import {
  readMode,
  readNamedPattern,
  readSkip,
  readSymbols,
  readTokens,
} from "./read-lexer.js";
import type { LexemeKind } from "./scanner.js";
import type {
  Declaration,
  ExpectDeclaration,
  FlagDeclaration,
  NamesDeclaration,
  OtherDeclaration,
  PrecedenceDeclaration,
  TypeDeclaration,
} from "./tree.js";

/** Reads what follows a directive that began at `start`. Gives nothing after reporting an error. */
type Reader = (cursor: Cursor, start: number) => Declaration | undefined;

/** Directives that only shape the code that Bison, Berkeley yacc or goyacc would write. */
const IGNORED = `debug defines destructor error error-verbose file-prefix fixed-output-files header
  ident initial-action language lex-param locations name-prefix no-lines nondeterministic-parser
  output param parse-param printer pure-parser require skeleton token-table union verbose yacc`;

const NATIVE_READERS = new Map<string, Reader>([
  ["%import", readImport],
  ["%skip", readSkip],
  ["%pattern", readNamedPattern],
  ["%mode", readMode],
  ["%fallback", readFallback],
  ["%context", readContext],
  ["%algorithm", readAlgorithm],
  ["%inline", namesReader("inline")],
  ["%exports", namesReader("exports", "function")],
  ["%contextual", readContextual],
  ["%indent", readIndent],
  ["%brackets", readBrackets],
  ["%insert", readInsert],
  ["%state", readState],
  ["%lookahead", readLookahead],
  ["%lines", flagReader("lines")],
  ["%infer", flagReader("infer")],
  ["%case-insensitive", flagReader("case-insensitive")],
]);

const READERS = new Map<string, Reader>([
  ["%token", readTokens],
  ["%term", readTokens],
  ["%type", typeReader("type")],
  ["%nterm", typeReader("nterm")],
  ["%left", precedenceReader("left")],
  ["%right", precedenceReader("right")],
  ["%nonassoc", precedenceReader("nonassoc")],
  ["%binary", precedenceReader("nonassoc")],
  ["%precedence", precedenceReader("precedence")],
  ["%start", namesReader("start")],
  ["%expect", (cursor, start) => readExpect(cursor, start, "expect")],
  ["%expect-rr", (cursor, start) => readExpect(cursor, start, "expect-rr")],
  ["%code", readCode],
  ["%define", readDefine],
  ["%glr-parser", flagReader("glr-parser")],
  ["%default-prec", flagReader("default-prec")],
  ["%no-default-prec", flagReader("no-default-prec")],
  ...NATIVE_READERS,
  ...IGNORED.split(/\s+/).map((name) => [`%${name}`, readIgnored] as const),
]);

/** Directives that start no declaration, and where they belong. */
const PLACES = new Map<string, string>([
  ...[
    "%prec",
    "%empty",
    "%dprec",
    "%merge",
    "%prefer",
    "%?",
    "%sameline",
    "%if",
  ].map((name) => [name, "in an alternative of a rule"] as const),
  ...["%push", "%pop", "%switch", "%match", "%update"].map(
    (name) =>
      [name, "after the literal or pattern of a `%token` or `%skip`"] as const,
  ),
  ...["%above", "%below", "%with"].map(
    (name) => [name, "at the end of a precedence line"] as const,
  ),
  ...["%extend", "%override"].map(
    (name) => [name, `before a whole rule: \`${name} name : … ;\``] as const,
  ),
  [
    "%when",
    "after the literal or pattern of a `%token` or `%skip`; a condition in a rule is `%?{ … }`",
  ],
  ["%before", "after the token of an `%insert`"],
  ["%newline", "after the token of an `%insert`"],
  ["%literals", "in a `%mode` block"],
  ["%unclosed", "in a `%mode` block"],
]);

/** What other tools call our directives. */
const SYNONYMS = new Map([
  ["%include", "%import"],
  ["%ignore", "%skip"],
  ["%whitespace", "%skip"],
  ["%fragment", "%pattern"],
  ["%macro", "%pattern"],
  ["%s", "%mode"],
  ["%x", "%mode"],
  ["%caseless", "%case-insensitive"],
  ["%ignorecase", "%case-insensitive"],
]);

/** The directives that mean something here. */
export function directiveNames(): string[] {
  const read = [...READERS].filter(([, reader]) => reader !== readIgnored);
  return [...read.map(([name]) => name), ...PLACES.keys()];
}

export function startsDeclaration(directive: string): boolean {
  return READERS.has(directive);
}

/** Reads the directive or the prologue at the cursor. */
export function readDeclaration(cursor: Cursor): Declaration | undefined {
  const first = cursor.peek();
  if (first.kind === "prologue") {
    return { kind: "prologue", code: cursor.takeCode(), span: spanOf(first) };
  }
  const read = READERS.get(first.value);
  if (!read) reportDirective(cursor);
  if (NATIVE_READERS.has(first.value)) cursor.noteNative(first);
  cursor.take();
  const declaration = read?.(cursor, first.start);
  if (!declaration) while (!atBoundary(cursor)) cursor.skip();
  return declaration;
}

/** Reports the directive at the cursor as unknown or out of place. */
export function reportDirective(cursor: Cursor): void {
  const directive = cursor.peek();
  const { value } = directive;
  const place = PLACES.get(value);
  const ours = SYNONYMS.get(value);
  const hint = ours
    ? `write \`${ours}\``
    : didYouMean(value, [...READERS.keys(), ...PLACES.keys()]);
  cursor.report(
    place
      ? error(
          spanOf(directive),
          `\`${value}\` cannot stand here`,
          `it belongs ${place}`,
        )
      : error(
          spanOf(directive),
          `unknown directive \`${value}\``,
          hint ?? "remove it",
        ),
  );
}

const BOUNDARIES: readonly LexemeKind[] = [
  "directive",
  "prologue",
  "%%",
  ";",
  "end",
];

/** Whether no declaration goes on past this point. */
export function atBoundary(cursor: Cursor): boolean {
  return BOUNDARIES.includes(cursor.peek().kind) || cursor.atRule();
}

function typeReader(kind: TypeDeclaration["kind"]): Reader {
  return (cursor, start) => {
    const symbols = readSymbols(cursor, (declared) => {
      const isDescribed =
        kind === "nterm" &&
        declared.symbol.kind === "name" &&
        cursor.at("literal");
      if (!isDescribed) return declared;
      cursor.noteNative(cursor.peek());
      return { ...declared, description: cursor.takeLiteral() };
    });
    return { kind, symbols, span: cursor.spanFrom(start) };
  };
}

function precedenceReader(
  associativity: PrecedenceDeclaration["associativity"],
): Reader {
  return (cursor, start) => {
    const symbols = readSymbols(cursor, (declared) => declared);
    return {
      kind: "precedence",
      associativity,
      symbols,
      placement: readPlacement(cursor),
      span: cursor.spanFrom(start),
    };
  };
}

function readPlacement(cursor: Cursor): PrecedenceDeclaration["placement"] {
  const kind = (["above", "below", "with"] as const).find((each) =>
    cursor.atDirective(`%${each}`),
  );
  if (!kind) return undefined;
  cursor.noteNative(cursor.take());
  if (cursor.atSymbol()) return { kind, anchor: cursor.takeSymbol() };
  return cursor.expected(
    "a token",
    `name one that has a precedence, as in \`%${kind} '+'\``,
  );
}

function readImport(cursor: Cursor, start: number): Declaration | undefined {
  if (cursor.at("literal") && cursor.peek().value)
    return {
      kind: "import",
      path: cursor.takeLiteral(),
      span: cursor.spanFrom(start),
    };
  // The file that was meant may have declared any name.
  cursor.skipped = namesIn(cursor.text);
  return cursor.expected(
    "a path in quotes",
    'write, for example, `%import "./base.y"`',
  );
}

function namesReader(kind: NamesDeclaration["kind"], what = "rule"): Reader {
  return (cursor, start) => {
    const names = cursor.takeNames();
    if (names.length > 0) return { kind, names, span: cursor.spanFrom(start) };
    return cursor.expected(`the name of a ${what}`, `write \`%${kind} name\``);
  };
}

function flagReader(kind: FlagDeclaration["kind"]): Reader {
  return (cursor, start) => ({ kind, span: cursor.spanFrom(start) });
}

export function readExpect(
  cursor: Cursor,
  start: number,
  kind: ExpectDeclaration["kind"],
): ExpectDeclaration | undefined {
  const count = cursor.accept("number");
  if (!count)
    return cursor.expected(
      "a number of conflicts",
      `write, for example, \`%${kind} 1\``,
    );
  return { kind, count: Number(count.value), span: cursor.spanFrom(start) };
}

function readLookahead(cursor: Cursor, start: number): Declaration | undefined {
  if (!cursor.at("number") || Number(cursor.peek().value) < 1)
    return cursor.expected(
      "a number of tokens, from 1 up",
      "write, for example, `%lookahead 2`",
    );
  const count = Number(cursor.take().value);
  return { kind: "lookahead", count, span: cursor.spanFrom(start) };
}

function readFallback(cursor: Cursor, start: number): Declaration | undefined {
  const [target, ...keywords] = cursor.takeSymbols();
  if (target && keywords.length > 0) {
    return { kind: "fallback", target, keywords, span: cursor.spanFrom(start) };
  }
  return cursor.expected(
    "a token and its keywords",
    'write, for example, `%fallback NAME "type"`',
  );
}

function readContext(cursor: Cursor, start: number): Declaration | undefined {
  if (!cursor.at("tag"))
    return cursor.expected("a type", "write `%context <Type>`");
  return {
    kind: "context",
    type: cursor.takeTag(),
    span: cursor.spanFrom(start),
  };
}

function readAlgorithm(cursor: Cursor, start: number): Declaration | undefined {
  if (!cursor.atName())
    return cursor.expected(
      "an algorithm",
      "write, for example, `%algorithm ielr`",
    );
  return {
    kind: "algorithm",
    name: cursor.takeName(),
    span: cursor.spanFrom(start),
  };
}

function readCode(cursor: Cursor, start: number): Declaration | undefined {
  const qualifier = cursor.accept("name")?.value;
  if (!cursor.at("code"))
    return cursor.expected("code in braces", "write `%code { … }`");
  return {
    kind: "code",
    qualifier,
    code: cursor.takeCode(),
    span: cursor.spanFrom(start),
  };
}

function readDefine(cursor: Cursor, start: number): Declaration | undefined {
  const variable = (cursor.accept("name") ?? cursor.accept("literal"))?.value;
  if (variable === undefined) {
    return cursor.expected(
      "a variable",
      "write, for example, `%define lr.type ielr`",
    );
  }
  const hasValue =
    cursor.atSymbol() || cursor.at("code") || cursor.at("number");
  const span = hasValue ? spanOf(cursor.take()) : undefined;
  const value = span && { text: cursor.text.slice(span.start, span.end), span };
  return { kind: "define", variable, value, span: cursor.spanFrom(start) };
}

function readIgnored(cursor: Cursor, start: number): OtherDeclaration {
  while (!atBoundary(cursor) && !cursor.at("invalid")) cursor.take();
  const span = cursor.spanFrom(start);
  return { kind: "other", text: cursor.text.slice(start, span.end), span };
}
