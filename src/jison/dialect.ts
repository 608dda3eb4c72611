/**
 * Whether a grammar is in Jison's dialect. This is apart from the readers so that a native grammar
 * never loads them.
 */
export function isJison(
  text: string,
  fileName: string | undefined,
  hasLexerFile: boolean,
): boolean {
  return hasLexerFile || /\.jison$/i.test(fileName ?? "") || hasLexBlock(text);
}

/** Bison's `%lex-param` does not open a block, and a block is closed by `/lex`. */
function hasLexBlock(text: string): boolean {
  const opening = text.search(/^[ \t\uFEFF]*%lex(?![\w-])/m);
  return opening >= 0 && /\/lex\b/.test(text.slice(opening));
}
