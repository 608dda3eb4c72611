import { ERROR, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import { has, type TokenSet } from "../../grammar/token-set.js";
import type { Reductions } from "../reductions.js";
import type { Moves } from "./moves.js";

/** Flags of `RESUMES` in templates/recovery/unwind.ts. */
const CATCHES_ERROR = 1;
const STARTS_RULE = 2;
const FOLLOWS_LIST = 4;

/**
 * `PROGRAM` holds each rule's symbols, as their rows in `order`, and then its reduction. A reduction
 * is its target times two, plus one if the rule goes on after it, as a list does into its loop.
 * `places` says where each rule starts.
 */
export function llProgram(
  grammar: Grammar,
  first: readonly TokenSet[],
  order: readonly SymbolId[],
  reductions: Reductions,
): { places: number[]; arrays: Moves["arrays"] } {
  const rowNumbers = new Int32Array(order.length);
  order.forEach((symbol, number) => (rowNumbers[symbol] = number));
  const program = [0];
  const resumes = [0];
  const predicted = [0];
  const places = grammar.rules.map(({ rhs, loop, useful }, id) => {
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
        (symbol !== undefined && isLoop(grammar, symbol));
      const begins = followsList ? FOLLOWS_LIST : index ? 0 : STARTS_RULE;
      program.push(step);
      resumes.push((catches ? CATCHES_ERROR : 0) | begins);
      predicted.push(id);
    });
    return place;
  });
  const arrays = {
    PROGRAM: program,
    RESUMES: resumes,
    OBSERVED_PREDICTIONS: predicted,
  };
  return { places, arrays };
}

export function isLoop({ symbols }: Grammar, symbol: SymbolId): boolean {
  return symbols[symbol]!.helper === "loop";
}
