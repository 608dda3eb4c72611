import type { Annotation } from "../../syntax/tree.js";
import type { Meaning } from "./meaning.js";

/**
 * A context-free grammar that is easy to rewrite: symbols are their names, and a symbol is a
 * nonterminal exactly if `rules` has it. A pass gives a new one, and shares what it leaves alone.
 */
export interface Cfg {
  readonly starts: readonly string[];
  /** In the order in which they are printed. */
  readonly rules: Rules;
}

export type Rules = ReadonlyMap<string, readonly Production[]>;

export interface Production {
  /** Without mid-rule actions, which are part of `meaning`. A guard counts as a terminal, so that no pass moves it past a token. */
  readonly rhs: readonly string[];
  /** The token whose precedence it takes, if that token has one. */
  readonly prec?: string;
  /** Either every production of a grammar has one, or none has. */
  readonly meaning?: Meaning;
  /** Its `%dprec`, `%merge` and `%prefer`. */
  readonly annotations?: readonly Annotation[];
}

export const SAME_LINE = "%sameline";

/** Whether a symbol is `%sameline` or a predicate, which lowering calls `%?1`, `%?2`… */
export function isGuard(symbol: string): boolean {
  return symbol.startsWith("%");
}

export function productionsOf(cfg: Cfg): Production[] {
  return [...cfg.rules.values()].flat();
}

export function mapRules(
  cfg: Cfg,
  rewrite: (
    productions: readonly Production[],
    name: string,
  ) => readonly Production[],
): Cfg {
  const rules = new Map<string, readonly Production[]>();
  for (const [name, productions] of cfg.rules) {
    rules.set(name, rewrite(productions, name));
  }
  return { ...cfg, rules };
}

/** Puts in the place of each nonterminal the rules that `replace` gives for it, if it gives any. */
export function replaceRules(
  cfg: Cfg,
  replace: (
    productions: readonly Production[],
    name: string,
  ) => Rules | undefined,
): Cfg {
  const rules = new Map<string, readonly Production[]>();
  for (const [name, productions] of cfg.rules) {
    const entries = replace(productions, name) ?? [[name, productions]];
    for (const entry of entries) rules.set(entry[0], entry[1]);
  }
  return { ...cfg, rules };
}

export function hasActions(cfg: Cfg): boolean {
  for (const [first] of cfg.rules.values()) {
    if (first) return first.meaning !== undefined;
  }
  return false;
}

export function withoutActions(cfg: Cfg): Cfg {
  return mapRules(cfg, (productions) =>
    productions.map(({ rhs, prec, annotations }) => ({
      rhs,
      prec,
      annotations,
    })),
  );
}

/** The first of the productions with each right side. */
export function distinct(productions: Iterable<Production>): Production[] {
  const byRhs = new Map<string, Production>();
  for (const production of productions) {
    const key = JSON.stringify(production.rhs);
    if (!byRhs.has(key)) byRhs.set(key, production);
  }
  return [...byRhs.values()];
}

export function haveSameSides(
  these: readonly Production[] | undefined,
  those: readonly Production[] | undefined,
): boolean {
  if (!these || these.length !== those?.length) return false;
  return these.every(({ rhs }, index) => isSameWord(rhs, those[index]!.rhs));
}

export function haveSameRules(one: Cfg, other: Cfg): boolean {
  return (
    one.rules.size === other.rules.size &&
    [...one.rules].every(([name, productions]) =>
      haveSameSides(productions, other.rules.get(name)),
    )
  );
}

export function isSameWord(
  one: readonly string[],
  other: readonly string[],
): boolean {
  return (
    one.length === other.length &&
    one.every((symbol, index) => symbol === other[index])
  );
}
