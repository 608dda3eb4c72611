/** The conditions of `%sameline` and `%?{ … }`, for templates/guards.ts. */
import type { Grammar } from "../grammar/grammar.js";
import type { ActionCatalogue } from "./actions/catalogue.js";
import { callExpression } from "./actions/statements.js";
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
