/** Contextual tokens that match the same text at a place where both fit, so that their order decides. */
import { type Problem, warning } from "../../diagnostics/problem.js";
import { describeEntry } from "../../lexer/shadowed.js";
import type { Input, Inputs } from "./inputs.js";

/** A pattern that only spells out words, as `/select/i` and `/true|false/` do. */
const SPELLS_WORDS = /^(?:[\w|()]|\?:|\\b)+$/;

/** One warning for each entry that loses such a tie. A keyword that beats a name is meant to. */
export function tieWarnings(inputs: Inputs): Problem[] {
  const { plain, lexer, grammar, overlaps } = inputs;
  const isKeyword = (entry: number): boolean => {
    const { match } = lexer.entries[entry]!;
    return match.kind === "literal" || SPELLS_WORDS.test(match.source);
  };
  const winners = plain.filter(
    (entry) => inputs.isContextual(entry) && !isKeyword(entry),
  );
  return plain.flatMap((loser) => {
    for (const winner of winners) {
      if (winner > loser || !inputs.areRivals(winner, loser)) continue;
      // An ordinary token that keeps some texts for itself loses the others as in any lexer.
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
        `${first} wins, as it is declared first: make the patterns differ, or let the rules take only one of them there`,
      );
    }
    return [];
  });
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
