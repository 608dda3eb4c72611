/**
 * Real text for a sequence of tokens. The modes are planned from left to right; the texts are then
 * chosen from right to left, since what a text scans as depends on what follows it.
 */
import { END, type SymbolId } from "../grammar/grammar.js";
import { Examples } from "./examples.js";
import type { Random } from "./invent.js";
import type { Lexer } from "./lexer.js";
import { matchExample } from "./match.js";
import { changed, type ModeStack, scanTokens } from "./scan.js";

/** How much of the following text is looked at while a token's text is chosen. */
const WINDOW = 200;
/** How many ways to run through the modes are kept after each token. */
const MAX_ROUTES = 16;

/** A match to be made, after those before it. */
interface Route {
  /** Interchangeable entries: those of one token, or one `%skip`, that change modes alike. */
  readonly entries: readonly number[];
  readonly mode: number;
  readonly modesAfter: ModeStack;
  readonly previous?: Route;
}

/** Gives text that scans as exactly these tokens, or nothing if none is found. `$end` is ignored. */
type Speller = (
  tokens: readonly SymbolId[],
  random?: Random,
) => string | undefined;

/** The texts are shortest ones, or random ones if `random` is given, with spaces where they may stand. */
export function createSpeller(lexer: Lexer): Speller {
  const examples = new Examples(lexer);
  const entriesOf = new Map<SymbolId | undefined, number[]>();
  lexer.entries.forEach(({ token }, index) =>
    entriesOf.set(token, [...(entriesOf.get(token) ?? []), index]),
  );
  const skips = entriesOf.get(undefined) ?? [];
  const separatorsByMode = new Map<number, string[]>();

  function extend(previous: Route, candidates: readonly number[]): Route[] {
    const { mode } = previous.modesAfter;
    const groups = new Map<string, number[]>();
    for (const index of candidates) {
      const { modes, modeChange } = lexer.entries[index]!;
      const key = JSON.stringify(modeChange);
      if (modes.includes(mode))
        groups.set(key, [...(groups.get(key) ?? []), index]);
    }
    return [...groups.values()].map((entries) => ({
      entries,
      mode,
      modesAfter: changed(previous.modesAfter, lexer, entries[0]!),
      previous,
    }));
  }

  function plan(tokens: readonly SymbolId[]): Route[] {
    const changers = skips.filter((index) => lexer.entries[index]!.modeChange);
    let routes: Route[] = [{ entries: [], mode: 0, modesAfter: { mode: 0 } }];
    for (const token of tokens) {
      for (let i = 0; i < routes.length && routes.length < 4 * MAX_ROUTES; i++)
        routes.push(...extend(routes[i]!, changers));
      routes = routes
        .flatMap((route) => extend(route, entriesOf.get(token) ?? []))
        .slice(0, MAX_ROUTES);
    }
    return routes;
  }

  function separators(mode: number): string[] {
    if (!separatorsByMode.has(mode)) {
      const texts = skips.flatMap((index) => examples.shortest(index) ?? []);
      separatorsByMode.set(mode, [
        ...new Set([
          " ",
          "",
          "\n",
          ...texts,
          ...texts.map((text) => `${text}\n`),
        ]),
      ]);
    }
    return separatorsByMode.get(mode)!;
  }

  /** Whether the first `length` units of the text are skipped, with no change of mode. */
  function isSkipped(text: string, length: number, mode: number): boolean {
    let position = 0;
    while (position < length) {
      const { entry, end } = matchExample(lexer, mode, text.slice(position));
      if (!skips.includes(entry) || lexer.entries[entry]!.modeChange)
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
    const usable = (
      rest === "" ? ["", ...separators(after)] : separators(after)
    ).filter((separator) =>
      isSkipped(separator + rest, separator.length, after),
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
    for (const route of plan(tokens)) {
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
