/** An LR automaton for Graphviz: each state with its kernel and reductions, and an edge for each move. */
import { groupBy } from "../collections/maps.js";
import {
  describeRule,
  isTerminal,
  nameOf,
  type SymbolId,
} from "../grammar/grammar.js";
import { membersOf } from "../grammar/token-set.js";
import { isAcceptRule } from "../tables/automaton.js";
import type { LrConflict, LrTable, StateId } from "../tables/table.js";
import { dotLabel } from "./dot.js";

/** A longer list of tokens is cut short, so that a state stays readable. */
const MOST_TOKENS = 12;

export function automatonDot(table: LrTable): string {
  const { grammar, states } = table;
  const conflicts = groupBy(table.conflicts, ({ state }) => state);
  const lines = [
    "digraph automaton {",
    "  rankdir=LR;",
    '  node [shape=box, style=rounded, fontname="monospace"];',
    '  edge [fontname="monospace"];',
  ];
  states.forEach(({ symbols, targets }, state) => {
    const label = dotLabel(stateLines(table, state, conflicts.get(state)));
    const colour = conflicts.has(state) ? ", color=red" : "";
    lines.push(`  ${state} [label=${label}${colour}];`);
    symbols.forEach((symbol, index) => {
      const style = isTerminal(grammar, symbol) ? "" : ", style=dashed";
      lines.push(
        `  ${state} -> ${targets[index]} [label=${dotLabel([nameOf(grammar, symbol)])}${style}];`,
      );
    });
  });
  return `${lines.join("\n")}\n}\n`;
}

function stateLines(
  { grammar, states }: LrTable,
  state: StateId,
  conflicts: readonly LrConflict[] = [],
): string[] {
  const { kernel, reductions, errors } = states[state]!;
  const on = (what: string, tokens: readonly SymbolId[]): string[] => {
    if (tokens.length === 0) return [];
    const names = tokens.slice(0, MOST_TOKENS).map((id) => nameOf(grammar, id));
    const more = tokens.length - names.length;
    const rest = more > 0 ? ` and ${more} more` : "";
    return [`on ${names.join(" ")}${rest}: ${what}`];
  };
  return [
    `State ${state}`,
    ...kernel.map(({ rule, dot }) => describeRule(grammar, rule, dot)),
    ...reductions.flatMap(({ rule, lookahead }) =>
      isAcceptRule(grammar, rule)
        ? "accept"
        : on(`reduce ${describeRule(grammar, rule)}`, membersOf(lookahead)),
    ),
    ...on("error", errors),
    ...on(
      "conflict",
      conflicts.map(({ token }) => token),
    ),
  ];
}
