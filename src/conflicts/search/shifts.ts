/** Ranks the symbols that two parsers can both shift, by how likely each is to bring them together. */
import { groupBy } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { topsOf, type Pair, type Pairs } from "./pairs.js";
import type { Space } from "./space.js";
import type { StateSet } from "./state-sets.js";

/** By the number of sides on which a symbol starts a new rule instead of carrying one on. */
const DESCENT = [0, 1.5, 3];
/** For starting only rules that both sides could shift whole: mostly a way round to the same. */
const DETOUR = 14;
/** For each doubling of the number of symbols that are as promising. */
const CROWD = 3;

export interface Shift {
  readonly symbol: SymbolId;
  readonly penalty: number;
}

/** The most promising comes first. */
export function rankShifts(pairs: Pairs, pair: Pair): readonly Shift[] {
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
          penalty: penalty + CROWD * Math.log2(1 + rank),
        })),
    )
    .sort((a, b) => a.penalty - b.penalty);
  space.rankings.set(key, shifts);
  return shifts;
}

function penalties(
  space: Space,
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
    const descents = awaited.filter((symbols) => !symbols.has(symbol)).length;
    const rules = space.rulesStartingWith.get(symbol) ?? [];
    const isDetour =
      descents === 2 &&
      !rules.some((rule) => isOneSided(space.grammar.rules[rule]!.lhs));
    return isDetour ? DETOUR : DESCENT[descents]!;
  };
}
