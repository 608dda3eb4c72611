import {
  isTerminal,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { nullable } from "../grammar/sets.js";
import type { Item } from "./table.js";

/** The `next` of an item whose dot is at the end. */
export const COMPLETE: SymbolId = -1;

export interface NumberedItem extends Item {
  /** Its index in `Items.all`. Moving the dot one to the right adds one. */
  readonly id: number;
  readonly lhs: SymbolId;
  /** The symbol after the dot, or `COMPLETE`. */
  readonly next: SymbolId;
  /** Whether all that stands after `next` can be empty, so that the item's lookahead may follow it. */
  readonly nullableRest: boolean;
}

/** The items of the useful rules, each made once so that states can share them. */
export interface Items {
  /** By rule, then by dot. */
  readonly all: readonly NumberedItem[];
  /** By symbol: the items of its rules that have the dot at the start. */
  readonly initial: readonly (readonly NumberedItem[])[];
  /** By symbol: those of `initial` whose `next` is a nonterminal. */
  readonly leftCorners: readonly (readonly NumberedItem[])[];
  /** By symbol. */
  readonly nullable: Uint8Array;
}

export function numberItems(grammar: Grammar): Items {
  const canBeEmpty = nullable(grammar);
  const all: NumberedItem[] = [];
  const initial = grammar.symbols.map((): NumberedItem[] => []);
  grammar.rules.forEach(({ lhs, rhs, useful }, rule: RuleId) => {
    if (!useful && lhs !== grammar.terminalCount) return;
    const first = all.length;
    let lastSolid = rhs.length - 1;
    while (lastSolid >= 0 && canBeEmpty[rhs[lastSolid]!]) lastSolid--;
    for (let dot = 0; dot <= rhs.length; dot++) {
      const next = dot < rhs.length ? rhs[dot]! : COMPLETE;
      const nullableRest = dot >= lastSolid;
      all.push({ rule, dot, id: first + dot, lhs, next, nullableRest });
    }
    initial[lhs]!.push(all[first]!);
  });
  const leftCorners = initial.map((items) =>
    items.filter((item) => !isTerminal(grammar, item.next)),
  );
  return { all, initial, leftCorners, nullable: canBeEmpty };
}

/** All the items of a state: its kernel, then those it predicts, nearest first. */
export function closureOf(
  items: Items,
  kernel: readonly NumberedItem[],
): NumberedItem[] {
  const closure = [...kernel];
  const predicted = new Set<SymbolId>([COMPLETE]);
  for (const { next } of closure) {
    if (predicted.has(next)) continue;
    predicted.add(next);
    for (const item of items.initial[next]!) closure.push(item);
  }
  return closure;
}
