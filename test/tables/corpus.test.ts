import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { corpus, describeNeeding } from "../support/needs.js";

function countsOf({ states, shiftReduce, reduceReduce }) {
  return { states: states.length, shiftReduce, reduceReduce };
}

describeNeeding("the corpus", corpus, "real grammars", () => {
  const shapeOf = ({ name }) => join(corpus, "shapes", `${name}.y`);
  const entries = JSON.parse(
    readFileSync(join(corpus, "bison.json"), "utf8"),
  ).filter((entry) => existsSync(shapeOf(entry)));

  test.each(entries)("$name has Bison's counts", (entry) => {
    const grammar = grammarOf(readFileSync(shapeOf(entry), "utf8"));
    expect(grammar.rules.length - 1).toBe(entry.rules);
    const reuse = buildTable(grammar, "lalr");
    expect(countsOf(reuse)).toEqual(entry.lalr);

    const ielr = buildTable(grammar, "ielr", { reuse });
    expect(ielr.states.length).toBeGreaterThanOrEqual(entry.ielr.states * 0.98);
    expect(ielr.states.length).toBeLessThanOrEqual(entry.ielr.states * 1.02);
    expect(ielr.shiftReduce).toBe(entry.ielr.shiftReduce);
    expect(ielr.reduceReduce).toBe(entry.ielr.reduceReduce);

    if (entry.lr1) {
      expect(countsOf(buildTable(grammar, "lr1", { reuse }))).toEqual(
        entry.lr1,
      );
    }
  });
});
