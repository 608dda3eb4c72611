/** Removes the rules that can no longer match, once `%if` has turned some alternatives off. */
import { reach } from "../../collections/graphs.js";
import { append } from "../../collections/maps.js";
import { deriving } from "../useful.js";
import type { DraftSymbol, Lowering, Production } from "./draft.js";

function symbolsOf({ parts }: Production): DraftSymbol[] {
  return parts.flatMap(({ symbol }) => symbol ?? []);
}

function isDerived({ facts }: DraftSymbol): boolean {
  return facts.helper !== undefined || facts.instanceOf !== undefined;
}

/**
 * Removes each instance or helper that derives nothing because of an `%if`, and every production that uses
 * one. Then it removes the instances and helpers that only those productions used.
 */
export function pruneByFlags(
  lowering: Lowering,
  productions: Production[],
): Production[] {
  const { symbols, thinned } = lowering;
  if (thinned.size === 0) return productions;
  const rules = productions.map((production) => ({
    lhs: production.lhs.key,
    rhs: symbolsOf(production).flatMap(({ isTerminal, key }) =>
      isTerminal ? [] : key,
    ),
  }));
  const productive = deriving({ symbols, terminalCount: 0, rules }, 0);
  const mayGo = (symbol: DraftSymbol): boolean =>
    isDerived(symbol) && !productive[symbol.key];
  const users = new Map<DraftSymbol, DraftSymbol[]>();
  for (const production of productions)
    for (const symbol of symbolsOf(production))
      append(users, symbol, production.lhs);
  const dead = reach([...thinned].filter(mayGo), (symbol) =>
    (users.get(symbol) ?? []).filter(mayGo),
  );
  const obstacleIn = (production: Production): DraftSymbol | undefined =>
    symbolsOf(production).find((symbol) => dead.has(symbol));
  const plain = symbols.filter((symbol) => !isDerived(symbol));
  for (const { facts, productions: own } of plain) {
    if (own.length > 0 && own.every(obstacleIn))
      lowering.fail(
        own[0]!.span,
        `\`${facts.name}\` has no alternative left: \`${obstacleIn(own[0]!)!.facts.name}\` matches nothing with these flags`,
        "pass other flags, or add an alternative that has no `%if`",
      );
  }
  for (const { productions: own } of symbols)
    own.splice(
      0,
      own.length,
      ...own.filter((production) => !obstacleIn(production)),
    );
  const used = reach(plain, (symbol) => symbol.productions.flatMap(symbolsOf));
  for (const symbol of symbols) symbol.isDropped = !used.has(symbol);
  return productions.filter(
    (production) => !production.lhs.isDropped && !obstacleIn(production),
  );
}
