/** The moves that a generated parser reported, as a table of its stack and its remaining input. */
import {
  describeRule,
  END,
  nameOf,
  type SymbolId,
} from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { ruleNumbers } from "../../grammar/rule-numbers.js";
import { abridged, inColumns, MOST_SHOWN } from "../../report/columns.js";
import { accessingSymbol, Runner, type Stack } from "../../tables/run.js";
import type { Table } from "../../tables/table.js";
import type { Word } from "../cyk/parse.js";

export interface Run {
  readonly start: SymbolId;
  readonly moves: readonly Move[];
  readonly isAccepted: boolean;
}

/** The stack has its top at the right, next to the input. */
export function* traceLines(
  table: Table,
  { tokens, stray }: Word,
  run: Run,
): Generator<string> {
  const { kind, grammar } = table;
  const runner = new Runner(table, "first move");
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
      let stack = runner.start(run.start);
      let read = 0;
      const row = (move: string): string[] => [
        stackText(table, stack),
        abridged(input.slice(read, read + MOST_SHOWN + 1)).join(" "),
        move,
      ];
      yield ["stack", "input", "move"];
      for (const move of run.moves) {
        yield row(describe(move));
        stack = runner.after(stack, move);
        // Among tokens that were given by name, one that `%insert` makes is not in the input.
        const isInserted =
          move.id !== tokens[read]?.token &&
          grammar.lexicon.insertions?.some(({ token }) => token === move.id);
        if (move.kind === "shift" && !isInserted)
          read = Math.min(read + 1, tokens.length);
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

/** An LL stack shows its symbols. An LR stack shows each state after the symbol that led to it. */
function stackText(table: Table, stack: Stack): string {
  const { grammar } = table;
  const entryText = ({ top }: Stack): string => {
    if (table.kind === "ll") return nameOf(grammar, top);
    const symbol = accessingSymbol(table, top);
    return symbol === undefined
      ? `${top}`
      : `${nameOf(grammar, symbol)} ${top}`;
  };
  const entries: string[] = [];
  for (let at = stack; at.below && entries.length <= MOST_SHOWN; at = at.below)
    entries.push(entryText(at));
  return abridged(entries).reverse().join(" ");
}
