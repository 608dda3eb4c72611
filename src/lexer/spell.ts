/**
 * Real text for a sequence of tokens. The modes are planned from left to right; the texts are then
 * chosen from right to left, since what a text scans as depends on what follows it.
 */
import type { Random } from "../collections/random.js";
import { groupBy } from "../collections/maps.js";
import { END, type Grammar, type SymbolId } from "../grammar/grammar.js";
import { dependsOnContext } from "../grammar/steering.js";
import { Examples, isForErrors } from "./examples.js";
import { layOut, type Written } from "./layout.js";
import type { Lexer } from "./lexer.js";
import { matcherOf } from "./match-in-context.js";
import { planRoutes, type Route } from "./mode-routes.js";
import { scanTokens } from "./scan.js";

/** How much of the following text is looked at while a token's text is chosen. */
const WINDOW = 200;

type Fits = (token: SymbolId) => boolean;

/** What surrounds one match. */
interface Place {
  readonly lineBreak: string | undefined;
  /** What the parser could shift here, and after this match. */
  readonly fits: Fits;
  readonly fitsNext: Fits;
}

interface Spelling {
  /** Without it, the texts are shortest ones. */
  readonly random?: Random;
  /** Whether the parser could shift `token` in place of the one at `index`. Without it, any might be. */
  readonly fits?: (index: number, token: SymbolId) => boolean;
}

/** Gives text that scans as exactly these tokens, or nothing if none is found. `$end` is ignored. */
export type Speller = (
  tokens: readonly SymbolId[],
  spelling?: Spelling,
) => string | undefined;

/** The speller puts a space between tokens wherever the lexer would skip one. */
export function createSpeller(grammar: Grammar, lexer: Lexer): Speller {
  const examples = new Examples(lexer);
  const match = matcherOf(grammar, lexer);
  const { indent } = grammar.lexicon;
  const entriesOf = groupBy(
    [...lexer.entries.keys()].filter(
      (index) => !isForErrors(lexer.entries[index]!),
    ),
    (index) => lexer.entries[index]!.token,
  );
  const skips = entriesOf.get(undefined) ?? [];
  let allSeparators: string[] | undefined;

  function separators(): string[] {
    if (allSeparators) return allSeparators;
    const texts = skips.flatMap((index) => examples.shortest(index) ?? []);
    const lines = texts.map((text) => `${text}\n`);
    const all = [...new Set([" ", "", "\n", ...texts, ...lines])];
    return (allSeparators = all.filter(
      (text) => !indent || !/[\r\n]/.test(text),
    ));
  }

  /** Whether the first `length` units of the text are skipped, with no change of mode. */
  function isSkipped(
    text: string,
    length: number,
    mode: number,
    fits: Fits,
  ): boolean {
    let position = 0;
    while (position < length) {
      const { entry, end } = match(mode, text.slice(position), fits);
      if (
        !skips.includes(entry) ||
        lexer.entries[entry]!.modeChanges.length > 0
      )
        return false;
      position += end;
    }
    return position === length;
  }

  /** The text of one match with the separator after it. */
  function choose(
    route: Route,
    rest: string,
    { lineBreak, fits, fitsNext }: Place,
    random?: Random,
  ): string | undefined {
    const after = route.modesAfter.mode;
    const offered = lineBreak
      ? [lineBreak]
      : rest === ""
        ? ["", ...separators()]
        : separators();
    const usable = offered.filter((separator) =>
      isSkipped(separator + rest, separator.length, after, fitsNext),
    );
    const first = random ? Math.floor(random() * route.entries.length) : 0;
    let unproven: string | undefined;
    for (const index of [
      ...route.entries.slice(first),
      ...route.entries.slice(0, first),
    ]) {
      for (const { text } of examples.candidates(index, route.mode, random)) {
        for (const separator of usable) {
          const { entry, end } = match(
            route.mode,
            text + separator + rest,
            fits,
          );
          if (route.entries.includes(entry) && end === text.length)
            return text + separator;
        }
        // A look-behind may hold once the text before it is there.
        if (
          lexer.regExps.some(
            ({ entry, behind }) => entry === index && behind > 0,
          )
        )
          unproven ??= text + usable[0]!;
      }
    }
    return unproven;
  }

  function write(
    last: Route,
    written: readonly Written[],
    { random, fits = () => true }: Spelling,
  ): string | undefined {
    const pieces: string[] = [];
    // A route's match is a token, or a `%skip` before one that changes the mode.
    let next = written.length;
    const fitsAt =
      (at: number): Fits =>
      (token) =>
        fits(written[at]?.index ?? (written.at(-1)?.index ?? -1) + 1, token);
    for (let route = last, rest = ""; route.previous; route = route.previous) {
      const fitsNext = fitsAt(next);
      const isToken = !skips.includes(route.entries[0]!);
      const lineBreak = isToken ? written[--next]!.lineBreak : undefined;
      const piece = choose(
        route,
        rest,
        { lineBreak, fits: fitsAt(next), fitsNext },
        random,
      );
      if (piece === undefined) return undefined;
      pieces.push(piece);
      rest = piece + rest.slice(0, WINDOW);
    }
    return pieces.reverse().join("");
  }

  return (sentence, { random, fits } = {}) => {
    const written = layOut(
      grammar,
      sentence.filter((token) => token !== END),
    );
    if (!written) return undefined;
    const tokens = written.map(({ token }) => token);
    for (const route of planRoutes(lexer, entriesOf, tokens)) {
      for (const source of random ? [random, undefined] : [undefined]) {
        const text = write(route, written, { random: source, fits });
        if (text === undefined) continue;
        // Only a caller that knows the parser can check a text in which contextual tokens give way.
        if (scansAs(lexer, text, tokens) || (fits && dependsOnContext(grammar)))
          return text;
        const tight = text.replaceAll(" ", "");
        if (!indent && scansAs(lexer, tight, tokens)) return tight;
      }
    }
    return undefined;
  };
}

function scansAs(
  lexer: Lexer,
  text: string,
  expected: readonly SymbolId[],
): boolean {
  const { tokens, end } = scanTokens(lexer, text);
  return (
    end === text.length &&
    tokens.length === expected.length &&
    tokens.every(({ token }, index) => token === expected[index])
  );
}
