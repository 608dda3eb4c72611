/**
 * Makes sentences from a grammar's rules. A caller chooses rules for as long as it cares to, and the
 * shortest derivations finish the sentence. `random-sentences.ts` makes those choices at random.
 * Precedence and conflicts can make a parser reject such a sentence: `tables/run.ts` can tell.
 */
import { addNew } from "../collections/maps.js";
import { PriorityQueue } from "../collections/priority-queue.js";
import { type Grammar, isTerminal, type SymbolId } from "./grammar.js";
import type { Move } from "./parse-tree.js";
import type { ShortestDerivations } from "./shortest.js";

export interface Sentence {
  readonly start: SymbolId;
  readonly tokens: readonly SymbolId[];
}

/** The fewest tokens that a string of symbols derives. */
export function shortestLength(
  shortest: ShortestDerivations,
  symbols: readonly SymbolId[],
): number {
  return symbols.reduce((sum, symbol) => sum + shortest.length[symbol]!, 0);
}

/**
 * The shifts and reductions that parse the shortest string of `symbol`. The derivation of an empty
 * string can be exponentially large, so a caller that wants only tokens passes `skipsEmpty`.
 */
export function* shortestParse(
  grammar: Grammar,
  shortest: ShortestDerivations,
  symbol: SymbolId,
  skipsEmpty = false,
): Generator<Move> {
  const pending: Move[] = [{ kind: "shift", id: symbol }];
  for (let move; (move = pending.pop());) {
    if (move.kind === "reduce" || isTerminal(grammar, move.id)) yield move;
    else if (!skipsEmpty || shortest.length[move.id]! > 0) {
      const rule = shortest.rule[move.id]!;
      pending.push({ kind: "reduce", id: rule });
      for (const id of grammar.rules[rule]!.rhs.toReversed())
        pending.push({ kind: "shift", id });
    }
  }
}

/**
 * Short sentences of every start symbol, roughly in order of length. It expands the leftmost
 * nonterminal of the sentential form that can end soonest, until it has seen `mostForms` forms.
 */
export function shortSentences(
  grammar: Grammar,
  shortest: ShortestDerivations,
  mostForms: number,
): Sentence[] {
  const found: Sentence[] = [];
  const seen = new Set<string>();
  const queue = new PriorityQueue<{ start: SymbolId; form: SymbolId[] }>();
  for (const start of grammar.starts) queue.push({ start, form: [start] }, 0);
  for (let next; (next = queue.pop());) {
    const { start, form } = next;
    const at = form.findIndex((symbol) => !isTerminal(grammar, symbol));
    if (at < 0) found.push({ start, tokens: form });
    if (at < 0 || seen.size > mostForms) continue;
    for (const rule of grammar.symbols[form[at]!]!.rules) {
      const longer = form.toSpliced(at, 1, ...grammar.rules[rule]!.rhs);
      if (!addNew(seen, `${start} ${longer.join()}`)) continue;
      // Each symbol costs a little too, or nullable ones could pile up for free.
      const cost = shortestLength(shortest, longer) + longer.length / 4;
      queue.push({ start, form: longer }, cost);
    }
  }
  return found;
}
