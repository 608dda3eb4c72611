/** What `check` prints on standard output. */
import { formatDiagnostic } from "../diagnostics/diagnostic.js";
import type { Algorithm } from "../grammar/grammar.js";
import type { Checked } from "../pipeline/check.js";
import { describeClasses } from "../report/classes.js";
import { isGlr, type Table } from "../tables/table.js";
import { countOf } from "../diagnostics/words.js";
import { conflictCounts } from "../report/counts.js";

const TITLES: Readonly<Record<Algorithm, string>> = {
  lalr: "LALR(1)",
  ielr: "IELR(1)",
  lr1: "canonical LR(1)",
  slr: "SLR(1)",
  lr0: "LR(0)",
  ll1: "LL(1)",
};

/** The kind of parser, as in `LALR(1) with 2 tokens of lookahead`. */
export function titleOf(table: Table): string {
  const title = TITLES[table.algorithm];
  if (isGlr(table)) return `${title} with GLR`;
  const count = table.kind === "lr" && table.grammar.lookahead?.count;
  return count
    ? `${title} with ${countOf(count, "token")} of lookahead`
    : title;
}

export function* summaryLines({
  analysis,
  result,
  expected,
}: Checked): Generator<string> {
  const { sources, table } = analysis;
  if (!table) return;
  for (const diagnostic of expected) {
    yield formatDiagnostic(diagnostic).replace(": warning: ", ": expected: ");
  }
  const counts = [
    countOf(result.rules, "rule"),
    ...(table.kind === "lr" ? [countOf(table.states.length, "state")] : []),
    conflictCounts(table) +
      (expected.length > 0 && !isGlr(table) ? " (expected)" : ""),
  ];
  yield `${sources.fileName}: ${counts.join(", ")} under ${titleOf(table)}`;
  if (!result.classes) return;
  for (const { name, verdict } of describeClasses(result.classes))
    yield `  ${name}: ${verdict}`;
}

/** The sets, item sets and table that are asked for, each followed by a blank line. */
export async function listingLines(
  table: Table,
  asked: Readonly<Record<"sets" | "items" | "table", boolean>>,
): Promise<Iterable<string>> {
  if (!asked.sets && !asked.items && !asked.table) return [];
  const { itemSetLines, setLines } = await import("../report/textbook.js");
  const { tableLines } = await import("../report/textbook-tables.js");
  const listings = [
    asked.sets && setLines(table.grammar),
    asked.items && table.kind === "lr" && itemSetLines(table),
    asked.table && tableLines(table),
  ];
  return (function* () {
    for (const lines of listings) {
      if (!lines) continue;
      yield* lines;
      yield "";
    }
  })();
}
