/**
 * Real text for a sequence of tokens. The modes are planned from left to right; the texts are then
 * chosen from right to left, since what a text scans as depends on what follows it.
 */
import type { Random } from "../collections/random.js";
import { groupBy } from "../collections/maps.js";
import { END, type SymbolId } from "../grammar/grammar.js";
import { Examples } from "./examples.js";
import type { Lexer } from "./lexer.js";
import { matchExample } from "./match.js";
import { planRoutes, type Route } from "./mode-routes.js";
import { scanTokens } from "./scan.js";

/** How much of the following text is looked at while a token's text is chosen. */
const WINDOW = 200;

/** Gives text that scans as exactly these tokens, or nothing if none is found. `$end` is ignored. */
type Speller = (
  tokens: readonly SymbolId[],
  random?: Random,
) => string | undefined;

/** The texts are shortest ones, or random ones if `random` is given, with spaces where they may stand. */
export function createSpeller(lexer: Lexer): Speller {
  const examples = new Examples(lexer);
  const entriesOf = groupBy(
    lexer.entries.keys(),
    (index) => lexer.entries[index]!.token,
  );
  const skips = entriesOf.get(undefined) ?? [];
  let allSeparators: string[] | undefined;

  function separators(): string[] {
    if (allSeparators) return allSeparators;
    const texts = skips.flatMap((index) => examples.shortest(index) ?? []);
    const lines = texts.map((text) => `${text}\n`);
    return (allSeparators = [...new Set([" ", "", "\n", ...texts, ...lines])]);
  }

  /** Whether the first `length` units of the text are skipped, with no change of mode. */
  function isSkipped(text: string, length: number, mode: number): boolean {
    let position = 0;
    while (position < length) {
      const { entry, end } = matchExample(lexer, mode, text.slice(position));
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
    random?: Random,
  ): string | undefined {
    const after = route.modesAfter.mode;
    const usable = (rest === "" ? ["", ...separators()] : separators()).filter(
      (separator) => isSkipped(separator + rest, separator.length, after),
    );
    const first = random ? Math.floor(random() * route.entries.length) : 0;
    let unproven: string | undefined;
    for (const index of [
      ...route.entries.slice(first),
      ...route.entries.slice(0, first),
    ]) {
      for (const { text } of examples.candidates(index, route.mode, random)) {
        for (const separator of usable) {
          const { entry, end } = matchExample(
            lexer,
            route.mode,
            text + separator + rest,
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

  function write(last: Route, random?: Random): string | undefined {
    const pieces: string[] = [];
    for (let route = last, rest = ""; route.previous; route = route.previous) {
      const piece = choose(route, rest, random);
      if (piece === undefined) return undefined;
      pieces.push(piece);
      rest = piece + rest.slice(0, WINDOW);
    }
    return pieces.reverse().join("");
  }

  return (sentence, random) => {
    const tokens = sentence.filter((token) => token !== END);
    for (const route of planRoutes(lexer, entriesOf, tokens)) {
      for (const source of random ? [random, undefined] : [undefined]) {
        const text = write(route, source);
        if (text === undefined) continue;
        if (scansAs(lexer, text, tokens)) return text;
        const tight = text.replaceAll(" ", "");
        if (scansAs(lexer, tight, tokens)) return tight;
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
