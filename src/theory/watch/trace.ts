/** The moves that a generated parser told of, as a table of its stack and its remaining input. */
import {
  describeRule,
  END,
  type Grammar,
  nameOf,
  type SymbolId,
} from "../../grammar/grammar.js";
import { ruleNumbers } from "../../grammar/rule-numbers.js";
import type { Table } from "../../tables/table.js";

import type { Word } from "./general.js";
import { abridged, inColumns, MOST_SHOWN } from "./layout.js";
import type { Move } from "./tree.js";

export interface Run {
  readonly start: SymbolId;
  readonly moves: readonly Move[];
  readonly isAccepted: boolean;
}

/** A stack, top last, and how a move changes it. */
interface Machine {
  readonly stack: string[];
  apply(move: Move): void;
}

/** The stack has its top at the right, next to the input. */
export function* traceLines(
  { kind, grammar }: Table,
  { tokens, stray }: Word,
  run: Run,
): Generator<string> {
  const numbers = ruleNumbers(grammar);
  const input = [
    ...tokens.map(({ token }) => nameOf(grammar, token)),
    stray ? "?" : nameOf(grammar, END),
  ];
  const describe = ({ kind: move, id }: Move): string =>
    move === "shift"
      ? `${kind === "lr" ? "shift" : "match"} ${nameOf(grammar, id)}`
      : `${move} ${numbers[id]}, ${describeRule(grammar, id)}`;
  yield* inColumns(
    function* () {
      const { stack, apply } = (kind === "lr" ? lrMachine : llMachine)(
        grammar,
        run.start,
      );
      let read = 0;
      const row = (move: string): string[] => [
        abridged(stack.slice(-MOST_SHOWN - 1).reverse())
          .reverse()
          .join(" "),
        abridged(input.slice(read, read + MOST_SHOWN + 1)).join(" "),
        move,
      ];
      yield ["stack", "input", "move"];
      for (const move of run.moves) {
        yield row(describe(move));
        apply(move);
        if (move.kind === "shift") read = Math.min(read + 1, tokens.length);
      }
      yield row(run.isAccepted ? "accept" : "error");
    },
    [1],
  );
  const used = run.moves.flatMap(({ kind, id }) =>
    kind === "shift" ? [] : numbers[id]!,
  );
  yield `${kind === "lr" ? "reductions" : "predictions"}: ${used.join(" ") || "none"}`;
}

/** Each symbol is followed by the state that it led to. */
function lrMachine(grammar: Grammar, start: SymbolId): Machine {
  const stack = [`${grammar.starts.indexOf(start)}`];
  const apply = ({ kind, id, state }: Move): void => {
    const { lhs, rhs } =
      kind === "shift" ? { lhs: id, rhs: [] } : grammar.rules[id]!;
    stack.length -= rhs.length;
    stack.push(`${nameOf(grammar, lhs)} ${state}`);
  };
  return { stack, apply };
}

function llMachine(grammar: Grammar, start: SymbolId): Machine {
  const stack = [END, start].map((symbol) => nameOf(grammar, symbol));
  const apply = ({ kind, id }: Move): void => {
    stack.pop();
    if (kind === "shift") return;
    for (const symbol of grammar.rules[id]!.rhs.toReversed())
      stack.push(nameOf(grammar, symbol));
  };
  return { stack, apply };
}
