/** The three textbook constructions of an automaton from a grammar. */
import { ensure } from "../../collections/maps.js";
import type { Cfg } from "../cfg/cfg.js";
import { Names } from "../cfg/names.js";
import type { PassContext } from "../cfg/pass-context.js";
import { toGreibach } from "../passes/normal-forms.js";
import type { Automaton, Move } from "./automaton.js";

export const CONSTRUCTIONS = ["top-down", "bottom-up", "greibach"] as const;
export type Construction = (typeof CONSTRUCTIONS)[number];

const STATE = "q";

/** `inputs` gives the input symbol of each terminal; no two are alike. */
export function constructAutomaton(
  grammar: Cfg,
  inputs: ReadonlyMap<string, string>,
  construction: Construction,
  context: PassContext,
): Automaton {
  const cfg =
    construction === "greibach" ? toGreibach(grammar, context) : grammar;
  const names = new Names(inputs.values());
  const stackSymbols = new Map(inputs);
  const onStack = (symbols: readonly string[]): string[] =>
    symbols.map((symbol) =>
      ensure(stackSymbols, symbol, () => names.fresh(symbol)),
    );
  const start = onStack(cfg.starts.slice(0, 1));
  const rules = [...cfg.rules].flatMap(([name, productions]) =>
    productions.map(({ rhs }) => ({ lhs: onStack([name]), rhs: onStack(rhs) })),
  );
  const used = new Set(rules.flatMap(({ rhs }) => rhs));
  const tokens = [...inputs.values()].filter((token) => used.has(token));
  const byEmptyStack = (moves: Move[]): Automaton => ({
    start: STATE,
    stack: start,
    acceptance: "empty-stack",
    finals: [],
    moves,
  });

  if (construction === "greibach") {
    return byEmptyStack(
      rules.map(({ lhs, rhs: [first, ...rest] }) => loop(first, lhs, rest)),
    );
  }
  if (construction === "top-down") {
    const expansions = rules.map(({ lhs, rhs }) => loop(undefined, lhs, rhs));
    return byEmptyStack([
      ...expansions,
      ...tokens.map((token) => loop(token, [token], [])),
    ]);
  }
  const bottom = names.claim("bottom");
  const moves = [
    ...tokens.map((token) => loop(token, [], [token])),
    ...rules.map(({ lhs, rhs }) => loop(undefined, rhs.toReversed(), lhs)),
    { from: STATE, pop: [...start, bottom], to: "accept", push: [] },
  ];
  return {
    start: STATE,
    stack: [bottom],
    acceptance: "final-state",
    finals: ["accept"],
    moves,
  };
}

function loop(read: string | undefined, pop: string[], push: string[]): Move {
  return {
    from: STATE,
    ...(read !== undefined && { read }),
    pop,
    to: STATE,
    push,
  };
}
