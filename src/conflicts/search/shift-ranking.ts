/**
 * Ranks the symbols that two parsers can both shift, by how likely each is to lead to equal stacks.
 * The ranking only steers the search for an ambiguity.
 */
import { groupBy } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { topsOf, type ParserPair, type ParserPairs } from "./parser-pairs.js";
import type { SearchSpace } from "./search-space.js";
import type { StateSet } from "./state-sets.js";

/**
 * The penalty for a symbol that starts a new rule on no side, on one, or on both, instead of
 * continuing a kernel item.
 */
const NEW_RULE_PENALTIES = [0, 1.5, 3];
/**
 * The penalty for a symbol that only starts rules whose left side both parsers could shift directly,
 * with the same result.
 */
const DETOUR_PENALTY = 14;
/** Among symbols with one penalty, the extra penalty for each doubling of the rank. */
const RANK_PENALTY = 3;

export interface Shift {
  readonly symbol: SymbolId;
  readonly penalty: number;
}

/** The most promising comes first. */
export function rankShifts(
  pairs: ParserPairs,
  pair: ParserPair,
): readonly Shift[] {
  const { space } = pairs;
  const [left, right] = pair.stacks;
  const key = topsOf(pair);
  let shifts = space.rankings.get(key);
  if (shifts) return shifts;
  const symbols = pairs.shiftable(pair);
  space.budget.spend(symbols.length / 16);
  const penaltyOf =
    symbols.length > 0 ? penalties(space, left.top, right.top) : () => 0;
  shifts = [...groupBy(symbols, penaltyOf)]
    .flatMap(([penalty, alike]) =>
      alike
        .sort(
          (a, b) =>
            space.shortest.length[a]! - space.shortest.length[b]! || b - a,
        )
        .map((symbol, rank) => ({
          symbol,
          penalty: penalty + RANK_PENALTY * Math.log2(1 + rank),
        })),
    )
    .sort((a, b) => a.penalty - b.penalty);
  space.rankings.set(key, shifts);
  return shifts;
}

function penalties(
  space: SearchSpace,
  left: StateSet,
  right: StateSet,
): (symbol: SymbolId) => number {
  const awaited = [left, right].map((set) => space.estimate(set).awaited);
  const [mine, yours] = [left, right].map(
    (set) =>
      new Set(
        space.sets.symbols(set).filter((s) => s >= space.grammar.terminalCount),
      ),
  );
  const isOneSided = (symbol: SymbolId): boolean =>
    mine!.has(symbol) !== yours!.has(symbol);
  return (symbol) => {
    const newRules = awaited.filter((symbols) => !symbols.has(symbol)).length;
    const rules = space.rulesStartingWith.get(symbol) ?? [];
    const isDetour =
      newRules === 2 &&
      !rules.some((rule) => isOneSided(space.grammar.rules[rule]!.lhs));
    return isDetour ? DETOUR_PENALTY : NEW_RULE_PENALTIES[newRules]!;
  };
}
