import {
  ERROR,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { firstSets, nullable } from "../../grammar/sets.js";
import { has, membersOf } from "../../grammar/token-set.js";
import type { Row } from "../../tables/pack.js";
import type { LlTable } from "../../tables/table.js";
import type { Reductions } from "../reductions.js";
import { entry, PUSHES_STATE, TAKES_TOKEN, type Moves } from "./moves.js";

/** Flags of `RESUMES` in templates/unwind.ts. */
const CATCHES_ERROR = 1;
const STARTS_RULE = 2;
const FOLLOWS_LIST = 4;

/**
 * The driver's rows for an LL(1) table. A state is a place in `PROGRAM`, which holds each rule's
 * symbols and then its reduction; the stack holds the places to return to. Each symbol is a row:
 * a token's matches that token, and a nonterminal's predicts a rule. An entry's target is the
 * place to go on from, or 0 for the next one. A reduction is its target times two, plus one if
 * the rule goes on after it, as a list does into its loop.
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
  const { rules, symbols, terminalCount } = grammar;
  const isLoop = (symbol: SymbolId): boolean =>
    symbols[symbol]!.helper === "loop";
  // The loop is the last step of its rules, so nothing is left to return to.
  const pushFor = (symbol: SymbolId): number =>
    isLoop(symbol) ? 0 : PUSHES_STATE;
  const onlyRule = (symbol: SymbolId): RuleId | undefined => {
    const useful = symbols[symbol]!.rules.filter((id) => rules[id]!.useful);
    return useful.length === 1 ? useful[0] : undefined;
  };

  // A rule with no rival is entered without reading a token, as an LR parser would reduce it.
  const all = [...symbols.keys()];
  const reading = all.filter((symbol) => onlyRule(symbol) === undefined);
  const order = [...reading, ...all.filter((s) => onlyRule(s) !== undefined)];
  const rowNumbers = new Int32Array(symbols.length);
  order.forEach((symbol, number) => (rowNumbers[symbol] = number));

  const first = firstSets(grammar);
  const program = [0];
  const resumes = [0];
  const predicted = [0];
  const places = rules.map(({ rhs, loop, useful }, id) => {
    if (!useful) return 0;
    const place = program.length;
    const steps = rhs.map((symbol) => rowNumbers[symbol]!);
    const isIdle = loop === "exit" || reductions.isSkippable(id);
    const target = isIdle ? reductions.idleTarget() : reductions.targetOf(id);
    if (!loop || loop === "exit") steps.push(target * 2);
    else if (!isIdle) steps.splice(-1, 0, target * 2 + 1);
    steps.forEach((step, index) => {
      const symbol = order[step];
      const catches =
        symbol === ERROR ||
        (symbol !== undefined && has(first[symbol]!, ERROR));
      const followsList =
        (loop === "repeat" && index === 0) ||
        (symbol !== undefined && isLoop(symbol));
      const begins = followsList ? FOLLOWS_LIST : index ? 0 : STARTS_RULE;
      program.push(step);
      resumes.push((catches ? CATCHES_ERROR : 0) | begins);
      predicted.push(id);
    });
    return place;
  });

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
      if (isTerminal(grammar, only)) return entry(0, TAKES_TOKEN);
      const inner = predictions[only]!.get(token);
      if (inner === undefined) return -1;
      id = inner;
    }
    const push = pushFor(symbol);
    return rules[id]!.rhs[0] === token && !isObserved
      ? entry(places[id]! + 1, push | TAKES_TOKEN)
      : entry(places[id]!, push);
  };
  const rowOf = (symbol: SymbolId): Row => {
    if (isTerminal(grammar, symbol)) {
      return { symbols: [symbol], values: [TAKES_TOKEN], otherwise: -1 };
    }
    const only = onlyRule(symbol);
    if (only !== undefined) {
      const otherwise = entry(places[only]!, pushFor(symbol));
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
    if (!recovers || has(first[symbol]!, ERROR)) return -1;
    const empty = table.predictions[symbol]!.find(({ rule }) =>
      rules[rule]!.rhs.every((part) => canBeEmpty[part]),
    );
    return empty ? entry(places[empty.rule]!, pushFor(symbol)) : -1;
  };

  return {
    rows: order.map(rowOf),
    width: terminalCount + 1,
    firstEagerRow: reading.length,
    startStates: places.slice(0, grammar.starts.length),
    hasEmptyPushes: true,
    arrays: {
      PROGRAM: program,
      RESUMES: resumes,
      OBSERVED_PREDICTIONS: predicted,
    },
  };
}
