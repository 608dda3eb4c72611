/** Hooks and guards stay in a module that builds a tree, but the actions that they rely on do not. */
import { placeKey, type Problem, warning } from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Action } from "../grammar/semantics.js";
import { callsOf } from "./actions/catalogue.js";
import { shapeOf } from "./actions/shape.js";
import { hookActions } from "./hooks.js";

/**
 * The hooks and guards that behave otherwise under `--tree`. A grammar with no actions has none: nothing
 * changes its `$context`, and a guard that reads a value counts as an action.
 */
export function changedByTree(grammar: Grammar): Problem[] {
  const { rules, lexicon, userCode } = grammar;
  if (!userCode.hasHooks) return [];
  const callsWhere = (isGuard: boolean): Action[] =>
    rules
      .filter(({ useful, guard }) => useful && !!guard === isGuard)
      .flatMap((rule) => callsOf(rule).map(({ action }) => action));
  const readsContext = (action: Action): boolean =>
    shapeOf(action).provided.has("$context");
  const actionsHaveContext = [
    ...callsWhere(false),
    ...lexicon.entries.flatMap(({ action }) => action ?? []),
  ].some(readsContext);
  const problems = [...hookActions(grammar), ...callsWhere(true)].flatMap(
    (action) => {
      const [reference] = shapeOf(action).references;
      if (reference) {
        const { file, start, end } = reference.span;
        return warning(
          reference.span,
          `this guard always holds: with \`--tree\` there is no \`${file.text.slice(start, end)}\``,
          "the parser may accept more than it does with its actions",
        );
      }
      if (!actionsHaveContext || !readsContext(action)) return [];
      return warning(
        action.code!.span,
        "this code reads `$context`, and `--tree` leaves out the actions that may change it",
        "it sees the context as it is passed in; what only tokens change can be kept in `%state`",
      );
    },
  );
  // The copies of an inline rule have one guard between them.
  return [...new Map(problems.map((p) => [placeKey(p.span), p])).values()];
}
