/** The ways through a lexer's modes in which a sequence of tokens can be matched. */
import { groupBy } from "../collections/maps.js";
import type { SymbolId } from "../grammar/grammar.js";
import type { Lexer } from "./lexer.js";
import { modesAfterMatch, type ModeStack } from "./scan.js";

/** How many ways to run through the modes are kept after each token. */
const MAX_ROUTES = 16;

/** A match to be made, after those before it. */
export interface Route {
  /** Interchangeable entries: those of one token, or one `%skip`, that change modes alike. */
  readonly entries: readonly number[];
  readonly mode: number;
  readonly modesAfter: ModeStack;
  readonly previous?: Route;
}

/** The last match of each route. `entriesOf` is by token, with the `%skip`s under `undefined`. */
export function planRoutes(
  lexer: Lexer,
  entriesOf: ReadonlyMap<SymbolId | undefined, readonly number[]>,
  tokens: readonly SymbolId[],
): Route[] {
  const skips = entriesOf.get(undefined) ?? [];
  const changers = skips.filter(
    (index) => lexer.entries[index]!.modeChanges.length > 0,
  );
  let routes: Route[] = [{ entries: [], mode: 0, modesAfter: { mode: 0 } }];
  for (const token of tokens) {
    for (let i = 0; i < routes.length && routes.length < 4 * MAX_ROUTES; i++)
      routes.push(...extend(lexer, routes[i]!, changers));
    routes = routes
      .flatMap((route) => extend(lexer, route, entriesOf.get(token) ?? []))
      .slice(0, MAX_ROUTES);
  }
  return routes;
}

function extend(
  lexer: Lexer,
  previous: Route,
  candidates: readonly number[],
): Route[] {
  const { mode } = previous.modesAfter;
  const groups = groupBy(
    candidates.filter((index) => lexer.entries[index]!.modes.includes(mode)),
    (index) => JSON.stringify(lexer.entries[index]!.modeChanges),
  );
  return [...groups.values()].map((entries) => ({
    entries,
    mode,
    modesAfter: modesAfterMatch(previous.modesAfter, lexer, entries[0]!),
    previous,
  }));
}
