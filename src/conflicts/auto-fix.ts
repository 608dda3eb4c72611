import type { Sources } from "../diagnostics/diagnostic.js";
import { buildTable } from "../tables/build.js";
import type { Table } from "../tables/table.js";
import { explainConflicts } from "./explain.js";
import type { Fix } from "./explanation.js";
import { edited } from "./fixes/edits.js";
import { algorithmAfterEdit } from "./fixes/trials.js";
import type { ExplainOptions } from "./options.js";

/**
 * Applies the automatic fixes, one at a time, because each was verified only against the text that
 * it was made for. Every fix lowers the number of conflicts, so the loop ends.
 */
export function applyAutomaticFixes(
  table: Table,
  options: ExplainOptions,
): { sources: Sources; applied: Fix[] } {
  const applied: Fix[] = [];
  let { sources } = options;
  for (;;) {
    const fix = explainConflicts(table, {
      ...options,
      sources,
      lexer: undefined,
      explain: true,
      automaticOnly: true,
    })
      .flatMap(({ fixes }) => fixes)
      .find(({ automatic }) => automatic);
    if (!fix) return { sources, applied };
    applied.push(fix);
    sources = edited(sources, fix.edits);
    const grammar = options.rebuild(sources)!;
    const algorithm = algorithmAfterEdit(table, grammar);
    table = buildTable(grammar, algorithm, { limits: options.limits });
  }
}
