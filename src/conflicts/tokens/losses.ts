/**
 * Tokens that lose their text to one that the parser cannot take there, as the first `'>'` of
 * `List<List<T>>` loses to `">>"`. Each loss comes with an input that the rules allow, that is
 * rejected, and that is scanned as meant once the winners are contextual.
 *
 * Three kinds of loss are what authors expect, and are left out: a word that runs into the next word,
 * a keyword or a special kind of name that is declared before the general one, and two prefix operators
 * that make a third (`- -x`).
 */
import { isTerminal, type SymbolId } from "../../grammar/grammar.js";
import { followSets } from "../../grammar/sets.js";
import { has } from "../../grammar/token-set.js";
import { isForErrors } from "../../lexer/examples.js";
import type { Input, Inputs, Piece } from "./inputs.js";
import type { Place } from "./places.js";

/** A winner is looked for over this many tokens, which is enough for the regex in `a/b/c`. */
const MOST_PIECES = 3;
/** What comparing two patterns costs, in moves of a parser. */
const COMPARISON = 20;
const WORD = /[\p{L}\p{N}_]/u;

export interface Loss {
  /** Entries of the lexer. All the winners have to be contextual. */
  readonly loser: number;
  readonly winners: readonly number[];
  readonly input: Input;
}

/** For each of `losers`, a loss of one of its texts to an earlier entry that matches it too. */
export function lostTies(inputs: Inputs, losers: readonly number[]): Loss[] {
  const { overlaps, plain, places } = inputs;
  const literals = plain.filter((entry) => inputs.isLiteral(entry));

  function lossOf(loser: number, winner: number): Loss | undefined {
    if (winner >= loser || !inputs.areRivals(winner, loser)) return undefined;
    if (inputs.isContextual(winner) || places.exhausted) return undefined;
    const isMeant =
      (inputs.isKeyword(winner) ||
        isName(inputs, loser) ||
        isForErrors(inputs.lexer.entries[loser]!)) &&
      !overlaps.isWithin(loser, winner);
    if (isMeant) return undefined;
    places.spend(COMPARISON);
    const texts = overlaps.sharedTexts(loser, winner);
    const text =
      texts.find((each) => !literals.some((e) => overlaps.matches(e, each))) ??
      texts[0];
    if (text === undefined) return undefined;
    for (const place of places.before(inputs.tokenOf(loser))) {
      if (canTake(inputs, place, winner)) continue;
      const loss = lossAt(inputs, place, [{ entry: loser, text }], winner);
      if (loss) return loss;
    }
    return undefined;
  }

  return losers.flatMap((loser) => {
    for (const winner of plain) {
      const loss = lossOf(loser, winner);
      if (loss) return loss;
    }
    return [];
  });
}

/** Whether an entry matches words, and no text with blanks or a slash in it. */
function isName({ overlaps }: Inputs, entry: number): boolean {
  const matchesOne = (...texts: string[]): boolean =>
    texts.some((text) => overlaps.matches(entry, text));
  return matchesOne("zz", "Zz", "ZZ") && !matchesOne("z z", "z/z");
}

/** For each entry, a loss to it of several tokens that stand side by side. */
export function lostToLonger(inputs: Inputs): Loss[] {
  const { overlaps, plain, places, grammar } = inputs;
  const follow = followSets(grammar);
  const pieces = plain.flatMap((entry): Piece[] => {
    const text = inputs.textOf(entry);
    return text ? [{ entry, text }] : [];
  });

  /** The runs of tokens that start with `run` and may follow each other, up to where the winner matches. */
  function* runsFrom(run: Piece[], winner: number): Generator<Piece[]> {
    const text = run.map((piece) => piece.text).join("");
    const mayGoOn = overlaps.mayStartWith(winner, text);
    // A pattern may end within the last token, as `1.` does in `1..2`.
    if (places.exhausted || (!mayGoOn && inputs.isLiteral(winner))) return;
    if (run.length > 1 && overlaps.endOf(winner, text) > run[0]!.text.length)
      return yield run;
    if (run.length === MOST_PIECES || !mayGoOn) return;
    const next = follow[inputs.tokenOf(run.at(-1)!.entry)]!;
    places.spend(pieces.length / 16);
    for (const piece of pieces) {
      if (!has(next, inputs.tokenOf(piece.entry))) continue;
      if (WORD.test(text.at(-1)!) && WORD.test(piece.text[0]!)) continue;
      yield* runsFrom([...run, piece], winner);
    }
  }

  function lossOf(first: Piece, winner: number): Loss | undefined {
    const runs = [...runsFrom([first], winner)];
    if (runs.length === 0) return undefined;
    runs.sort((a, b) => a.length - b.length);
    const token = inputs.tokenOf(first.entry);
    const next = new Set(runs.map((run) => inputs.tokenOf(run[1]!.entry)));
    for (const some of [
      places.before(token),
      places.beforeEnding(token, [...next]),
    ]) {
      for (const place of some) {
        if (canTake(inputs, place, winner)) continue;
        if (inputs.isLiteral(winner) && isPrefix(inputs, place, token))
          continue;
        for (const run of runs) {
          const loss = !places.exhausted && lossAt(inputs, place, run, winner);
          if (loss) return loss;
        }
      }
    }
    return undefined;
  }

  return plain.flatMap((winner) => {
    if (inputs.isContextual(winner)) return [];
    for (const first of pieces) {
      const loss =
        inputs.areRivals(first.entry, winner) && lossOf(first, winner);
      if (loss) return loss;
    }
    return [];
  });
}

/** Whether the parser can shift the entry's token here, either at once or after an `%insert`. */
function canTake(inputs: Inputs, place: Place, entry: number): boolean {
  const { places, grammar } = inputs;
  const { insertions = [] } = grammar.lexicon;
  return [
    place,
    ...insertions.flatMap(({ token }) => places.after(place, [token]) ?? []),
  ].some((each) => places.fits(each, inputs.tokenOf(entry)));
}

/** Whether the token at this place is an operator with only an operand after it. */
function isPrefix(inputs: Inputs, place: Place, token: SymbolId): boolean {
  const { grammar, places } = inputs;
  const after = places.after(place, [token])!;
  return places.itemsAt(after).every(({ rule, dot }) => {
    const { rhs } = grammar.rules[rule]!;
    if (rhs.length > 1)
      return dot === 1 && rhs.length === 2 && !isTerminal(grammar, rhs[1]!);
    // It has a rule of its own, as in `sign : '-'`. Only a prefix can come again at once.
    return places.fits(after, token);
  });
}

function lossAt(
  inputs: Inputs,
  place: Place,
  run: readonly Piece[],
  winner: number,
): Loss | undefined {
  const input = inputs.around(place, run);
  if (!input) return undefined;
  if (!inputs.winnersOver(input.focus, input).includes(winner))
    return undefined;
  const winners = new Set([winner]);
  for (const piece of input.pieces) {
    for (const entry of inputs.winnersOver(piece, input)) {
      if (!inputs.plain.includes(entry) || canTake(inputs, piece.place, entry))
        return undefined;
      winners.add(entry);
    }
  }
  return { loser: run[0]!.entry, winners: [...winners], input };
}
