/**
 * Lets a person type input for a grammar that lacks a lexer, or part of one: a token that nothing
 * matches comes to match its own name, so that `NUM + NUM` is text like any other.
 */
import {
  ERROR,
  indentTokens,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "./grammar.js";

/** The tokens that rules use and that no literal, pattern, `%indent` or `%insert` gives. */
export function tokensWithoutText({
  rules,
  terminalCount,
  lexicon,
}: Grammar): SymbolId[] {
  const tokens = new Set<SymbolId>();
  for (const { rhs } of rules) {
    for (const symbol of rhs) {
      if (symbol > ERROR && symbol < terminalCount) tokens.add(symbol);
    }
  }
  for (const { token } of lexicon.entries) tokens.delete(token ?? ERROR);
  for (const { token } of lexicon.insertions ?? []) tokens.delete(token);
  for (const token of indentTokens({ lexicon })) tokens.delete(token);
  return [...tokens].sort((a, b) => a - b);
}

/** In Jison's dialect `'X'` and `X` are one name. */
export function typedText(grammar: Grammar, token: SymbolId): string {
  const { literal, name } = grammar.symbols[token]!;
  if (grammar.dialect === "native") return literal || name;
  return name.replace(/^(['"])(.+)\1$/s, "$2");
}

/**
 * Only the lexicon changes. A grammar with no pattern at all, as Bison's are, also comes to take
 * the names of tokens that have an alias, and spaces between its tokens.
 */
export function withTokensTypedByName(grammar: Grammar): Grammar {
  const { symbols, lexicon } = grammar;
  const entries = lexicon.entries.filter(({ implied }) => !implied);
  const texts = new Map(
    tokensWithoutText(grammar).map((token) => [
      token,
      typedText(grammar, token),
    ]),
  );
  const hasPatterns = entries.some(({ match }) => match.kind === "pattern");
  if (hasPatterns && texts.size === 0) return grammar;
  for (const { token } of hasPatterns ? [] : entries) {
    if (token !== undefined && symbols[token]!.alias)
      texts.set(token, symbols[token]!.name);
  }
  const modes = lexicon.modes.length > 0 ? lexicon.modes : ["default"];
  const everywhere = {
    span: symbols[ERROR]!.span,
    modes: [...modes.keys()],
    modeChanges: [],
  };
  const added = [...texts].map(([token, text]): LexiconEntry => ({
    ...everywhere,
    token,
    match: { kind: "literal", text, ignoreCase: false },
  }));
  if (entries.every(({ token }) => token !== undefined)) {
    // One character at a time, so that a literal such as '\n' wins the tie.
    added.push({
      ...everywhere,
      match: { kind: "pattern", source: "\\s", flags: "" },
    });
  }
  return {
    ...grammar,
    lexicon: {
      ...lexicon,
      modes,
      entries: lexicon.entries.toSpliced(entries.length, 0, ...added),
    },
  };
}
