/** The longest match where some tokens are `%contextual`, in an invented text. */
import type { Grammar, SymbolId } from "../grammar/grammar.js";
import { regrouped } from "./build.js";
import type { Lexer } from "./lexer.js";
import { type Match, matchExample } from "./match.js";

/** `fits` says whether the parser could shift a token here. */
type Matcher = (
  mode: number,
  text: string,
  fits: (token: SymbolId) => boolean,
) => Match;

export function matcherOf(
  { symbols, lexicon }: Grammar,
  lexer: Lexer,
): Matcher {
  const { entries } = lexer;
  const isContextual = (entry: number): boolean =>
    symbols[entries[entry]!.token ?? -1]?.contextual === true;
  const contextual = [...entries.keys()].filter(isContextual);
  if (contextual.length === 0)
    return (mode, text) => matchExample(lexer, mode, text);
  const ordinary = lexicon.modes.map((_, mode) =>
    [...entries.keys()].filter(
      (entry) => !isContextual(entry) && entries[entry]!.modes.includes(mode),
    ),
  );
  // Each contextual entry has a start state to itself, after those of the modes.
  const grouped = regrouped(lexer, [
    ...ordinary,
    ...contextual.map((entry) => [entry]),
  ]);
  return (mode, text, fits) => {
    let best = matchExample(grouped, mode, text);
    contextual.forEach((entry, index) => {
      const { modes, token } = entries[entry]!;
      if (!modes.includes(mode)) return;
      const match = matchExample(grouped, ordinary.length + index, text);
      const wins =
        match.end > best.end || (match.end === best.end && entry < best.entry);
      if (wins && fits(token!)) best = match;
    });
    return best;
  };
}
