import { warning, type Problem } from "../diagnostics/problem.js";
import {
  describeRule,
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { membersOf } from "../grammar/token-set.js";
import { reachable } from "../grammar/useful.js";
import { buildTable } from "../tables/build.js";
import { successor, type LrAutomaton } from "../tables/automaton.js";
import { inadequaciesOf, type Inadequacy } from "../tables/decide.js";
import { closureOf, COMPLETE, type NumberedItem } from "../tables/items.js";
import type { Row } from "../tables/pack.js";
import { contest, REJECT, SHIFT, type Action } from "../tables/precedence.js";
import type { LrTable } from "../tables/table.js";

/** A state as templates/jison/parser.ts reads it. */
interface JisonRow extends Row {
  /** The rule that -1 stands for; negated if it is reduced before the next token is read. */
  readonly reduction: number;
}

/**
 * The rows of the table, with no default reductions: programs read `hash.expected` from a row, and
 * actions that switch the lexer's state depend on when a token is read. They are decided afresh
 * from the automaton, since Jison does not always prefer the earlier rule. `columns` are by symbol.
 */
export function rowsOf(
  table: LrTable,
  columns: readonly number[],
): { rows: JisonRow[]; problems: Problem[] } {
  const automaton = wholeAutomaton(table);
  const { grammar, states } = automaton;
  const inadequacies = states.map((_, state) =>
    inadequaciesOf(automaton, state),
  );
  const hasRivals = inadequacies.flat().some(({ rules }) => rules.length > 1);
  const orders = hasRivals ? reductionOrders(automaton) : undefined;
  const upsets = new Map<string, Problem>();
  const cells = new Int32Array(columns.reduce((a, b) => Math.max(a, b)) + 1);
  const rows = inadequacies.map((contested, state) => {
    const winners = new Map<SymbolId, Action>();
    for (const inadequacy of contested) {
      const { token, rules } = inadequacy;
      const ordered = orders?.[state]?.filter((rule) => rules.includes(rule));
      const winner = winnerOf(grammar, {
        ...inadequacy,
        rules: ordered ?? rules,
      });
      winners.set(token, winner);
      const usual = contest(grammar, token, inadequacy.shift, rules).winner;
      const key = `${winner} ${usual}`;
      if (winner > 0 && usual > 0 && winner !== usual && !upsets.has(key)) {
        upsets.set(key, upset(grammar, token, winner, usual));
      }
    }
    return rowOf(automaton, state, winners, columns, cells);
  });
  return { rows, problems: [...upsets.values()] };
}

/** Jison keeps rules that can never be completed, so their tokens are expected and shifted. */
function wholeAutomaton({
  grammar,
  algorithm,
  automaton,
}: LrTable): LrAutomaton {
  const reached = reachable(grammar, [grammar.terminalCount], () => true);
  if (grammar.rules.every(({ lhs, useful }) => useful || !reached[lhs]))
    return automaton;
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    useful: reached[rule.lhs] === 1,
  }));
  return buildTable({ ...grammar, rules }, algorithm).automaton;
}

/**
 * Each state's reductions in the order that Jison holds its items. It finds states breadth first,
 * and a state keeps the order that its items had in the state from which it was first reached.
 */
function reductionOrders({ states, items, grammar }: LrAutomaton): RuleId[][] {
  const orders: RuleId[][] = [];
  const kernels = new Map([[0, [...items.initial[grammar.terminalCount]!]]]);
  for (const [state, kernel] of kernels) {
    const found = new Map<SymbolId, NumberedItem[] | undefined>();
    const order: RuleId[] = (orders[state] = []);
    for (const { id, next, rule } of closureOf(items, kernel)) {
      if (next === COMPLETE) order.push(rule);
      else if (!found.has(next)) {
        const target = successor(states[state]!, next)!;
        found.set(next, kernels.has(target) ? undefined : []);
        if (!kernels.has(target)) kernels.set(target, found.get(next)!);
      }
      found.get(next)?.push(items.all[id + 1]!);
    }
  }
  return orders;
}

/** Jison compares each rule in turn with the shift, and the first rule that wins the token keeps it. */
function winnerOf(
  grammar: Grammar,
  { token, shift, rules }: Inadequacy,
): Action {
  let winner = shift ? SHIFT : REJECT;
  for (const rule of rules) {
    winner = contest(grammar, token, winner === SHIFT, [rule]).winner;
    if (winner === rule) break;
  }
  return winner;
}

function upset(
  grammar: Grammar,
  token: SymbolId,
  winner: RuleId,
  loser: RuleId,
): Problem {
  return warning(
    grammar.rules[winner]!.span,
    `before \`${nameOf(grammar, token)}\`, this rule wins its conflict with the earlier \`${describeRule(grammar, loser)}\`, as in Jison`,
    "Jison prefers the rule that it reaches first",
  );
}

/** The first reduction is written as -1, so that rows which differ only in it can be shared. */
function rowOf(
  automaton: LrAutomaton,
  state: number,
  winners: ReadonlyMap<SymbolId, Action>,
  columns: readonly number[],
  cells: Int32Array,
): JisonRow {
  const { symbols, targets } = automaton.states[state]!;
  const used: number[] = [];
  const wins = (symbol: SymbolId, action: Action): boolean =>
    columns[symbol] !== 0 && (winners.get(symbol) ?? action) === action;
  const set = (symbol: SymbolId, value: number): void => {
    used.push(columns[symbol]!);
    cells[columns[symbol]!] = value;
  };
  symbols.forEach((symbol, index) => {
    if (wins(symbol, SHIFT)) set(symbol, targets[index]!);
  });
  let first = 0;
  for (const { rule, lookahead } of automaton.reductions[state]!) {
    for (const token of membersOf(lookahead)) {
      if (!wins(token, rule)) continue;
      first ||= rule;
      set(token, rule === first ? -1 : ~rule);
    }
  }
  const sorted = Int32Array.from(used).sort();
  const isImmediate =
    used.length === 1 && ![...winners.values()].includes(REJECT);
  return {
    symbols: sorted,
    values: sorted.map((column) => cells[column]!),
    otherwise: 0,
    reduction: isImmediate ? -first : first,
  };
}
