/**
 * Lets a person type input for a grammar that lacks a lexer, or part of one: a token that nothing
 * matches comes to match its own name, so that `NUM + NUM` is text like any other.
 */
import {
  ERROR,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "./grammar.js";

/** The tokens that rules use and that no literal or pattern matches. */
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
  return [...tokens].sort((a, b) => a - b);
}

export function typedText({ symbols }: Grammar, token: SymbolId): string {
  return symbols[token]!.literal || symbols[token]!.name;
}

/** The same grammar, unless some token has no text. Only its lexicon changes. */
export function withTokensTypedByName(grammar: Grammar): Grammar {
  const tokens = tokensWithoutText(grammar);
  if (tokens.length === 0) return grammar;
  const { entries } = grammar.lexicon;
  const modes =
    grammar.lexicon.modes.length > 0 ? grammar.lexicon.modes : ["default"];
  const everywhere = [...modes.keys()];
  const added = tokens.map((token): LexiconEntry => ({
    token,
    match: {
      kind: "literal",
      text: typedText(grammar, token),
      ignoreCase: false,
    },
    span: grammar.symbols[token]!.span,
    modes: everywhere,
  }));
  if (entries.every(({ token }) => token !== undefined)) {
    // One character at a time, so that a literal such as '\n' wins the tie.
    const match = { kind: "pattern", source: "\\s", flags: "" } as const;
    added.push({ match, span: added[0]!.span, modes: everywhere });
  }
  return { ...grammar, lexicon: { modes, entries: [...entries, ...added] } };
}
