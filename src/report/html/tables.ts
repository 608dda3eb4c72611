/** A grammar's sets, LL(1) table and states, as a report's data. */
import { append, groupBy } from "../../collections/maps.js";
import {
  ERROR,
  type Grammar,
  nameOf,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { firstSets, followSets, nullable } from "../../grammar/sets.js";
import { membersOf, type TokenSet } from "../../grammar/token-set.js";
import { llTable } from "../../tables/ll1/ll1.js";
import type { LrTable } from "../../tables/table.js";
import type {
  ListId,
  PredictionsData,
  SetsData,
  StateData,
  TokenData,
} from "./data.js";

/** Gives equal lists one number. */
export class ListPool {
  readonly lists: number[][] = [];
  readonly #ids = new Map<string, ListId>();
  /** Tables share their arrays, so most are known without reading them. */
  readonly #shared = new Map<object, ListId>();

  add(list: readonly number[] | Int32Array): ListId {
    const key = list.join();
    if (!this.#ids.has(key)) this.#ids.set(key, this.lists.push([...list]) - 1);
    return this.#ids.get(key)!;
  }

  addSet(set: TokenSet): ListId {
    if (!this.#shared.has(set)) this.#shared.set(set, this.add(membersOf(set)));
    return this.#shared.get(set)!;
  }
}

export function tokensData({
  symbols,
  terminalCount,
  lexicon,
}: Grammar): TokenData[] {
  const matches = new Map<SymbolId | undefined, string[]>();
  for (const { token, match, modes } of lexicon.entries) {
    const text =
      match.kind === "pattern"
        ? `/${match.source}/${match.flags}`
        : JSON.stringify(match.text) + (match.ignoreCase ? "i" : "");
    const names = modes.map((mode) => lexicon.modes[mode]).join(", ");
    append(
      matches,
      token,
      lexicon.modes.length > 1 ? `${text} in ${names}` : text,
    );
  }
  return symbols
    .slice(ERROR + 1, terminalCount)
    .map(({ name, precedence }, index) => ({
      name,
      matches: matches.get(ERROR + 1 + index) ?? [],
      precedence: precedence
        ? `%${precedence.associativity}, level ${precedence.level}`
        : "",
    }));
}

export function setsData(grammar: Grammar, pool: ListPool): SetsData[] {
  const [empty, first, follow] = [
    nullable(grammar),
    firstSets(grammar),
    followSets(grammar),
  ];
  return grammar.symbols.flatMap(({ helper }, symbol) =>
    helper || symbol < grammar.terminalCount
      ? []
      : {
          symbol,
          nullable: empty[symbol] === 1,
          first: pool.addSet(first[symbol]!),
          follow: pool.addSet(follow[symbol]!),
        },
  );
}

/** Each alternative gets back the tokens that it lost in conflicts. */
export function predictionsData(
  written: Grammar,
  pool: ListPool,
): PredictionsData[] {
  const { grammar, predictions, conflicts } = llTable(written);
  const tokens = new Map<RuleId, SymbolId[]>();
  for (const { rule, lookahead } of predictions.flat())
    tokens.set(rule, membersOf(lookahead));
  for (const { token, rules } of conflicts) {
    for (const rule of rules.slice(1)) append(tokens, rule, token);
  }
  return grammar.symbols
    .slice(grammar.terminalCount + 1)
    .map(({ name, rules }) => ({
      name,
      alternatives: rules.map((rule) => ({
        text:
          grammar.rules[rule]!.rhs.map((symbol) =>
            nameOf(grammar, symbol),
          ).join(" ") || "ε",
        tokens: pool.add(tokens.get(rule)?.sort((a, b) => a - b) ?? []),
      })),
    }));
}

export function statesData(table: LrTable, pool: ListPool): StateData[] {
  const conflicts = groupBy(table.conflicts, ({ state }) => state);
  return table.states.map((state, id) => {
    const overruled = new Map<RuleId, SymbolId[]>();
    for (const { token, shift, rules } of conflicts.get(id) ?? []) {
      for (const rule of shift ? rules : rules.slice(1))
        append(overruled, rule, token);
    }
    return {
      kernel: state.kernel.map(({ rule, dot }) => [rule, dot]),
      symbols: pool.add(state.symbols),
      targets: pool.add(state.targets),
      reductions: state.reductions.map(({ rule, lookahead }) => [
        rule,
        pool.addSet(lookahead),
      ]),
      errors: pool.add(state.errors),
      overruled: [...overruled].map(([rule, tokens]) => [
        rule,
        pool.add(tokens),
      ]),
    };
  });
}
