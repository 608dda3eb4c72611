/** Contextual tokens that match the same text at a place where both fit, so that their order decides. */
import { type Problem, warning } from "../../diagnostics/problem.js";
import { isForErrors } from "../../lexer/examples.js";
import { describeEntry } from "../../lexer/shadowed.js";
import type { Input, Inputs } from "./inputs.js";

/**
 * One warning for each entry that loses such a tie. A keyword that beats a name is meant to, so it is
 * reported only if it is a pattern, or if `%contextual` lists them both by name.
 */
export function tieWarnings(inputs: Inputs): Problem[] {
  const { plain, lexer, grammar, overlaps } = inputs;
  const coversAll = grammar.lexicon.keepsWordsWhole;
  const winners = plain.filter(
    (entry) =>
      inputs.isContextual(entry) && !(coversAll && inputs.isLiteral(entry)),
  );
  return plain.flatMap((loser) => {
    if (isForErrors(lexer.entries[loser]!)) return [];
    for (const winner of winners) {
      if (winner > loser || !inputs.areRivals(winner, loser)) continue;
      // If the loser is an ordinary token that still wins on other texts, this is the usual overlap of any
      // lexer.
      if (!inputs.isContextual(loser) && !overlaps.isWithin(loser, winner))
        continue;
      const input = inputWithTie(inputs, winner, loser);
      if (!input) continue;
      const [first, second] = [winner, loser].map((entry) =>
        describeEntry(grammar, lexer, entry),
      );
      const { text, start } = input.focus;
      const place =
        text === input.text
          ? "as the whole input"
          : `at offset ${start} of ${JSON.stringify(input.text)}`;
      return warning(
        lexer.entries[loser]!.span,
        `${first} and ${second} tie where both fit: both match ${JSON.stringify(text)} ${place}`,
        hintFor(inputs, winner, first!),
      );
    }
    return [];
  });
}

function hintFor(inputs: Inputs, winner: number, name: string): string {
  if (inputs.isLiteral(winner))
    return `${name} wins, as it is a literal: to let the next token decide, accept it in the rules wherever the other can stand`;
  return inputs.isKeyword(winner)
    ? `${name} wins, as it is declared first: if that is meant, write its words as literals`
    : `${name} wins, as it is declared first: make the patterns differ, or let the rules take only one of them there`;
}

function inputWithTie(
  inputs: Inputs,
  winner: number,
  loser: number,
): Input | undefined {
  const { places, overlaps } = inputs;
  const texts = overlaps.sharedTexts(loser, winner).slice(0, 3);
  if (texts.length === 0) return undefined;
  for (const place of places.before(inputs.tokenOf(loser))) {
    if (!places.fits(place, inputs.tokenOf(winner))) continue;
    for (const text of texts) {
      const input = inputs.around(place, [{ entry: loser, text }]);
      const showsTie = input?.pieces.every((piece) => {
        const winners = inputs.winnersOver(piece, input);
        return piece === input.focus
          ? Math.min(...winners) === winner
          : piece.start > input.focus.start || winners.length === 0;
      });
      if (showsTie) return input;
    }
  }
  return undefined;
}
