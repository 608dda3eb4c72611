/** The declarations by which tokens depend on what is around them: `%contextual`, `%indent`, `%brackets`, `%insert` and `%state`. */
import { error } from "../diagnostics/problem.js";
import type { Cursor } from "./cursor.js";
import { readExpression } from "./read-effects.js";
import type { Declaration, SymbolRef, TokenListDeclaration } from "./tree.js";

function readList(
  cursor: Cursor,
  start: number,
  kind: TokenListDeclaration["kind"],
): TokenListDeclaration {
  const symbols = cursor.takeSymbols().map((symbol) => ({ symbol }));
  return { kind, symbols, span: cursor.spanFrom(start) };
}

export function readContextual(cursor: Cursor, start: number): Declaration {
  return readList(cursor, start, "contextual");
}

export function readIndent(
  cursor: Cursor,
  start: number,
): Declaration | undefined {
  const list = readList(cursor, start, "indent");
  const names = list.symbols.flatMap(({ symbol }) =>
    symbol.kind === "name" ? symbol.name : [],
  );
  if (list.symbols.length === 3 && new Set(names).size === 3) return list;
  cursor.skipped = new Set([...(cursor.skipped ?? []), ...names]);
  const hasLiteral = names.length < list.symbols.length;
  cursor.report(
    error(
      list.span,
      "`%indent` takes three different names",
      hasLiteral && names.length === 3
        ? `give a label a line of its own: \`%token ${names[0]} "end of line"\``
        : "name the tokens for the end of a line and the start and end of a block: `%indent NEWLINE INDENT DEDENT`",
    ),
  );
  return undefined;
}

export function readBrackets(
  cursor: Cursor,
  start: number,
): Declaration | undefined {
  const list = readList(cursor, start, "brackets");
  if (list.symbols.length % 2 === 0) return list;
  cursor.report(
    error(
      list.symbols.at(-1)!.symbol.span,
      "this bracket has no partner",
      "list each opening token and then its closing one: `%brackets '(' ')' '[' ']'`",
    ),
  );
  return undefined;
}

export function readInsert(
  cursor: Cursor,
  start: number,
): Declaration | undefined {
  const hint = "write, for example, `%insert ';' %before '}' YYEOF %newline`";
  if (!cursor.atSymbol()) return cursor.expected("a token", hint);
  const token = cursor.takeSymbol();
  const before: SymbolRef[] = [];
  let atNewLine = false;
  while (cursor.atDirective("%before") || cursor.atDirective("%newline")) {
    if (cursor.take().value === "%newline") atNewLine = true;
    else if (!cursor.atSymbol() && !cursor.atDirective("%newline"))
      cursor.expected("a token or `%newline`", hint);
    before.push(...cursor.takeSymbols());
  }
  return {
    kind: "insert",
    token,
    before,
    atNewLine,
    span: cursor.spanFrom(start),
  };
}

export function readState(
  cursor: Cursor,
  start: number,
): Declaration | undefined {
  if (cursor.atName())
    return cursor.expected(
      "a type or code in braces",
      "write `%mode` for a mode of the lexer, or `%state <number> { 0 }` for a value that it keeps",
    );
  const type = cursor.at("tag") ? cursor.takeTag() : undefined;
  const initial = readExpression(cursor, "%state <number> { 0 }");
  return (
    initial && { kind: "state", type, initial, span: cursor.spanFrom(start) }
  );
}
