/**
 * The LL(1) table. A rule is predicted on the tokens that can start it and, if it can be empty, on
 * those that can follow its left side. A contested token goes to a rule that starts with it, else
 * to the earlier rule: like yacc's preference for shifting, that gives an `else` to the nearest `if`.
 */
import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";
import { firstSets, followSets, nullable } from "../../grammar/sets.js";
import {
  addAll,
  emptySet,
  has,
  membersOf,
  type TokenSet,
} from "../../grammar/token-set.js";
import { claim, withdraw } from "../decide.js";
import type { LlConflict, LlTable } from "../table.js";
import { leftRecursionIn } from "./left-recursion.js";
import { listsAsLoops } from "./loops.js";

interface Alternative {
  readonly rule: RuleId;
  readonly first: TokenSet;
  /** May be `first` itself, which other rules share, until it loses a token. */
  lookahead: TokenSet;
  lostInConflicts?: TokenSet;
}

export function llTable(written: Grammar): LlTable {
  const grammar = listsAsLoops(written);
  const canBeEmpty = nullable(grammar);
  const firstOfSymbol = firstSets(grammar, canBeEmpty);
  const follow = followSets(grammar);

  function alternativeOf(rule: RuleId): Alternative {
    const { lhs, rhs } = grammar.rules[rule]!;
    if (rhs.length > 0 && !canBeEmpty[rhs[0]!]) {
      const first = firstOfSymbol[rhs[0]!]!;
      return { rule, first, lookahead: first };
    }
    const first = emptySet(grammar.terminalCount);
    for (const symbol of rhs) {
      addAll(first, firstOfSymbol[symbol]!);
      if (!canBeEmpty[symbol]) return { rule, first, lookahead: first };
    }
    const lookahead = first.slice();
    addAll(lookahead, follow[lhs]!);
    return { rule, first, lookahead };
  }

  const conflicts: LlConflict[] = [];
  const predictions = grammar.symbols.map(({ rules }, symbol) => {
    const alternatives = rules
      .filter((rule) => grammar.rules[rule]!.useful)
      .map(alternativeOf);
    // The caller chooses among the start symbols, so their rules do not compete.
    if (alternatives.length > 1 && symbol !== grammar.terminalCount) {
      for (const [token, competitors] of competitorsByToken(
        grammar,
        alternatives,
      )) {
        conflicts.push(settle(symbol, token, competitors));
      }
    }
    return alternatives;
  });
  return {
    kind: "ll",
    algorithm: "ll1",
    grammar,
    predictions,
    conflicts,
    leftRecursion: leftRecursionIn(grammar, canBeEmpty),
  };
}

/** The contested tokens in order, each with the alternatives that want it. */
function competitorsByToken(
  grammar: Grammar,
  alternatives: readonly Alternative[],
): Map<SymbolId, Alternative[]> {
  const taken = emptySet(grammar.terminalCount);
  const contested = emptySet(grammar.terminalCount);
  for (const { lookahead } of alternatives) claim(lookahead, taken, contested);
  const competitors = new Map(
    membersOf(contested).map((token) => [token, [] as Alternative[]]),
  );
  if (competitors.size === 0) return competitors;
  for (const alternative of alternatives) {
    for (const token of membersOf(alternative.lookahead)) {
      competitors.get(token)?.push(alternative);
    }
  }
  return competitors;
}

/** Takes `token` from every alternative but the winner. */
function settle(
  nonterminal: SymbolId,
  token: SymbolId,
  competitors: readonly Alternative[],
): LlConflict {
  const starters = competitors.filter(({ first }) => has(first, token));
  const winner = starters[0] ?? competitors[0]!;
  const losers = competitors.filter((each) => each !== winner);
  for (const loser of losers) {
    if (loser.lookahead === loser.first) loser.lookahead = loser.first.slice();
    withdraw(loser, token, true);
  }
  return {
    nonterminal,
    token,
    kind: starters.length > 1 ? "FIRST/FIRST" : "FIRST/FOLLOW",
    rules: [winner, ...losers].map(({ rule }) => rule),
  };
}
