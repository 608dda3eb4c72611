/** Facts about a grammar in the middle of being rewritten. */
import { components, cycles, reach } from "../../collections/graphs.js";
import { deriving } from "../../grammar/useful.js";
import type { Cfg } from "./cfg.js";

export function nullableIn(cfg: Cfg): Set<string> {
  return derivingIn(cfg, false);
}

export function productiveIn(cfg: Cfg): Set<string> {
  return derivingIn(cfg, true);
}

/** The nonterminals that derive a word, or the empty word. All terminals count as symbol 0. */
function derivingIn(cfg: Cfg, allowTerminals: boolean): Set<string> {
  const names = [...cfg.rules.keys()];
  const ids = new Map(names.map((name, index) => [name, index + 1]));
  const rules = [...cfg.rules].flatMap(([name, productions]) =>
    productions.map(({ rhs }) => ({
      lhs: ids.get(name)!,
      rhs: rhs.map((symbol) => ids.get(symbol) ?? 0),
    })),
  );
  const skeleton = {
    symbols: { length: names.length + 1 },
    terminalCount: 1,
    rules,
  };
  const derives = deriving(skeleton, allowTerminals ? 1 : 0);
  return new Set(names.filter((name) => derives[ids.get(name)!]));
}

/** The terminals and nonterminals that the start symbols lead to. */
export function reachableIn(cfg: Cfg): Set<string> {
  return reach(cfg.starts, (name) => symbolsUsedBy(cfg, name));
}

export function symbolsUsedBy(cfg: Cfg, name: string): string[] {
  return cfg.rules.get(name)?.flatMap(({ rhs }) => rhs) ?? [];
}

/** The symbols that `rhs` can begin with: those up to and including the first that is not nullable. */
export function leftCorners(
  rhs: readonly string[],
  nullable: ReadonlySet<string>,
): readonly string[] {
  const solid = rhs.findIndex((symbol) => !nullable.has(symbol));
  return solid < 0 ? rhs : rhs.slice(0, solid + 1);
}

/** For a nonterminal, the left corners of all its productions. */
export function cornersIn(
  cfg: Cfg,
  nullable: ReadonlySet<string>,
): (name: string) => string[] {
  return (name) =>
    cfg.rules.get(name)?.flatMap(({ rhs }) => leftCorners(rhs, nullable)) ?? [];
}

/** The groups of nonterminals that can each begin with the others, behind nullable symbols too. */
export function leftRecursionIn(
  cfg: Cfg,
  nullable: ReadonlySet<string> = nullableIn(cfg),
): string[][] {
  return cycles(cfg.rules.keys(), cornersIn(cfg, nullable));
}

/** By symbol, the terminals that it can begin with. */
export function firstSetsIn(
  cfg: Cfg,
  nullable: ReadonlySet<string>,
): Map<string, ReadonlySet<string>> {
  const corners = cornersIn(cfg, nullable);
  const first = new Map<string, ReadonlySet<string>>();
  const symbols = reach(cfg.rules.keys(), (name) => symbolsUsedBy(cfg, name));
  for (const members of components(symbols, corners)) {
    const tokens = new Set(members.filter((name) => !cfg.rules.has(name)));
    for (const corner of new Set(members.flatMap(corners))) {
      for (const token of first.get(corner) ?? []) tokens.add(token);
    }
    for (const name of members) first.set(name, tokens);
  }
  return first;
}
