/** The conditions of `%sameline` and `%?{ … }`, for templates/guards.ts. */
import type { Grammar } from "../grammar/grammar.js";
import type { ActionCall } from "../grammar/semantics.js";
import type { ActionCatalogue } from "./actions/catalogue.js";
import { callExpression } from "./actions/statements.js";
import { numbersExpression } from "./numbers.js";
import { FIRST_REDUCTION, type Reductions } from "./reductions.js";
import type { Linker } from "./template/linker.js";

export function addGuards(
  linker: Linker,
  { rules }: Grammar,
  { list, guardCount }: Reductions,
  actions: ActionCatalogue | undefined,
  isTree: boolean,
): void {
  const guards = list
    .slice(0, guardCount)
    .map(({ rule }) => rules[rule!]!.guard!);
  const conditionOf = (guard: (typeof guards)[number]): string => {
    if (guard.kind === "sameLine")
      return `!${linker.local("machine")}.isNewLine`;
    const readsStack = actions!
      .functionOf(guard.call)
      .inputs.some(({ kind }) => kind !== "context");
    // A tree has none of the values that the code reads.
    if (readsStack && isTree) return "true";
    const call = callExpression(guard.call, actions!);
    for (const name of ["machine", "values", "starts", "ends"]) {
      if (new RegExp(`\\b${name}[.,[]`).test(call)) linker.local(name);
    }
    return readsStack ? `${linker.local("top")} === 0 || ${call}` : call;
  };
  linker.constant("GUARD_READS", () =>
    numbersExpression(
      linker,
      guards.map((guard) =>
        guard.kind === "code" ? symbolsRead(guard.call, actions!) : 0,
      ),
    ),
  );
  const sameLine = guards.findIndex(({ kind }) => kind === "sameLine");
  linker.fill({
    LAST_GUARD: FIRST_REDUCTION + 1 - guardCount,
    SAME_LINE: sameLine < 0 ? 0 : FIRST_REDUCTION - sameLine,
    GUARD_CASES: () =>
      guards
        .map(
          (guard, index) =>
            `case ${FIRST_REDUCTION - index}:\n      return ${conditionOf(guard)};`,
        )
        .join("\n    "),
  });
}

/** A bit for each symbol whose value a guard reads, the lowest for the last; or -1 if it reads more than that. */
function symbolsRead(call: ActionCall, actions: ActionCatalogue): number {
  return actions.functionOf(call).inputs.reduce((bits, input) => {
    if (input.kind === "context") return bits;
    const value =
      input.kind === "value" && call.operands[input.position - 1]?.value;
    const isNear = value && value.kind === "symbol" && value.index > -32;
    return bits | (isNear ? 1 << (-value.index - 1) : -1);
  }, 0);
}
