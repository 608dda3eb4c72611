/**
 * Finds the operator of a rule, so that fixes can respect the level that is declared for it.
 *
 * A rule takes its precedence from a token on its own right side. `e : e op e` and
 * `e : e ('+' | '*') e` therefore have none, and nor has `e : e '?' e ':' e` if only `'?'` is
 * declared. Yet the author has said how these operators bind, and no fix may say otherwise.
 */
import {
  isTerminal,
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { comparePrecedence } from "../../tables/precedence.js";
import type { LrTable } from "../../tables/table.js";

/**
 * An operator is looked for through at most this many nested nonterminals. The bound also stops the search
 * in a recursive one.
 */
const MOST_DEPTH = 4;

interface RuleOperator {
  /** The tokens that it can be. */
  readonly tokens: readonly SymbolId[];
  /** The nonterminals that they stand behind. Inlining these puts the tokens in the rule itself. */
  readonly nonterminals: readonly SymbolId[];
}

/** The operator of a prefix or infix rule: the first candidate that has a token which `isWanted`. */
export function operatorOf(
  grammar: Grammar,
  rule: RuleId,
  isWanted: (token: SymbolId) => boolean,
): RuleOperator | undefined {
  const { rhs } = grammar.rules[rule]!;
  if (rhs.length < 2 || isTerminal(grammar, rhs.at(-1)!)) return undefined;
  // A rule such as `"if" '(' e ')' stmt` or `'(' type ')' e` is not a prefix operator.
  const isBracketed =
    isTerminal(grammar, rhs[0]!) &&
    rhs.slice(1).some((symbol) => isTerminal(grammar, symbol));
  if (isBracketed) return undefined;
  return rhs
    .slice(0, -1)
    .map((symbol) => asOperator(grammar, symbol, MOST_DEPTH))
    .find((operator) => operator?.tokens.some(isWanted));
}

/** Undefined if `symbol` is recursive or deeply nested, as an operand is. */
function asOperator(
  grammar: Grammar,
  symbol: SymbolId,
  depth: number,
): RuleOperator | undefined {
  if (isTerminal(grammar, symbol))
    return { tokens: [symbol], nonterminals: [] };
  if (depth === 0) return undefined;
  const tokens = new Set<SymbolId>();
  const nonterminals = new Set([symbol]);
  const parts = grammar.symbols[symbol]!.rules.flatMap((rule) => {
    const { rhs, precSpan, precedenceSymbol } = grammar.rules[rule]!;
    if (precSpan) tokens.add(precedenceSymbol!);
    return precSpan ? rhs.filter((part) => !isTerminal(grammar, part)) : rhs;
  });
  for (const part of new Set(parts)) {
    const inner = asOperator(grammar, part, depth - 1);
    if (!inner) return undefined;
    for (const token of inner.tokens) tokens.add(token);
    for (const each of inner.nonterminals) nonterminals.add(each);
  }
  return { tokens: [...tokens], nonterminals: [...nonterminals] };
}

/**
 * Whether a level that an edit added makes two operators group against the levels that `original`
 * declares for them. An edit may renumber symbols, so they are matched by name.
 */
export function overridesDeclaredLevels(
  original: Grammar,
  { grammar, resolutions }: LrTable,
): boolean {
  const known = new Map(
    original.symbols.map((symbol) => [symbol.name, symbol]),
  );
  const isDeclared = (token: SymbolId): boolean =>
    known.get(nameOf(grammar, token))?.precedence !== undefined;
  return resolutions.some(({ rule, token, outcome }) => {
    const { precedenceSymbol, precSpan } = grammar.rules[rule]!;
    if (isDeclared(precedenceSymbol!) || !isDeclared(token)) return false;
    // The author's own `%prec` says that the rule is not to bind as its operator does.
    if (precSpan && known.has(nameOf(grammar, precedenceSymbol!))) return false;
    return operatorOf(grammar, rule, isDeclared)
      ?.tokens.filter(isDeclared)
      .some((operator) => {
        const declared = comparePrecedence(
          grammar.symbols[operator]!.precedence,
          grammar.symbols[token]!.precedence,
        );
        return declared !== undefined && declared !== outcome;
      });
  });
}
