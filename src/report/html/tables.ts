/** A grammar's sets, LL(1) table and states, as a report's data. */
import { append, ensure } from "../../collections/maps.js";
import {
  ERROR,
  indentTokens,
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
    return ensure(this.#ids, list.join(), () => this.lists.push([...list]) - 1);
  }

  addSet(set: TokenSet): ListId {
    return ensure(this.#shared, set, () => this.add(membersOf(set)));
  }
}

export function tokensData({
  symbols,
  terminalCount,
  lexicon,
}: Grammar): TokenData[] {
  const matches = new Map<SymbolId | undefined, string[]>();
  for (const { token, match, modes, condition, matcher } of lexicon.entries) {
    const text =
      match.kind === "pattern"
        ? `/${match.source}/${match.flags}`
        : JSON.stringify(match.text) + (match.ignoreCase ? "i" : "");
    const names = modes.map((mode) => lexicon.modes[mode]).join(", ");
    const words = [
      text,
      lexicon.modes.length > 1 && `in ${names}`,
      matcher && "and on by %match",
      condition && `when ${condition.text.trim()}`,
      symbols[token ?? ERROR]!.contextual && "where it fits",
    ];
    append(matches, token, words.filter(Boolean).join(" "));
  }
  for (const token of indentTokens({ lexicon }))
    append(matches, token, "made by %indent");
  for (const { token } of lexicon.insertions ?? [])
    append(matches, token, "inserted by %insert");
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
  const empty = nullable(grammar);
  const first = firstSets(grammar, empty);
  const follow = followSets(grammar);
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

/** An alternative is listed under every token that could predict it, those that it loses in a conflict too. */
export function predictionsData(
  written: Grammar,
  pool: ListPool,
): PredictionsData[] {
  const { grammar, predictions } = llTable(written);
  const tokens = new Map<RuleId, SymbolId[]>();
  for (const { rule, lookahead, lostInConflicts } of predictions.flat())
    tokens.set(
      rule,
      [lookahead, lostInConflicts].flatMap((set) =>
        set ? membersOf(set) : [],
      ),
    );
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

export function statesData({ states }: LrTable, pool: ListPool): StateData[] {
  return states.map(({ kernel, symbols, targets, reductions, errors }) => ({
    kernel: kernel.map(({ rule, dot }) => [rule, dot]),
    symbols: pool.add(symbols),
    targets: pool.add(targets),
    reductions: reductions.map(({ rule, lookahead }) => [
      rule,
      pool.addSet(lookahead),
    ]),
    errors: pool.add(errors),
    overruled: reductions.flatMap(({ rule, lostInConflicts }) =>
      lostInConflicts ? [[rule, pool.addSet(lostInConflicts)] as const] : [],
    ),
  }));
}
