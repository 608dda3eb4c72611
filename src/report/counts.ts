import { countOf } from "../diagnostics/words.js";
import type { Table } from "../tables/table.js";

/** `2 shift/reduce conflicts, 1 reduce/reduce conflict`, or `no conflicts`. */
export function conflictCounts(table: Table): string {
  const totals: [number, string][] =
    table.kind === "lr"
      ? [
          [table.shiftReduce, "shift/reduce conflict"],
          [table.reduceReduce, "reduce/reduce conflict"],
        ]
      : [
          ...["FIRST/FIRST", "FIRST/FOLLOW"].map((name): [number, string] => [
            table.conflicts.filter(({ kind }) => kind === name).length,
            `${name} conflict`,
          ]),
          [table.leftRecursion.length, "left recursion"],
        ];
  const found = totals.filter(([count]) => count > 0);
  return (
    found.map(([count, noun]) => countOf(count, noun)).join(", ") ||
    "no conflicts"
  );
}
