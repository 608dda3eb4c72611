/** What must stand between the tokens of a sentence, for the lexer to make those of them that have no text. */
import {
  END,
  type Grammar,
  indentTokens,
  type SymbolId,
} from "../grammar/grammar.js";

/** A token that is written. */
export interface Written {
  readonly token: SymbolId;
  /** Its index in the sentence. */
  readonly index: number;
  /** The line break and indentation that must follow it, if any. */
  lineBreak?: string;
}

const ONE_LEVEL = "  ";

/** Undefined if no text gives these tokens, as when a block is empty or a line does not end. */
export function layOut(
  { lexicon }: Grammar,
  tokens: readonly SymbolId[],
): Written[] | undefined {
  const { indent, insertions = [], entries } = lexicon;
  const layout = indentTokens({ lexicon });
  const written: Written[] = [];
  let depth = 0;
  let previous = indent?.newline;
  for (const [index, token] of tokens.entries()) {
    const last = written.at(-1);
    const insertion = insertions.find((each) => each.token === token);
    if (indent && layout.includes(token)) {
      const isInLine = !layout.includes(previous!);
      const mayStand =
        token === indent.newline
          ? isInLine
          : previous === indent.newline ||
            (token === indent.dedent && previous === token);
      depth += token === indent.indent ? 1 : token === indent.dedent ? -1 : 0;
      if (!mayStand || !last || depth < 0) return undefined;
      last.lineBreak = `\n${ONE_LEVEL.repeat(depth)}`;
    } else if (insertion && entries.every((entry) => entry.token !== token)) {
      const isAllowed =
        insertion.before?.includes(tokens[index + 1] ?? END) ?? true;
      if (!isAllowed && !(insertion.atNewLine && last)) return undefined;
      if (!isAllowed) last!.lineBreak = "\n";
    } else written.push({ token, index });
    previous = token;
  }
  if (!indent) return written;
  if (depth > 0 || (previous !== indent.newline && previous !== indent.dedent))
    return undefined;
  // The end of the input ends the last line and every block.
  delete written.at(-1)?.lineBreak;
  return written;
}
