/** FIRST and FOLLOW, and the item sets, as a compilers textbook prints them. */
import { printable } from "../diagnostics/frame.js";
import {
  describeRule,
  END,
  nameOf,
  type Grammar,
  type SymbolId,
} from "../grammar/grammar.js";
import { firstSets, followSets, nullable } from "../grammar/sets.js";
import { membersOf, type TokenSet } from "../grammar/token-set.js";
import { isAcceptRule } from "../tables/automaton.js";
import { closureOf } from "../tables/items.js";
import { itemLookaheads } from "../tables/lalr.js";
import type { LrTable } from "../tables/table.js";
import { pad, widest } from "./columns.js";

export function* setLines(grammar: Grammar): Generator<string> {
  const canBeEmpty = nullable(grammar);
  const first = firstSets(grammar);
  const follow = followSets(grammar);
  const nonterminals = usefulNonterminals(grammar);
  const width = widest(nonterminals.map((each) => shownName(grammar, each)));
  const line = (set: string, symbol: SymbolId, names: string[]): string => {
    const argument = pad(`(${shownName(grammar, symbol)})`, width + 2);
    return `${set}${argument} = { ${names.join(", ")} }`;
  };
  for (const symbol of nonterminals) {
    const names = namesIn(grammar, first[symbol]!);
    yield line("FIRST", symbol, canBeEmpty[symbol] ? [...names, "ε"] : names);
  }
  yield "";
  for (const symbol of nonterminals) {
    yield line("FOLLOW", symbol, namesIn(grammar, follow[symbol]!));
  }
}

/** Each state's items, kernel first, with lookaheads if the construction has them, then its transitions. */
export function* itemSetLines(table: LrTable): Generator<string> {
  const { grammar, automaton, algorithm } = table;
  const hasLookaheads = algorithm !== "lr0" && algorithm !== "slr";
  const lookaheadsIn = hasLookaheads ? itemLookaheads(automaton) : undefined;
  for (const [id, { symbols, targets }] of table.states.entries()) {
    const origin = table.origins[id]!;
    const items = closureOf(automaton.items, automaton.states[origin]!.kernel);
    const lookaheads = lookaheadsIn?.(origin, items);
    const texts = items.map(({ rule, dot }) =>
      printable(describeRule(grammar, rule, dot)),
    );
    const width = widest(texts);
    if (id > 0) yield "";
    yield `I${id}`;
    for (const [at, text] of texts.entries()) {
      yield lookaheads && !isAcceptRule(grammar, items[at]!.rule)
        ? `  ${pad(text, width)}  { ${namesIn(grammar, lookaheads[at]!).join(", ")} }`
        : `  ${text}`;
    }
    for (const [at, symbol] of symbols.entries()) {
      yield `  goto(I${id}, ${shownName(grammar, symbol)}) = I${targets[at]}`;
    }
  }
}

/** Without `$accept`. */
export function usefulNonterminals(grammar: Grammar): SymbolId[] {
  return [...grammar.symbols.keys()].filter(
    (symbol) =>
      symbol > grammar.terminalCount &&
      grammar.symbols[symbol]!.rules.some((id) => grammar.rules[id]!.useful),
  );
}

/** Textbooks put the end marker last. */
export function withEndLast(tokens: SymbolId[]): SymbolId[] {
  return tokens[0] === END ? [...tokens.slice(1), END] : tokens;
}

export function shownName(grammar: Grammar, symbol: SymbolId): string {
  return printable(nameOf(grammar, symbol));
}

function namesIn(grammar: Grammar, tokens: TokenSet): string[] {
  return withEndLast(membersOf(tokens)).map((each) => shownName(grammar, each));
}
