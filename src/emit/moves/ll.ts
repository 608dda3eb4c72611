import {
  ERROR,
  type Grammar,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { firstSets, nullable } from "../../grammar/sets.js";
import { has, membersOf } from "../../grammar/token-set.js";
import type { Row } from "../../tables/pack.js";
import type { LlTable } from "../../tables/table.js";
import { REJECT, type Reductions } from "../reductions.js";
import { isLoop, llProgram } from "./ll-program.js";
import { encodeMove, CALLS, MATCHES, type Moves } from "./moves.js";

/**
 * The driver's rows for an LL(1) table. A state is a place in `PROGRAM`, and the stack holds the
 * places to return to. Each symbol is a row: a token's matches that token, and a nonterminal's
 * predicts a rule. A move's target is the place to go on from, or 0 for the next one.
 *
 * Predicting a rule that starts with a token takes the token in the same move, and unit rules
 * that do nothing are skipped.
 */
export function llMoves(
  table: LlTable,
  reductions: Reductions,
  isObserved: boolean,
): Moves {
  const { grammar } = table;
  const { rules, terminalCount } = grammar;
  // The loop is the last step of its rules, so nothing is left to return to.
  const pushFor = (symbol: SymbolId): number =>
    isLoop(grammar, symbol) ? 0 : CALLS;

  const first = firstSets(grammar);
  const { order, firstEagerRow } = rowOrder(grammar);
  const { places, arrays } = llProgram(grammar, first, order, reductions);

  const predictions = table.predictions.map(
    (choices) =>
      new Map(
        choices.flatMap(({ rule, lookahead }) =>
          membersOf(lookahead).map((token) => [token, rule] as const),
        ),
      ),
  );
  const predict = (symbol: SymbolId, token: SymbolId): number => {
    let id = predictions[symbol]!.get(token)!;
    while (!rules[id]!.loop && reductions.isSkippable(id)) {
      const only = rules[id]!.rhs[0]!;
      if (isTerminal(grammar, only)) return encodeMove(0, MATCHES);
      const inner = predictions[only]!.get(token);
      if (inner === undefined) return REJECT;
      id = inner;
    }
    const push = pushFor(symbol);
    return rules[id]!.rhs[0] === token && !isObserved
      ? encodeMove(places[id]! + 1, push | MATCHES)
      : encodeMove(places[id]!, push);
  };
  const rowOf = (symbol: SymbolId): Row => {
    if (isTerminal(grammar, symbol)) {
      return { symbols: [symbol], values: [MATCHES], otherwise: REJECT };
    }
    const only = onlyRule(grammar, symbol);
    if (only !== undefined) {
      const otherwise = encodeMove(places[only]!, pushFor(symbol));
      return { symbols: [], values: [], otherwise };
    }
    const tokens = [...predictions[symbol]!.keys()].sort((a, b) => a - b);
    const values = tokens.map((token) => predict(symbol, token));
    return { symbols: tokens, values, otherwise: defaultOf(symbol) };
  };
  // As yacc reduces before it recovers, a symbol that can be empty is, so that what it ends is kept.
  const canBeEmpty = nullable(grammar);
  const recovers = rules.some(({ rhs }) => rhs.includes(ERROR));
  const defaultOf = (symbol: SymbolId): number => {
    if (!recovers || has(first[symbol]!, ERROR)) return REJECT;
    const empty = table.predictions[symbol]!.find(
      ({ rule }) =>
        !rules[rule]!.guard &&
        rules[rule]!.rhs.every((part) => canBeEmpty[part]),
    );
    return empty ? encodeMove(places[empty.rule]!, pushFor(symbol)) : REJECT;
  };

  return {
    rows: order.map(rowOf),
    rowSymbols: order,
    width: terminalCount + 1,
    firstEagerRow,
    startStates: places.slice(0, grammar.starts.length),
    arrays,
  };
}

/** The only rule of a nonterminal is entered without reading a token, as an LR parser would reduce it. */
function rowOrder(grammar: Grammar): {
  order: SymbolId[];
  firstEagerRow: number;
} {
  const all = [...grammar.symbols.keys()];
  const isEager = (symbol: SymbolId): boolean =>
    onlyRule(grammar, symbol) !== undefined;
  const reading = all.filter((symbol) => !isEager(symbol));
  return {
    order: [...reading, ...all.filter(isEager)],
    firstEagerRow: reading.length,
  };
}

function onlyRule(
  { rules, symbols }: Grammar,
  symbol: SymbolId,
): RuleId | undefined {
  const useful = symbols[symbol]!.rules.filter((id) => rules[id]!.useful);
  if (useful.length !== 1) return undefined;
  const { guard, rhs } = rules[useful[0]!]!;
  // A guard is about the next token, which therefore has to be read first. The same goes for a rule
  // with a description, which an error can use only while the parser has not entered that rule.
  const isDescribed =
    symbols[symbol]!.description !== undefined &&
    rhs.length > 0 &&
    symbols[rhs[0]!]!.helper !== "midRule";
  return guard || isDescribed ? undefined : useful[0];
}
