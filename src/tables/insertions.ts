/** Warns of an `%insert`, or a token in its `%before`, that can never have an effect. */
import { type Problem, warning } from "../diagnostics/problem.js";
import { listOf } from "../diagnostics/words.js";
import { type Insertion, nameOf, type SymbolId } from "../grammar/grammar.js";
import { followSets } from "../grammar/sets.js";
import { has, membersOf } from "../grammar/token-set.js";
import { successor } from "./automaton.js";
import { buildTable, type TableOptions } from "./build.js";
import { tokensInRow } from "./cells.js";
import type { Table } from "./table.js";

export function idleInsertions(given: Table, options: TableOptions): Problem[] {
  const { grammar } = given;
  const { insertions = [] } = grammar.lexicon;
  if (insertions.length === 0) return [];
  const follow = followSets(grammar);
  const named = (tokens: readonly SymbolId[]): string =>
    listOf(
      tokens.map((token) => `\`${token ? nameOf(grammar, token) : "YYEOF"}\``),
    );
  // LR(0) and SLR tables reduce on tokens that cannot follow, so this asks an LALR table.
  const table =
    given.kind === "lr" && !["lr0", "slr"].includes(given.algorithm)
      ? given
      : buildTable(grammar, "lalr", options);
  const hasGuards = grammar.rules.some(({ guard }) => guard);

  /** Whether one of `next` may fail to fit in some state that shifts the token. */
  const isNeeded = (token: SymbolId, next: readonly SymbolId[]): boolean =>
    hasGuards ||
    table.states.some((state, id) => {
      if (successor(state, token) === undefined) return false;
      const row = tokensInRow(table, id);
      return next.some((each) => !has(row, each));
    });

  return insertions.flatMap(({ token, before, atNewLine, span }: Insertion) => {
    if (span.file.isImported) return [];
    const name = named([token]);
    const never = (cause: string, hint: string): Problem =>
      warning(span, `this \`%insert\` can never happen: ${cause}`, hint);
    const followers = membersOf(follow[token]!);
    if (followers.length === 0)
      return never(`no rule takes ${name}`, "use it in a rule, or remove this");
    const idle = before?.filter((each) => !followers.includes(each)) ?? [];
    const next = followers.filter(
      (each) => atNewLine || (before?.includes(each) ?? true),
    );
    const cause = `no rule lets ${name} stand before ${named(idle)}`;
    const hint = "`%before` lists tokens that can follow the inserted one";
    if (next.length === 0) return never(cause, hint);
    if (!isNeeded(token, next)) {
      return never(
        `what follows ${name} always fits without it`,
        "the rules make it optional already, so remove this",
      );
    }
    return idle.length > 0 ? warning(span, cause, hint) : [];
  });
}
